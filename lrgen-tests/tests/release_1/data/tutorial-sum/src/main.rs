// src/main.rs
mod tiny {
    include!(concat!(env!("OUT_DIR"), "/tiny.rs"));
}

fn main() {
    println!("{}", tiny::parse("1 + 2 + 39").unwrap());
}
