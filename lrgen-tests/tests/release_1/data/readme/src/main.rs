// src/main.rs
mod expr { include!(concat!(env!("OUT_DIR"), "/expr.rs")); }

fn main() {
    assert_eq!(expr::parse("2 + 3 * 4").unwrap(), 14.0);
}
