%code {
    /// A token, with no derives at all.
    pub enum Tok {
        /// A line's text.
        Word(String),
        /// The end of a line.
        Newline,
        /// A deeper line follows.
        Indent,
        /// A level closes.
        Dedent,
    }
}
%external <Tok>
%token <String> WORD "a word" match { Tok::Word($$) }
%token NEWLINE match { Tok::Newline }
%token INDENT match { Tok::Indent }
%token DEDENT match { Tok::Dedent }

%%

block <String> : line+ { $1.join(" ") } ;

line <String>
    : WORD NEWLINE
    | WORD NEWLINE INDENT block DEDENT  { format!("{}({})@{:?}", $1, $4, @$) }
    | error NEWLINE                     { "?".to_owned() }
    ;
