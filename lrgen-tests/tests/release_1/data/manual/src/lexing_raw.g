// raw.g
%token RAW r##"r#*""## more {
    let closer = format!("\"{}", &$1[1..$1.len() - 1]);
    $rest.find(&closer).map(|at| at + closer.len())
}
%skip r"\s+"
%%
strings <Vec<&'input str>> : RAW* ;
