//! Seeded inputs. Each generator works out the right result as it writes, with no parser.

use contestant::{divide, mix};
use fastrand::Rng;

const SEED: u64 = 1965;

pub const FAULTY_JSON: &[&str] = &[
    r#""\x""#,
    r#""\u12g4""#,
    "\"\n\"",
    "\"open",
    "",
    "[1,]",
    "[01]",
    "[1.]",
    "[.5]",
    "[+1]",
    "[1e]",
    "[1 2]",
    "[nul]",
    "{1: 2}",
    r#"{"a": 1,}"#,
    r#"{"a" 1}"#,
    "[\u{c}]",
    "[] []",
    "[] x",
];

/// Correct JSON with what the real files have little of.
pub const UNUSUAL_JSON: &str = r#" { "b" : [ ] , "a" : { } , "b" : [ true , false , null ] ,
    "\"\\\/\b\f\n\r\t" : "é \u00e9 \ud83d\uDE00" , "" : [ 0 , -0 , -1 , 1.0 , 2E+3 , -5e-1 ,
    18446744073709551615 , 18446744073709551616 , -9223372036854775808 ] } "#;

pub struct Input {
    pub text: String,
    pub result: u64,
}

struct Writer {
    rng: Rng,
    text: String,
}

impl Writer {
    fn new() -> Self {
        Self {
            rng: Rng::with_seed(SEED),
            text: String::new(),
        }
    }
}

/// Random integer expressions, one a line, each ended by `;`.
pub fn calculator(bytes: usize) -> Input {
    let mut writer = Writer::new();
    let mut result = 0;
    while writer.text.len() < bytes {
        result = mix(result, writer.sum(4));
        writer.text += ";\n";
    }
    let text = writer.text;
    Input { text, result }
}

impl Writer {
    fn sum(&mut self, depth: u32) -> u64 {
        let mut value = self.product(depth);
        for _ in 0..self.rng.u32(0..3) {
            let add = self.rng.bool();
            self.text += if add { " + " } else { " - " };
            let operation = if add {
                u64::wrapping_add
            } else {
                u64::wrapping_sub
            };
            value = operation(value, self.product(depth));
        }
        value
    }

    fn product(&mut self, depth: u32) -> u64 {
        let mut value = self.factor(depth);
        while self.rng.u32(0..5) < 2 {
            let multiply = self.rng.u32(0..4) > 0;
            self.text += if multiply { " * " } else { " / " };
            let operation = if multiply { u64::wrapping_mul } else { divide };
            value = operation(value, self.factor(depth));
        }
        value
    }

    fn factor(&mut self, depth: u32) -> u64 {
        match self.rng.u32(0..20) {
            0 => {
                self.text.push('-');
                self.factor(depth).wrapping_neg()
            }
            1..=4 if depth > 0 => {
                self.text.push('(');
                let value = self.sum(depth - 1);
                self.text.push(')');
                value
            }
            _ => {
                let digits = self.rng.u32(1..=5);
                let value = self.rng.u64(0..10u64.pow(digits));
                self.text += &value.to_string();
                value
            }
        }
    }
}

/// An array of indented records. Its result is the length of every string and number as spelled,
/// plus one for each other value.
pub fn json(bytes: usize) -> Input {
    let mut writer = Writer::new();
    let mut result = 1;
    let mut separator = "[";
    while writer.text.len() < bytes {
        writer.text += separator;
        writer.new_line(1);
        result += writer.record(1);
        separator = ",";
    }
    let text = writer.text + "\n]\n";
    Input { text, result }
}

const KEYS: [&str; 12] = [
    "id",
    "name",
    "email",
    "active",
    "score",
    "tags",
    "address",
    "created_at",
    "description",
    "owner",
    "url",
    "last_modified_by",
];

impl Writer {
    fn record(&mut self, depth: usize) -> u64 {
        let mut keys = KEYS;
        self.rng.shuffle(&mut keys);
        let count = self.rng.usize(3..9);
        self.container(['{', '}'], count, depth, |writer, index| {
            let key = writer.token(&format!("\"{}\"", keys[index]));
            writer.text += ": ";
            key + writer.value(depth + 1)
        })
    }

    fn container(
        &mut self,
        [open, close]: [char; 2],
        count: usize,
        depth: usize,
        item: impl Fn(&mut Self, usize) -> u64,
    ) -> u64 {
        let mut weight = 1;
        self.text.push(open);
        for index in 0..count {
            self.text += if index > 0 { "," } else { "" };
            self.new_line(depth + 1);
            weight += item(self, index);
        }
        if count > 0 {
            self.new_line(depth);
        }
        self.text.push(close);
        weight
    }

    fn value(&mut self, depth: usize) -> u64 {
        let token = match self.rng.u32(0..20) {
            0 if depth < 5 => return self.record(depth),
            1 | 2 if depth < 5 => {
                let count = self.rng.usize(0..6);
                return self.container(['[', ']'], count, depth, |w, _| w.value(depth + 1));
            }
            3..=5 => {
                self.text += ["true", "false", "null"][self.rng.usize(0..3)];
                return 1;
            }
            6..=8 => self.rng.i32(-1000..1_000_000).to_string(),
            9 | 10 => format!("{:?}", f64::from(self.rng.i32(-99_999..100_000)) / 100.0),
            _ => self.string(),
        };
        self.token(&token)
    }

    /// A few words, now and then with an escape or a character beyond ASCII.
    fn string(&mut self) -> String {
        let mut string = String::from('"');
        for word in 0..self.rng.u32(1..7) {
            string += if word > 0 { " " } else { "" };
            for _ in 0..self.rng.u32(2..10) {
                string.push(self.rng.lowercase());
            }
            let rare = [r"\n", r#"\""#, r"\\", r"\u0001", "é", "日本"];
            string += rare.get(self.rng.usize(0..150)).unwrap_or(&"");
        }
        string + "\""
    }

    fn token(&mut self, token: &str) -> u64 {
        self.text += token;
        token.len() as u64
    }

    fn new_line(&mut self, depth: usize) {
        self.text.push('\n');
        self.text += &"  ".repeat(depth);
    }
}

/// The lines with one word of each dropped or doubled.
pub fn damaged<'text>(lines: impl Iterator<Item = &'text str>) -> String {
    let mut rng = Rng::with_seed(SEED);
    let damage = |line: &str| {
        let mut words: Vec<_> = line.split(' ').collect();
        let index = rng.usize(0..words.len());
        if rng.bool() {
            words.remove(index);
        } else {
            words.insert(index, words[index]);
        }
        words.join(" ") + "\n"
    };
    lines.map(damage).collect()
}
