// Recovery with no repair, and parameters that no action reads.
%generics { 'a }
%param { unread: &'a str }

%%

s
    :
    | s 'a' ';'  {}
    | s error ';'
    ;
