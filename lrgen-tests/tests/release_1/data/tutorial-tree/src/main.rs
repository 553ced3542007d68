// src/main.rs
mod tiny {
    include!(concat!(env!("OUT_DIR"), "/tiny.rs"));
}

use tiny::{Assignment, Expr};

fn show(expr: &Expr) -> String {
    match expr {
        Expr::Number(number) => number.to_string(),
        Expr::Name(name) => name.to_string(),
        Expr::Call(name, arguments) => {
            let arguments: Vec<String> = arguments.iter().map(show).collect();
            format!("({name} {})", arguments.join(" "))
        }
        Expr::Binary(left, op, right) => format!("({op} {} {})", show(left), show(right)),
    }
}

fn main() {
    let default = "area = width * (height + 1);".to_owned();
    let source = std::env::args().nth(1).unwrap_or(default);
    match tiny::parse(&source) {
        Ok(program) => {
            for Assignment { name, value, span } in program {
                println!("{span:?}: {name} = {}", show(&value));
            }
        }
        Err(error) => eprintln!("{}", error.render("<argument>", &source)),
    }
}
