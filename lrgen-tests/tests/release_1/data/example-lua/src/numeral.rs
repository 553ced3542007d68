//! The values of numerals.

use crate::tree::Number;

/// Converts a token that starts as a numeral does.
pub fn value(text: &str) -> Result<Number, &'static str> {
    let number = match text.strip_prefix("0x").or(text.strip_prefix("0X")) {
        Some(digits) => hexadecimal(digits),
        None => match text.parse() {
            Ok(integer) => Some(Number::Integer(integer)),
            Err(_) => text.parse().ok().map(Number::Float),
        },
    };
    number.ok_or("malformed number")
}

fn hexadecimal(text: &str) -> Option<Number> {
    let (digits, exponent) = text.split_once(['p', 'P']).unwrap_or((text, "0"));
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    if whole.is_empty() && fraction.is_empty() {
        return None;
    }

    // The value is `mantissa` times two to the power of `scale`.
    let (mut wrapped, mut mantissa) = (0u64, 0u64);
    let mut scale = saturating_exponent(exponent)? - 4 * fraction.len() as i64;
    for digit in whole.chars().chain(fraction.chars()) {
        let digit = u64::from(digit.to_digit(16)?);
        wrapped = wrapped << 4 | digit;
        if mantissa >> 60 == 0 {
            mantissa = wrapped;
        } else {
            // A digit that does not fit can still break a tie in rounding.
            mantissa |= u64::from(digit != 0);
            scale += 4;
        }
    }
    Some(if whole == text {
        Number::Integer(wrapped.cast_signed())
    } else {
        Number::Float(scaled(mantissa, scale))
    })
}

fn saturating_exponent(text: &str) -> Option<i64> {
    let digits = text.strip_prefix(['+', '-']).unwrap_or(text);
    if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    let size = i64::from(digits.parse().unwrap_or(u32::MAX));
    Some(if text.starts_with('-') { -size } else { size })
}

/// `mantissa` times two to the power of `scale`, rounded once, to even.
fn scaled(mantissa: u64, scale: i64) -> f64 {
    const LEAST_SCALE: i64 = -1074;
    // A float keeps 53 bits, and none below the least scale.
    let bits = i64::from(u64::BITS - mantissa.leading_zeros());
    let dropped = (bits - 53).max(LEAST_SCALE - scale).clamp(0, 65);
    let wide = u128::from(mantissa) << 1;
    let odd = wide >> (dropped + 1) & 1;
    let kept = (wide + (1 << dropped) - 1 + odd) >> (dropped + 1);
    // Two factors, since the power alone may not be a normal float.
    let scale = (scale + dropped).clamp(LEAST_SCALE, 1024) as i32;
    kept as f64 * 2f64.powi(scale / 2) * 2f64.powi(scale - scale / 2)
}
