// Runs the parsers of random grammars. `tests/parsers/random` adds the modules and `main`.

fn inputs(module: &str) -> Vec<String> {
    let text = std::fs::read_to_string(format!("{module}.txt")).unwrap();
    text.split_terminator('\u{1}').map(String::from).collect()
}

/// Prints a line for each input: the actions that ran, a tab, and the outcome. An accepted input is
/// parsed again with actions that fail from halfway on.
macro_rules! print_outcomes {
    ($module:ident, $entry:ident) => {
        for input in inputs(stringify!($module)) {
            let mut log = Vec::new();
            let outcome = match $module::$entry(&input, &mut log, usize::MAX) {
                Ok(value) => {
                    let mut cut = Vec::new();
                    let failure = $module::$entry(&input, &mut cut, log.len() / 2).err();
                    let failure = failure.map(|error| (cut.len(), error.span()));
                    format!("accepted {value:?} {failure:?}")
                }
                Err(error) => describe!(error),
            };
            let log: String = log.iter().map(|rule| format!("{rule} ")).collect();
            println!("{log}\t{outcome}");
        }
    };
}

/// Prints a line for each input: the actions that ran, the value and each error, with tabs between.
/// `$edits` gives an error's repair.
macro_rules! print_recoveries {
    ($module:ident, $entry:ident, $edits:expr) => {
        for input in inputs(stringify!($module)) {
            let mut log = Vec::new();
            let recovered = $module::recovering::$entry(&input, &mut log, usize::MAX);
            let log: String = log.iter().map(|rule| format!("{rule} ")).collect();
            print!("{log}\t{:?}", recovered.0);
            let edits: fn(&$module::ParseError) -> String = $edits;
            for error in &recovered.1 {
                print!("\t{} {}", describe!(error), edits(error));
            }
            println!();
            let strict = $module::$entry(&input, &mut Vec::new(), usize::MAX);
            assert_recovery_laws!((stringify!($module), &input), strict, recovered);
        }
    };
}
