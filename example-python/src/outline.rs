//! The classes and functions of a file.

use example_python::tree::nodes::Definition;
use example_python::tree::{Node, Tree};

/// One line for each, such as `12:   def run`, indented by how many others it stands in.
pub fn outline(tree: &Tree) -> String {
    let mut lines: String = String::new();
    let (mut line, mut counted): (usize, usize) = (1, 0);
    // Where the definitions around the current one end.
    let mut ends: Vec<usize> = Vec::new();
    for definition in tree.root().descendants().filter_map(Definition::cast) {
        let (keyword, name): (&str, Option<Node<'_>>) = match definition {
            Definition::ClassDef(class) => ("class", class.name()),
            Definition::FunctionDef(function) => ("def", function.name()),
            Definition::AsyncFunctionDef(function) => ("async def", function.name()),
        };
        let name: &str = name.filter(|it| !it.is_missing()).map_or("?", Node::text);
        let span: std::ops::Range<usize> = definition.node().span();
        line += tree.source()[counted..span.start].matches('\n').count();
        counted = span.start;
        ends.retain(|&end| end > span.start);
        lines += &format!("{line}: {}{keyword} {name}\n", "  ".repeat(ends.len()));
        ends.push(span.end);
    }
    lines
}
