//! The command line.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, ValueEnum};
use lrgen_core::automaton::DEFAULT_MAX_STATES;
use lrgen_core::grammar::Method;
use lrgen_core::specification::Notation;

/// Checks, shows, runs and imports LR grammars.
///
/// A grammar's extension tells its notation: .g for lrgen's own, .y or .yy for Bison's and Yacc's,
/// .lalrpop for LALRPOP's, .bnf or .txt for the textbooks' (E -> E + T | T). For other files, name
/// it with --notation.
#[derive(Parser)]
#[command(
    name = "lrgen",
    version,
    after_help = "\
Examples:
  lrgen check calc.g
  lrgen table expression.bnf --method slr
  lrgen parse expression.bnf --text 'id * id + id' --trace
  lrgen import parser.y -o parser.g

Exit status: 0, 1 for a faulty grammar or rejected input, 2 for a wrong call or an unreadable file."
)]
pub enum Command {
    /// Report mistakes and conflicts, with examples, and a summary
    #[command(after_help = "\
Examples:
  lrgen check calc.g
  lrgen check parser.y --method ielr --no-examples --format json")]
    Check(Check),

    /// Compare the methods, and name the weakest that needs no conflict resolved
    #[command(after_help = "Example:\n  lrgen classify expression.bnf")]
    Classify(Classify),

    /// Print nullable, FIRST and FOLLOW
    #[command(after_help = "Example:\n  lrgen sets expression.bnf")]
    Sets(Tabular),

    /// Print the item sets with their lookaheads and transitions
    #[command(after_help = "\
Examples:
  lrgen states expression.bnf --method lr1
  lrgen states expression.bnf --merged
  lrgen states parser.y --state 120 --kernel
  lrgen states expression.bnf --format dot | dot -Tsvg > states.svg")]
    States(States),

    /// Print the ACTION and GOTO table, or the operator-precedence relations
    #[command(mut_arg("method", |it| it.value_parser(constructions(true))), after_help = "\
Examples:
  lrgen table expression.bnf --method slr
  lrgen table expression.bnf --method operator --format markdown")]
    Table(Tabular),

    /// Parse an input and draw its tree, with no Rust compiled
    #[command(mut_arg("method", |it| it.value_parser(constructions(true))), after_help = "\
For a Bison file or %external, the input is token names separated by spaces.

Examples:
  lrgen parse json.g data.json
  lrgen parse expression.bnf --text 'id * id + id' --trace
  lrgen parse lua.g broken.lua --recover
  lrgen parse sums.g --text '1 + 2 + 3' --all
  echo 'NUM + NUM' | lrgen parse calc.y --format json")]
    Parse(Parse),

    /// Print random sentences that `parse` accepts, one a line
    #[command(after_help = "Example:\n  lrgen sample calc.g --count 100 --seed 7")]
    Sample(Sample),

    /// Write the Rust that `lrgen_build::compile` would
    #[command(after_help = "\
Examples:
  lrgen generate calc.g -o src/calc.rs
  lrgen generate calc.g -o src/calc.rs --check")]
    Generate(Generate),

    /// Turn a LALRPOP, Bison or textbook grammar into a .g
    #[command(after_help = "\
Examples:
  lrgen import parser.lalrpop -o parser.g
  lrgen import parser.y --lexer scanner.l -o parser.g")]
    Import(Import),

    /// Write one HTML page with diagrams, conflicts, states, the table and a stepper
    #[command(after_help = "Example:\n  lrgen report expression.bnf -o report.html")]
    Report(Translate),

    /// Format .g files in place
    #[command(after_help = "\
Examples:
  lrgen fmt src/*.g
  lrgen fmt --check calc.g")]
    Fmt(Fmt),

    /// Run files of inputs with their expected trees or errors, with no Rust compiled
    #[command(after_help = "\
A test is a line `=== name`, the input, a line `---`, and what is expected, which --update fills in.

Examples:
  lrgen test calc.g tests/sums.test --update
  lrgen test calc.g tests --coverage")]
    Test(Test),

    /// Run Cargo, and show rustc's errors about a grammar's Rust in the grammar
    #[command(after_help = "\
Examples:
  lrgen cargo check
  lrgen cargo clippy --workspace --message-format=json")]
    Cargo {
        /// Cargo's arguments
        #[arg(trailing_var_arg = true, allow_hyphen_values = true, required = true)]
        arguments: Vec<OsString>,
    },

    /// Serve an editor by the Language Server Protocol, on standard input and output
    #[command(after_help = "Example:\n  lrgen lsp")]
    Lsp {
        /// Changes nothing, but some editors pass it
        #[arg(long, hide = true)]
        stdio: bool,
        /// How the server starts each of its analyses
        #[arg(long, hide = true)]
        analysis: bool,
    },

    /// Print a script that completes lrgen's arguments in a shell
    #[command(after_help = "\
Examples:
  source <(lrgen completions bash)
  lrgen completions fish > ~/.config/fish/completions/lrgen.fish")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

impl Command {
    /// Whether standard output must get one JSON value, whatever happens.
    pub fn is_json(&self) -> bool {
        match self {
            Self::Check(Check { format, .. })
            | Self::Classify(Classify { format, .. })
            | Self::Sets(Tabular { format, .. })
            | Self::States(States { format, .. })
            | Self::Table(Tabular { format, .. })
            | Self::Parse(Parse { format, .. })
            | Self::Sample(Sample { format, .. }) => *format == Format::Json,
            _ => false,
        }
    }
}

/// What every command that reads a grammar takes.
#[derive(Args)]
pub struct Common {
    /// The grammar: a .g, .y, .yy, .ypp, .yxx, .y++, .lalrpop, .bnf or .txt file
    pub grammar: PathBuf,
    /// The notation of the grammar [default: what its extension tells]
    #[arg(long, value_parser = notations())]
    pub notation: Option<Dialect>,
    /// The Cargo features that are on, for a LALRPOP grammar's #[cfg]
    #[arg(long, value_name = "A,B", value_delimiter = ',')]
    pub features: Option<Vec<String>>,
    /// How to build the tables [default: what the grammar says, else lalr]
    #[arg(long, short, value_parser = constructions(false))]
    pub method: Option<Construction>,
    /// Give up on an automaton with more states than this
    #[arg(long, value_name = "N", default_value_t = DEFAULT_MAX_STATES)]
    pub max_states: usize,
}

/// A notation that the command reads.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Dialect {
    /// A build script reads these too.
    Core(Notation),
    /// It is read by way of its translation.
    Lalrpop,
}

impl Dialect {
    /// The one that a file's extension stands for.
    pub fn of(path: &Path) -> Option<Self> {
        match path.extension()?.eq_ignore_ascii_case("lalrpop") {
            true => Some(Self::Lalrpop),
            false => Notation::of(path).map(Self::Core),
        }
    }
}

impl Common {
    /// The notation that the call names, or else the extension.
    pub fn dialect(&self) -> Option<Dialect> {
        self.notation.or(Dialect::of(&self.grammar))
    }

    /// The LR method that the call asks for, if it asks for one.
    pub fn lr_method(&self) -> Option<Method> {
        match self.method? {
            Construction::Lr(method) => Some(method),
            Construction::Operator => None,
        }
    }
}

#[derive(Args)]
pub struct Check {
    #[command(flatten)]
    pub common: Common,
    /// Do not search for examples of conflicts
    #[arg(long)]
    pub no_examples: bool,
    /// Report every cause of conflicts, however many, and those that %expect or %glr allows too
    #[arg(long)]
    pub all: bool,
    /// The form of the output
    #[arg(long, short, default_value = "text", value_parser = formats(&[]))]
    pub format: Format,
}

#[derive(Args)]
pub struct Classify {
    #[command(flatten)]
    pub common: Common,
    /// The form of the output
    #[arg(long, short, default_value = "text", value_parser = formats(&[]))]
    pub format: Format,
}

#[derive(Args)]
pub struct Tabular {
    #[command(flatten)]
    pub common: Common,
    /// The form of the output
    #[arg(long, short, default_value = "text", value_parser = formats(&["markdown", "csv"]))]
    pub format: Format,
}

#[derive(Args)]
pub struct States {
    #[command(flatten)]
    pub common: Common,
    /// Show only these states, with long lists of lookaheads in full
    #[arg(long, value_name = "N", value_delimiter = ',')]
    pub state: Vec<usize>,
    /// Leave out the items that closure adds
    #[arg(long)]
    pub kernel: bool,
    /// Show which canonical LR(1) states each LALR state merges
    #[arg(long)]
    pub merged: bool,
    /// The form of the output
    #[arg(long, short, default_value = "text", value_parser = formats(&["dot"]))]
    pub format: Format,
}

#[derive(Args)]
pub struct Parse {
    #[command(flatten)]
    pub common: Common,
    /// The file to parse [default: standard input, as with -]
    pub input: Option<PathBuf>,
    /// Parse this text
    #[arg(long, short, conflicts_with = "input", allow_hyphen_values = true)]
    pub text: Option<String>,
    /// Show the stack, the remaining input and the action of each step, then the derivation
    #[arg(long)]
    pub trace: bool,
    /// Go on after errors as `recovering::parse` does, by `error` rules and %repair
    #[arg(long)]
    pub recover: bool,
    /// Count the readings of the input under %glr, and draw them
    #[arg(long, conflicts_with_all = ["trace", "recover"])]
    pub all: bool,
    /// How many readings --all draws
    #[arg(long, value_name = "N", default_value_t = 10, requires = "all")]
    pub limit: usize,
    /// The start symbol to parse, where %start names several
    #[arg(long, value_name = "NAME")]
    pub start: Option<String>,
    /// The form of the output
    #[arg(long, short, default_value = "text", value_parser = formats(&[]))]
    pub format: Format,
}

#[derive(Args)]
pub struct Sample {
    #[command(flatten)]
    pub common: Common,
    /// How many sentences to print
    #[arg(long, short = 'n', value_name = "N", default_value_t = 10)]
    pub count: usize,
    /// The same seed gives the same sentences [default: a random one]
    #[arg(long, value_name = "S")]
    pub seed: Option<u64>,
    /// The start symbol to sample, where %start names several
    #[arg(long, value_name = "NAME")]
    pub start: Option<String>,
    /// The form of the output
    #[arg(long, short, default_value = "text", value_parser = formats(&[]))]
    pub format: Format,
}

#[derive(Args)]
pub struct Translate {
    #[command(flatten)]
    pub common: Common,
    /// The file to write [default: standard output]
    #[arg(long, short, value_name = "OUT")]
    pub output: Option<PathBuf>,
}

#[derive(Args)]
pub struct Import {
    #[command(flatten)]
    pub translate: Translate,
    /// A flex file to take the tokens' patterns, skips and modes from
    #[arg(long, value_name = "FILE")]
    pub lexer: Option<PathBuf>,
}

#[derive(Args)]
pub struct Fmt {
    /// The grammars. With -, standard input is formatted to standard output
    #[arg(required = true)]
    pub grammars: Vec<PathBuf>,
    /// Write nothing, show what would change, and exit with 1 if anything would
    #[arg(long)]
    pub check: bool,
}

#[derive(Args)]
pub struct Test {
    #[command(flatten)]
    pub common: Common,
    /// Files of tests, and folders that hold .test files
    #[arg(required = true)]
    pub paths: Vec<PathBuf>,
    /// Rewrite the expectations that do not hold
    #[arg(long)]
    pub update: bool,
    /// List the alternatives that no input used, each with a sentence that would
    #[arg(long)]
    pub coverage: bool,
}

fn notations() -> impl TypedValueParser<Value = Dialect> {
    PossibleValuesParser::new(["lrgen", "bison", "lalrpop", "textbook"]).map(|name| {
        match name.as_str() {
            "bison" => Dialect::Core(Notation::Bison),
            "lalrpop" => Dialect::Lalrpop,
            "textbook" => Dialect::Core(Notation::Textbook),
            _ => Dialect::Core(Notation::Lrgen),
        }
    })
}

#[derive(Args)]
pub struct Generate {
    #[command(flatten)]
    pub translate: Translate,
    /// Write nothing, and exit with 1 if OUT is out of date
    #[arg(long, requires = "output")]
    pub check: bool,
}

/// What `--method` names.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Construction {
    Lr(Method),
    Operator,
}

fn constructions(with_operator: bool) -> impl TypedValueParser<Value = Construction> {
    let names = Method::ALL.iter().map(|method| method.name());
    PossibleValuesParser::new(names.chain(with_operator.then_some("operator")))
        .map(|name| Method::from_name(&name).map_or(Construction::Operator, Construction::Lr))
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Format {
    Text,
    Json,
    Markdown,
    Csv,
    Dot,
}

/// Text, JSON and these.
fn formats(others: &[&'static str]) -> impl TypedValueParser<Value = Format> + use<> {
    PossibleValuesParser::new(["text", "json"].iter().chain(others).copied())
        .try_map(|name| Format::from_str(&name, false))
}
