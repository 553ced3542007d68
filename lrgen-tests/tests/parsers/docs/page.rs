//! The examples on a page of the manual.

use std::fs;

use crate::support::{Folder, repository};

pub struct Page {
    pub name: String,
    pub blocks: Vec<Block>,
}

/// A fenced block of code.
pub struct Block {
    /// The page and the line of the opening fence.
    pub place: String,
    pub language: String,
    pub text: String,
}

/// A block that is a whole file.
pub struct File<'a> {
    pub name: &'a str,
    pub is_faulty: bool,
    /// Whether it is only a part of other grammars.
    pub is_included: bool,
}

impl Block {
    /// The file that the first line names, as in `// NAME.g`, `// NAME.g (faulty)`,
    /// `// FOLDER/NAME.g (included)`, `# NAME.bnf` or `# NAME.test`.
    pub fn file(&self) -> Option<File<'_>> {
        let first = self.text.lines().next()?;
        let (comment, extensions) = match self.language.as_str() {
            "yacc" => ("// ", [".g", ".y"].as_slice()),
            "lalrpop" => ("// ", [".lalrpop"].as_slice()),
            "lex" => ("/* ", [".l"].as_slice()),
            "text" => ("# ", [".bnf", ".test"].as_slice()),
            _ => return None,
        };
        let title = first.strip_prefix(comment)?.trim_end_matches(" */");
        let (name, remark) = title.split_once(' ').unwrap_or((title, ""));
        let (is_faulty, is_included) = (remark == "(faulty)", remark == "(included)");
        let is_root = !name.contains('/') && (is_faulty || remark.is_empty());
        let is_file = (is_root || is_included) && extensions.iter().any(|it| name.ends_with(it));
        is_file.then_some(File {
            name,
            is_faulty,
            is_included,
        })
    }
}

impl Page {
    /// `README.md` and the pages in `docs/`.
    pub fn all() -> Vec<Self> {
        let entries = fs::read_dir(repository().join("docs")).unwrap();
        let mut names: Vec<_> = entries
            .map(|it| format!("docs/{}", it.unwrap().file_name().display()))
            .collect();
        names.retain(|name| name.ends_with(".md"));
        names.push("README.md".into());
        names.sort();
        let read =
            |name: &String| Self::new(name, &fs::read_to_string(repository().join(name)).unwrap());
        names.iter().map(read).collect()
    }

    pub fn new(name: &str, markdown: &str) -> Self {
        let (mut lines, mut blocks) = ((1..).zip(markdown.lines()), Vec::new());
        while let Some((number, line)) = lines.next() {
            let Some(language) = line.trim_start().strip_prefix("```") else {
                continue;
            };
            let indent = &line[..line.len() - line.trim_start().len()];
            let inside = lines
                .by_ref()
                .map(|it| it.1)
                .take_while(|it| it.trim() != "```");
            let text = inside
                .map(|it| format!("{}\n", it.strip_prefix(indent).unwrap_or(it)))
                .collect();
            blocks.push(Block {
                place: format!("{name}:{number}"),
                language: language.into(),
                text,
            });
        }
        Self {
            name: name.into(),
            blocks,
        }
    }

    /// Visits the blocks in a folder with the page's grammars. Where a name is used twice, the
    /// folder has the latest version so far. Gives the faults that `visit` found, each with its place.
    pub fn walk(
        &self,
        folder: &Folder,
        mut visit: impl FnMut(&Block) -> Result<(), String>,
    ) -> Vec<String> {
        let save = |block: &Block| {
            block
                .file()
                .map(|file| folder.write(file.name, &block.text))
        };
        for block in self.blocks.iter().rev() {
            save(block);
        }
        let faults = self.blocks.iter().filter_map(|block| {
            save(block);
            visit(block)
                .err()
                .map(|fault| format!("{}: {fault}", block.place))
        });
        faults.collect()
    }
}
