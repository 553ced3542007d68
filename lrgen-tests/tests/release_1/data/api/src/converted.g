%generics { T: From<u8> }
%param { seen: &mut Vec<&'input str> }
%token NAME r"[a-z]+"
%%
length <T> : NAME { seen.push($1); T::from($1.len() as u8) } ;
