//! Grammars so large that their reductions share code, and their tables are written in printable digits.

use crate::support::Folder;

const DECLARATIONS: &str = r#"%generics { 'a, T: From<u8> }
    %param { log: &'a mut Vec<T>, step: &mut impl FnMut(usize), mut count: usize }
    %token <usize> N r"[0-9]+"
    %token W r"[A-Z]+"
    %skip " "
    %%
    s <usize> : 'end' { count }"#;

/// Alternatives in which `#` is a number, each with an input after its keyword and the value less `#`.
/// Neighbours differ in little, and must not be taken for one shape.
const FORMS: [(&str, &str, usize); 12] = [
    ("N N { $2 + # }", "3 5", 3),
    ("N N { $3 + # }", "3 5", 5),
    ("'(' N N { $4 + # }", "( 3 5", 5),
    ("W { $2.len() + # }", "ABC", 3),
    ("N N { @2.len() + # }", "30 500", 2),
    ("N N { @3.len() + # }", "30 500", 3),
    ("N N { @$.end - @2.start + # }", "30 500", 6),
    (
        "W { $2.parse::<u8>().map_or(Ok::<_, String>(#), |_| Err(String::new()))? }",
        "A",
        0,
    ),
    ("N { if $2 == 0 { $fail(@2, \"zero #\"); } $2 + # }", "7", 7),
    ("N+ { $2.len() + # }", "1 1 1 1", 4),
    (
        "N { log.push(T::from(1)); step(*$2); count += #; } s { $4 }",
        "9 end",
        0,
    ),
    ("N { # }", "1", 0),
];

#[test]
fn reductions_that_share_a_method_each_run_their_own_action() {
    let (mut grammar, mut cases) = (DECLARATIONS.to_owned(), String::new());
    for number in 0..500 {
        // The last form has more members than one method takes.
        let (form, input, value) = FORMS[if number < 200 { number % 12 } else { 11 }];
        let word: String = format!("k{:x}x{number}", number * 7919);
        grammar += &format!("\n| '{word}' {}", form.replace('#', &number.to_string()));
        cases += &format!("(\"{word} {input}\", {}), ", value + number);
    }
    let folder: Folder = Folder::new();
    let module: String = folder.module("large", &(grammar + ";"));
    let rust: String = folder.read("large.rs");
    assert!(rust.matches("fn __observe").count() < 50);
    assert!(rust.contains(", 92, 35> = Array("));
    folder.run(&format!(
        r#"{module}
        fn run() {{
            let (mut log, mut steps) = (Vec::<u32>::new(), 0);
            for (input, value) in [{cases}] {{
                assert_eq!(large::parse(input, &mut log, &mut |it| steps += it, 0).unwrap(), value, "{{input}}");
            }}
            assert_eq!((log.len(), steps), (16, 16 * 9));
            let error = large::parse("kf778x8 0", &mut log, &mut |_| {{}}, 0).unwrap_err();
            assert_eq!(error.span(), 8..9);
            assert!(error.to_string().contains("zero 8"));
        }}
        fn main() {{
            std::thread::Builder::new().stack_size(256 << 10).spawn(run).unwrap().join().unwrap();
        }}"#
    ));
}
