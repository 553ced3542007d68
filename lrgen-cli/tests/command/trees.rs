//! `lrgen parse` on a grammar with `%tree`.

use serde_json::json;

use crate::support::{Folder, assert_has, each};

const PAIRS: &str = "%tree %token N r\"[0-9]+\" %skip ' '
%%
all : pair* ;
pair : N[key] '=' N[value] ';' #Pair ;
";

#[test]
fn the_tree_is_printed_and_drawn_with_its_fields() {
    let out = Folder::with("p.g", PAIRS).out("parse p.g --text 1=2;");
    assert!(
        out.starts_with("(all (Pair \"1\" \"=\" \"2\" \";\"))\n"),
        "{out}"
    );
    assert_has(&out, "   ├─ value: N \"2\"\n");
}

#[test]
fn broken_input_has_a_tree_and_its_errors() {
    let folder = Folder::with("p.g", PAIRS);
    let parsed = folder.parse("p.g", "1 = ;");
    assert_eq!(parsed["accepted"], false);
    assert_eq!(parsed["display"], r#"(all (Pair "1" "=" (MISSING N) ";"))"#);
    let fields = json!([null, "pair", "key", null, "value", null]);
    assert_eq!(each(&parsed["tree"], "field"), fields);
    assert_eq!(each(&parsed["errors"], "span"), json!([[4, 5]]));
}
