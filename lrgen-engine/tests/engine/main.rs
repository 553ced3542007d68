//! The engine by itself, over tables and a lexer that are written out here.

mod driving;
mod lexing;
mod lists;
mod recovering;
mod source;
mod widths;
