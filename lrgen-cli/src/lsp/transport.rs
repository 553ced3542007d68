//! Messages on standard input and output. `lsp_server`'s own reader stops at the first faulty
//! message, and this one goes on.

use std::io::{self, BufRead, Read, Write};

use lsp_server::{ErrorCode, Message, Request, ResponseError};
use serde_json::{Value, json};

const LENGTH_HEADER: &str = "content-length:";

/// A message that means nothing, and its id if it has one.
pub struct Malformed {
    pub id: Box<Value>,
    pub error: ResponseError,
}

pub fn error(code: ErrorCode, message: impl Into<String>) -> ResponseError {
    ResponseError {
        code: code as i32,
        message: message.into(),
        data: None,
    }
}

/// The next message, or `None` at the end of the input.
pub fn read(input: &mut impl BufRead) -> Option<Result<Message, Malformed>> {
    let body: Vec<u8> = read_body(input)?;
    let text = String::from_utf8_lossy(&body);
    let parsed = serde_json::from_str(&text).or_else(|_| serde_json::from_str(&mended(&text)));
    Some(match parsed {
        Ok(value) => interpret(value),
        Err(fault) => Err(Malformed {
            id: Box::default(),
            error: error(ErrorCode::ParseError, fault.to_string()),
        }),
    })
}

/// Passes over whatever comes before a length, so that it finds its feet after a faulty header.
fn read_body(input: &mut impl BufRead) -> Option<Vec<u8>> {
    let mut length: Option<u64> = None;
    loop {
        let mut bytes: Vec<u8> = Vec::new();
        input
            .read_until(b'\n', &mut bytes)
            .ok()
            .filter(|&it| it > 0)?;
        let line: String = String::from_utf8_lossy(&bytes).to_ascii_lowercase();
        if let Some((_, number)) = line.rsplit_once(LENGTH_HEADER) {
            length = number.trim().parse().ok();
        } else if let Some(length) = length.filter(|_| line.trim().is_empty()) {
            bytes.clear();
            input.take(length).read_to_end(&mut bytes).ok()?;
            return Some(bytes);
        }
    }
}

/// Puts U+FFFD for each escape of half a character, which an editor's text can hold and a `str` cannot.
fn mended(json: &str) -> String {
    let unit = |text: &str| u16::from_str_radix(text.strip_prefix("\\u")?.get(..4)?, 16).ok();
    let (mut whole, mut rest): (String, &str) = (String::new(), json);
    while let Some(at) = rest.find('\\') {
        whole += &rest[..at];
        rest = &rest[at..];
        let (length, is_half): (usize, bool) = match (unit(rest), rest.get(6..).and_then(unit)) {
            (Some(0xd800..=0xdbff), Some(0xdc00..=0xdfff)) => (12, false),
            (Some(0xd800..=0xdfff), _) => (6, true),
            _ => (1 + usize::from(rest.starts_with("\\\\")), false),
        };
        whole += if is_half { "\\ufffd" } else { &rest[..length] };
        rest = &rest[length..];
    }
    whole + rest
}

fn interpret(value: Value) -> Result<Message, Malformed> {
    let id: Option<Value> = value.get("id").cloned();
    let is_response: bool = value.get("result").or(value.get("error")).is_some();
    let message: serde_json::Result<Message> = match id {
        None => serde_json::from_value(value).map(Message::Notification),
        // Nothing depends on the client's answers, and even a faulty one must not be answered.
        Some(_) if is_response => Ok(lsp_server::Response::new_ok(0.into(), ()).into()),
        Some(_) => serde_json::from_value::<Request>(value).map(Message::Request),
    };
    message.map_err(|fault| Malformed {
        id: Box::new((id.filter(|it| it.is_number() || it.is_string())).unwrap_or_default()),
        error: error(ErrorCode::InvalidRequest, fault.to_string()),
    })
}

/// A client that has gone is noticed at the end of the input.
pub fn send(message: impl Into<Message>) {
    _ = message.into().write(&mut io::stdout().lock());
}

/// `lsp_server` has no response without an id.
pub fn refuse(Malformed { id, error }: Malformed) {
    let body: String = json!({"jsonrpc": "2.0", "id": id, "error": error}).to_string();
    let mut out = io::stdout().lock();
    _ = write!(out, "Content-Length: {}\r\n\r\n{body}", body.len()).and_then(|()| out.flush());
}
