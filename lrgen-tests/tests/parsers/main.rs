//! Tests of generated parsers and of the build API, one module for each topic.

#[macro_use]
mod support;

mod actions;
mod against_bison;
mod build_api;
mod bytes;
mod cycles;
mod declarations;
mod depth;
mod derives;
mod docs;
mod ebnf;
mod error_rules;
mod errors;
mod external;
mod faulty_grammars;
mod generated_file;
mod growth;
mod guards;
mod imported;
mod includes;
mod incomplete;
mod large;
mod layout;
mod lexer_alone;
mod lexer_features;
mod lines;
mod messages;
mod names;
mod oracle;
mod outside;
mod ownership;
mod patterns;
mod prefix;
mod random;
mod recipes;
mod recovery_corners;
mod repair;
mod rust_forms;
mod slips;
mod small_targets;
mod soft_external;
mod states_as_code;
mod tables;
mod tokens;
