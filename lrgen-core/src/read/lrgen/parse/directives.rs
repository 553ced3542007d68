//! The names of the directives, and what to say of those that lrgen lacks.

use crate::diagnostic::Span;
use crate::read::problems::Problems;

/// The directives that stand before the `%%`.
pub const DECLARATIONS: &[&str] = &[
    "%token",
    "%skip",
    "%type",
    "%left",
    "%right",
    "%nonassoc",
    "%precedence",
    "%start",
    "%code",
    "%method",
    "%expect",
    "%expect-rr",
    "%param",
    "%generics",
    "%error",
    "%max-depth",
    "%optimize",
    "%soft",
    "%case-insensitive",
    "%mode",
    "%external",
    "%push",
    "%repair",
    "%placeholder",
    "%group",
    "%message",
    "%derive",
    "%pattern",
    "%indent",
    "%brackets",
    "%implicit",
    "%bytes",
    "%prefix",
    "%lexer",
    "%include",
    "%glr",
    "%tree",
];

/// The directives that stand after the `%%`.
pub const IN_RULES: &[&str] = &["%prec", "%dprec", "%empty", "%inline", "%extend"];

/// The directive that `name` is or, after an error, the one that it is probably a slip for.
pub(super) fn recognise(name: &str, span: Span, problems: &Problems) -> Option<&'static str> {
    let known = || DECLARATIONS.iter().chain(IN_RULES).copied();
    if let Some(directive) = known().find(|&directive| directive == name) {
        return Some(directive);
    }
    let message = format!("unknown directive `{name}`");
    if let Some(hint) = counterpart(name) {
        problems.error(span, message, hint);
        return None;
    }
    let meant = problems.nearest(name, known());
    let otherwise: String = format!("the declarations are {}", DECLARATIONS.join(", "));
    problems.unknown(span, message, meant, &otherwise);
    meant
}

/// What takes the place of another generator's directive.
fn counterpart(name: &str) -> Option<&'static str> {
    Some(match name {
        "%union" => {
            "no union is needed: give each symbol a Rust type, as in `%token <f64> NUM` and `expr <f64> : …`"
        }
        "%define" => {
            "`%method ielr` stands for `%define lr.type ielr`; other `%define` lines can go"
        }
        "%parse-param" | "%lex-param" => "write `%param { name: Type }`",
        "%nterm" => "write `%type <T> name`",
        "%destructor" => "remove it: values that the parser discards are dropped",
        "%locations" => "remove it: `@1` and `@$` are always there",
        "%glr-parser" => "write `%glr`",
        "%merge" => "`%dprec` chooses one reading, and `glr::parse_all` gives them all",
        "%if" => {
            r#"a `%token` or `%skip` line may have one guard, as in `%token T r"…" %if { … }`"#
        }
        "%ignore" => r#"write `%skip r"…"`"#,
        "%x" | "%s" | "%state" => "write `%mode name`",
        "%debug" | "%defines" | "%header" | "%verbose" | "%error-verbose" | "%pure-parser"
        | "%require" | "%printer" | "%language" | "%skeleton" | "%output" | "%name-prefix"
        | "%token-table" | "%initial-action" => {
            "this is Bison's, and lrgen has no need of it; `lrgen import` converts a whole `.y` file"
        }
        _ => return None,
    })
}
