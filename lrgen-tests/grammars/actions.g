%code {
    use core::ops::Range;

    /// Neither `Clone` nor `Default`.
    #[derive(Debug, PartialEq)]
    pub struct Unique(pub Vec<u32>);
}
%token <u32> NUM r"[0-9]+"
%token ID r"[a-z]+"
%skip r"\s+"
%start list branches first named spans edges literals middle checked function tight

%%

list <Unique>
    : NUM           { $$ = Unique(vec![$1]); }
    | list ',' NUM  { $$ = $1; $$.0.push($3); }
    | list ';' NUM  { $1.0.insert(0, $3); $1 }
    | list '*'      { let Unique(numbers) = $1; Unique(numbers.repeat(2)) }
    ;

branches <&'static str> : NUM { if $1 > 9 { $$ = "long"; } else { $$ = "short"; } } ;

first <u32> : NUM ID NUM ;

named <(u32, &'input str, Range<usize>, Range<usize>)>
    : NUM[left] ID NUM[right]  { ($left - $right, $ID, @right, @ID) }
    ;

spans <Vec<Range<usize>>>
    : ID first NUM  { $$ = vec![@1, @2, @$]; for offset in @3 { $$.push(offset..offset); } }
    ;

edges <(Range<usize>, bool)> : '<' padded '>' { (@2, $2) } ;
padded <bool> : gap gap ID gap { @1.is_empty() && @4.is_empty() && @$ == @3 } ;
gap : ;

literals <String>
    : NUM
        {
            /* a nested /* } */ comment } with $9 and @9 */
            // and } $9 @9 to the end of the line
            let mut size = "large";
            'outer: for _ in 0..2 {
                for _ in 0..2 {
                    if let n @ 1..=9 = $1 { size = if n == 1 { "one" } else { "small" }; break 'outer; }
                }
            }
            let texts = [r##"}"#"##, "costs $1 @1 $$", "two
  lines"];
            format!("{} {} {} {} {} {size}", '}', '\'', '$', char::from(b'{'), texts.join(" "))
        }
    ;

middle <(usize, u32, Unique)>
    : list <usize>{ let list: &Unique = $1; list.0.len() } '!' { assert!(*$2 > 0); } NUM
        { ($2, $5, $1) }
    ;

checked <u32> : '(' even ')' { $2 } ;

even <u32>
    : NUM '+' NUM  { if ($1 + $3) % 2 == 1 { return Err("odd".into()); } $1 + $3 }
    | ID           { $1.parse::<bool>()?.into() }
    ;

function <Box<dyn Fn(u32) -> [u32; 2] + 'input>>
    : ID  { Box::new(move |number| [number, u32::from($1.as_bytes()[0])]) }
    ;

tight <usize> : NUM ID { let mut sum = $1as usize; for at in@2 { if$1 > 1 { sum += at; } } sum } ;
