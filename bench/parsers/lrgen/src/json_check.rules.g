%%

value
    : 'null'
    | 'true'
    | 'false'
    | NUMBER
    | STRING
    | '[' sep0(value, ',') ']'
    | '{' sep0(member, ',') '}'
    ;

member : STRING ':' value ;
