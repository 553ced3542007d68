//! A recogniser that Bison builds from a grammar's rules, and that owes nothing to lrgen's tables.

use lrgen_core::grammar::{Associativity, Method, Symbol, TerminalId};
use lrgen_core::specification::Specification;

use crate::support::{Folder, succeed};

/// The number of the token that follows Bison's own.
const FIRST_CODE: usize = 300;

fn bison_file(specification: &Specification) -> String {
    let grammar = &specification.grammar;
    let name = |symbol| match symbol {
        Symbol::Terminal(id) if Some(id) == grammar.error_terminal() => "error".to_owned(),
        Symbol::Terminal(id) => format!("T{}", id.index()),
        Symbol::Nonterminal(id) => format!("n{}", id.index()),
    };
    let method = match specification.settings.method {
        Method::Lalr => "lalr",
        Method::Ielr => "ielr",
        Method::Lr1 => "canonical-lr",
        other => panic!("Bison has no {other}"),
    };
    let mut text = format!(
        "%code {{\n#include <stdio.h>\n#include <stdlib.h>\n\
         static int yylex(void);\nstatic void yyerror(const char *);\n}}\n\
         %define lr.type {method}\n%start {}\n",
        name(Symbol::Nonterminal(grammar.starts()[0].symbol))
    );

    let mut levels = std::collections::BTreeMap::new();
    for (index, terminal) in grammar.terminals().iter().enumerate().skip(1) {
        text += &format!("%token T{index} {}\n", FIRST_CODE + index);
        let Some(precedence) = terminal.precedence else {
            continue;
        };
        let directive = match precedence.associativity {
            Associativity::Left => "%left",
            Associativity::Right => "%right",
            Associativity::NonAssociative => "%nonassoc",
            _ => "%precedence",
        };
        let line = levels
            .entry(precedence.level)
            .or_insert(directive.to_owned());
        *line += &format!(" {}", name(Symbol::Terminal(TerminalId::new(index))));
    }
    text.extend(levels.into_values().map(|line| line + "\n"));

    text += "%%\n";
    for rule in &grammar.rules()[grammar.starts().len()..] {
        text += &format!("{} :", name(Symbol::Nonterminal(rule.lhs)));
        text.extend(rule.rhs.iter().map(|&it| format!(" {}", name(it))));
        let precedence = rule.precedence_override.map(Symbol::Terminal);
        text.extend(precedence.map(|it| format!(" %prec {}", name(it))));
        text += " ;\n";
    }
    text + "%%\n" + include_str!("../../../programs/bison_recogniser.c")
}

/// For each list of tokens `None` if it is a sentence, or else the number of the token that is
/// refused, from 1. The end follows each list.
pub fn first_errors(
    specification: &Specification,
    inputs: &[Vec<TerminalId>],
) -> Vec<Option<usize>> {
    let folder = Folder::new();
    folder.write("parser.y", bison_file(specification));
    let line = |tokens: &Vec<TerminalId>| {
        let tokens = tokens.iter().filter(|&&it| it != TerminalId::END);
        let codes = tokens.map(|it| format!("{} ", FIRST_CODE + it.index()));
        codes.collect::<String>() + "0\n"
    };
    folder.write("tokens.txt", inputs.iter().map(line).collect::<String>());
    succeed(
        folder
            .command("bison")
            .args(["-Wnone", "-o", "parser.c", "parser.y"]),
    );
    succeed(folder.command("gcc").args(["-o", "program", "parser.c"]));
    let output = succeed(&mut folder.program());
    output.lines().map(|it| it.parse().ok()).collect()
}
