//! The variables and functions that an expression can name.

use std::collections::HashMap;
use std::f64::consts::{E, PI};

type Function = fn(f64) -> f64;

const FUNCTIONS: [(&str, Function); 9] = [
    ("abs", f64::abs),
    ("cos", f64::cos),
    ("exp", f64::exp),
    ("ln", f64::ln),
    ("log", f64::log10),
    ("round", f64::round),
    ("sin", f64::sin),
    ("sqrt", f64::sqrt),
    ("tan", f64::tan),
];

pub struct Names {
    variables: HashMap<String, f64>,
}

impl Names {
    pub fn new() -> Self {
        let variables = HashMap::from([("e".into(), E), ("pi".into(), PI)]);
        Self { variables }
    }

    pub fn set(&mut self, name: &str, value: f64) {
        self.variables.insert(name.into(), value);
    }

    pub fn get(&self, name: &str) -> Result<f64, String> {
        let value = self.variables.get(name).copied();
        value.ok_or_else(|| format!("unknown variable '{name}'"))
    }

    pub fn call(&self, name: &str, argument: f64) -> Result<f64, String> {
        match FUNCTIONS.iter().find(|(known, _)| *known == name) {
            Some((_, function)) => Ok(function(argument)),
            None => {
                let known = FUNCTIONS.map(|(known, _)| known).join(", ");
                Err(format!("unknown function '{name}'; there are {known}"))
            }
        }
    }
}
