//! Parses Lua 5.4 into a typed tree with spans. The grammar is `src/lua.g`.
//!
//! ```
//! use example_lua::tree::Stat;
//! use example_lua::{Arena, parse};
//!
//! let arena = Arena::default();
//! let chunk = parse(b"local x = 1 return x + 2", &arena).unwrap();
//! let Stat::Return([sum]) = chunk.value[1].value else { panic!() };
//! assert_eq!(sum.span, 19..24);
//! ```
//!
//! Only syntax is checked. Unlike `luac`, this accepts a `goto` with no label, a `break` outside a
//! loop, `...` outside a variadic function, an assignment to a constant and the like.

mod builder;
mod lua {
    include!(concat!(env!("OUT_DIR"), "/lua.rs"));
}
mod numeral;
mod outline;
mod string;
pub mod tree;

use std::borrow::Cow;

pub use builder::Arena;
use builder::Builder;
pub use lua::recovering::Edit;
pub use lua::{ParseError, ParseErrorKind};
pub use outline::outline;

/// Parses a whole file, up to its first error. As in Lua, strings and comments may hold any bytes.
pub fn parse<'a>(source: &'a [u8], arena: &'a Arena) -> Result<tree::Block<'a>, ParseError> {
    let (text, builder) = prepare(source, arena);
    lua::parse(text, builder)
}

/// Parses a whole file, repairing its errors. Gives the tree of the repaired file, unless some
/// error was beyond repair, and the errors in order.
pub fn parse_recovering<'a>(
    source: &'a [u8],
    arena: &'a Arena,
) -> (Option<tree::Block<'a>>, Vec<ParseError>) {
    let (text, builder) = prepare(source, arena);
    lua::recovering::parse(text, builder)
}

fn prepare<'a>(source: &'a [u8], Arena(arena): &'a Arena) -> (&'a str, Builder<'a>) {
    let text = match as_text(source) {
        Cow::Borrowed(text) => text,
        Cow::Owned(text) => arena.alloc_str(&text),
    };
    (text, Builder { arena, source })
}

/// The text that the parser reads, and that [`ParseError::render`] needs.
///
/// Each byte that is not UTF-8 becomes a `?`, which Lua allows just where it allows such a byte,
/// so that offsets stay true. Strings in the tree keep their original bytes.
pub fn as_text(source: &[u8]) -> Cow<'_, str> {
    if let Ok(text) = str::from_utf8(source) {
        return Cow::Borrowed(text);
    }
    let mut text = String::with_capacity(source.len());
    for chunk in source.utf8_chunks() {
        text += chunk.valid();
        text.extend(chunk.invalid().iter().map(|_| '?'));
    }
    Cow::Owned(text)
}
