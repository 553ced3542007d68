// frames.g
%code {
    #[derive(Debug, PartialEq)]
    pub enum Frame<'a> { Ping, Data(&'a [u8]), Batch(Vec<Frame<'a>>) }
}
%bytes
%prefix
%token DATA r"(?s)\x01.." more { Some(u16::from_be_bytes([$1[1], $1[2]]).into()) }
%%
frame <Frame<'input>>
    : '\x00'                { Frame::Ping }
    | DATA                  { Frame::Data(&$1[3..]) }
    | '\xf0' frame* '\xff'  { Frame::Batch($2) }
    ;
