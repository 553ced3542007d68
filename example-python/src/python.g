// The syntax of Python 3.11.
//
// Labels and fields are named as in Python's `ast`. A rule that starts with `_` is no node.

// The parser splits where one token cannot tell a target from a value, the keyword `match` from a
// name, or the parentheses of `with` from a tuple's.
%glr
// LALR would also split at every `for x in`.
%method ielr
%tree

%indent NEWLINE INDENT DEDENT
%brackets '(' ')' '[' ']' '{' '}'
%token NEWLINE "the end of the line"
%token INDENT "indentation"
%token DEDENT "the end of the block"

// A carriage return is a blank only before a line feed.
%skip r"[ \t\f\n]+" r"\r\n" r"#[^\r\n\x00]*"
// A backslash that starts its line joins nothing, so the next line's indentation counts.
%skip r"^(\\\r?\n)+(?=(?s:.))"
%skip r"(\\\r?\n)+(?=(?s:.))" -> join

// Python 3.11 has Unicode 14, where the joiners and two middle dots are not yet part of names.
%pattern START r"[\p{XID_Start}&&\p{Age=14.0}]"
%pattern CONTINUE r"[\p{XID_Continue}&&\p{Age=14.0}--\u{200c}\u{200d}\u{30fb}\u{ff65}]"
%token NAME "name" r"((?&START)|_)(?&CONTINUE)*"

// No name fits where `case` does. `match` and `_` are in the rule `identifier` instead.
%soft 'case'

%pattern DIGITS r"[0-9](_?[0-9])*"
%pattern DECIMAL r"[1-9](_?[0-9])*|0(_?0)+"
%pattern RADIX r"0([bB](_?[01])+|[oO](_?[0-7])+|[xX](_?[0-9a-fA-F])+)"
%pattern POINTED r"(?&DIGITS)\.(?&DIGITS)?|\.(?&DIGITS)"
%pattern FLOAT r"(?&POINTED)|((?&DIGITS)|(?&POINTED))[eE][+-]?(?&DIGITS)"

// A keyword may touch a number, as in `1if x else 2`, but not `as`, `async` or `from`.
// `0or` starts an octal number, and `1.assert` a float.
%token NUMBER "number" r"((?&RADIX)|(?&FLOAT))(?!as|from)"
%token NUMBER r"(?&DECIMAL)(?!as|from|\.)|0(?!as|from|\.|o)"
%token IMAGINARY "imaginary number" r"((?&DIGITS)|(?&FLOAT))[jJ](?!as|from)"

// One character or escape of a literal, other than a quote or a line break.
%pattern HEX r"[0-9a-fA-F]"
%pattern RAW_TEXT r#"[^'"\\\r\n\x00]|\\(\r\n|[^\x00])"#
%pattern TEXT r#"(?x) [^'"\\\r\n\x00] | \\ ( \r\n | [^xuUN\x00] | x(?&HEX){2} | u(?&HEX){4}
                                         | U00(0(?&HEX)|10)(?&HEX){4} | N\{[-\ 0-9A-Za-z]+\} )"#
%pattern RAW_BYTE r#"[\x01-\x7f--'"\\\r\n]|\\(\r\n|[\x01-\x7f])"#
%pattern BYTE r#"[\x01-\x7f--'"\\\r\n]|\\(\r\n|[\x01-\x7f--x]|x(?&HEX){2})"#

// An f-string is one token. Three quotes always open a long literal.
%token STRING "string" r#"(?x)
      [uUfF]? ( ' ((?&TEXT)|")+ ' | ''' ('{0,2} ((?&TEXT)|["\r\n]))* '''
              | " ((?&TEXT)|')+ " | """ ("{0,2} ((?&TEXT)|['\r\n]))* """ )
    | ([rR][fF]?|[fF][rR])
              ( ' ((?&RAW_TEXT)|")+ ' | ''' ('{0,2} ((?&RAW_TEXT)|["\r\n]))* '''
              | " ((?&RAW_TEXT)|')+ " | """ ("{0,2} ((?&RAW_TEXT)|['\r\n]))* """ )
    | ([uUfF]?|[rR][fF]?|[fF][rR]) '' (?!')
    | ([uUfF]?|[rR][fF]?|[fF][rR]) "" (?!")"#
%token BYTES "bytes" r#"(?x)
      [bB]    ( ' ((?&BYTE)|")+ ' | ''' ('{0,2} ((?&BYTE)|["\r\n]))* '''
              | " ((?&BYTE)|')+ " | """ ("{0,2} ((?&BYTE)|['\r\n]))* """ )
    | ([rR][bB]|[bB][rR])
              ( ' ((?&RAW_BYTE)|")+ ' | ''' ('{0,2} ((?&RAW_BYTE)|["\r\n]))* '''
              | " ((?&RAW_BYTE)|')+ " | """ ("{0,2} ((?&RAW_BYTE)|['\r\n]))* """ )
    | ([rR]?[bB]|[bB][rR]) '' (?!')
    | ([rR]?[bB]|[bB][rR]) "" (?!")"#

// No rule takes this. It makes a faulty literal one token, and so one error.
%token _MALFORMED r"0[0-9_]*[1-9]"
%token _MALFORMED r#"(?xs) ([uUfFbB]?|[rR][fFbB]?|[fFbB][rR])
    ( ' ([^'\\\n]|\\.)+ ' | ''' ('{0,2} ([^'\\]|\\.))* '''
    | " ([^"\\\n]|\\.)+ " | """ ("{0,2} ([^"\\]|\\.))* """ )"#

%derive Clone PartialEq
%repair
%placeholder NAME { "_" }
%placeholder NUMBER { "0" }
%placeholder IMAGINARY { "0j" }
%placeholder STRING { "''" }
%placeholder BYTES { "b''" }

%group "a statement" _statement
%group "an expression" expression
%group "an operand" operation
%group "a pattern" pattern
%group "a name" identifier
%group "an operator" binary_operator comparison_operator 'and' 'or'
%group "an assignment" '=' augmented_operator

%left '|'
%left '^'
%left '&'
%left '<<' '>>'
%left '+' '-'
%left '*' '/' '//' '%' '@'
%precedence UNARY
%right '**'

%%

module : _statement*[body] ;

%inline identifier : NAME | 'match' | '_' ;

// One or more, with an optional comma at the end.
%inline commas(X) : sep1(X, ',') ','? ;

// The same with at least one comma, which is what makes a tuple.
%inline tuple_of(X) : X ',' | X ',' commas(X) ;

// Statements

_statement : _simple_statements | compound_statement ;

_simple_statements : sep1(simple_statement, ';') ';'? NEWLINE ;

simple_statement
    : _value[value]                                                  #Expr
    | _assigned+ _value[value]                                       #Assign
    | single_target[target] augmented_operator[op] _value[value]     #AugAssign
    | single_target[target] ':' expression[annotation] initializer?  #AnnAssign
    | 'return' expressions?[value]                                   #Return
    | 'raise'                                                        #Raise
    | 'raise' expression[exc] cause?                                 #Raise
    | 'assert' expression[test]                                      #Assert
    | 'assert' expression[test] ',' expression[msg]                  #Assert
    | 'del' commas(del_target)[targets]                              #Delete
    | 'pass'                                                         #Pass
    | 'break'                                                        #Break
    | 'continue'                                                     #Continue
    | 'global' sep1(identifier, ',')[names]                          #Global
    | 'nonlocal' sep1(identifier, ',')[names]                        #Nonlocal
    | 'import' sep1(module_alias, ',')[names]                        #Import
    | 'from' _origin 'import' _imported                              #ImportFrom
    ;

_value : expressions | yield_expression ;

_assigned : targets[targets] '=' ;

%inline initializer : '=' _value[value] ;

%inline cause : 'from' expression[cause] ;

%inline augmented_operator
    : '+=' | '-=' | '*=' | '/=' | '//=' | '%=' | '@=' | '**=' | '&=' | '|=' | '^=' | '<<=' | '>>='
    ;

_origin : _dot*[level] dotted_name[module] | _dot+[level] ;

_dot : '.' | '...' ;

_imported
    : sep1(alias, ',')[names]
    | '(' commas(alias)[names] ')'
    | star_alias[names]
    ;

module_alias : dotted_name[name] renaming? #Alias ;

alias : identifier[name] renaming? #Alias ;

star_alias : '*'[name] #Alias ;

%inline renaming : 'as' identifier[asname] ;

dotted_name : sep1(identifier, '.')[parts] #DottedName ;

compound_statement
    : definition
    | decorator+[decorator_list] definition[definition]  #Decorated
    | 'if' named_expression[test] ':' block[body] elif_clause*[elifs] else_clause?[orelse]  #If
    | 'while' named_expression[test] ':' block[body] else_clause?[orelse]  #While
    | for_loop                                           #For
    | 'async' for_loop                                   #AsyncFor
    | 'with' _with_items ':' block[body]                 #With
    | 'async' 'with' _with_items ':' block[body]         #AsyncWith
    | 'try' ':' block[body] finally_clause[finalbody]    #Try
    | 'try' ':' block[body] handler+[handlers] else_clause?[orelse] finally_clause?[finalbody]  #Try
    | 'try' ':' block[body] star_handler+[handlers] else_clause?[orelse] finally_clause?[finalbody]
        #TryStar
    | 'match' subject[subject] ':' NEWLINE INDENT match_case+[cases] DEDENT  #Match
    ;

block
    : NEWLINE INDENT _statement+ DEDENT  #Block
    | _simple_statements                 #Block
    ;

elif_clause : 'elif' named_expression[test] ':' block[body] #Elif ;

else_clause : 'else' ':' block[body] #Else ;

finally_clause : 'finally' ':' block[body] #Finally ;

%inline for_loop
    : 'for' targets[target] 'in' expressions[iter] ':' block[body] else_clause?[orelse]
    ;

// `with (a, b):` has two items, not one tuple. The split ends here, before the block.
_with_items
    : '(' commas(with_item)[items] ')' %dprec 2
    | sep1(with_item, ',')[items]      %dprec 1
    ;

with_item
    : expression[context_expr]                                  #WithItem
    | expression[context_expr] 'as' star_target[optional_vars]  #WithItem
    ;

handler
    : 'except' ':' block[body]         #ExceptHandler
    | 'except' caught ':' block[body]  #ExceptHandler
    ;

star_handler : 'except' '*' caught ':' block[body] #ExceptHandler ;

%inline caught
    : expression[type]
    | expression[type] 'as' identifier[name]
    ;

// Functions and classes

decorator : '@' named_expression[value] NEWLINE #Decorator ;

definition
    : function                                         #FunctionDef
    | 'async' function                                 #AsyncFunctionDef
    | 'class' identifier[name] bases? ':' block[body]  #ClassDef
    ;

%inline function : 'def' identifier[name] '(' parameters?[args] ')' returns? ':' block[body] ;

%inline returns : '->' expression[returns] ;

%inline bases : '(' _arguments? ')' ;

parameters : _parameters(parameter, star_parameter) #Arguments ;

lambda_parameters : _parameters(bare_parameter, bare_parameter) #Arguments ;

bare_parameter : identifier[arg] #Arg ;

parameter
    : bare_parameter
    | identifier[arg] ':' expression[annotation]  #Arg
    ;

star_parameter
    : parameter
    | identifier[arg] ':' starred[annotation]  #Arg
    ;

// `P` is a parameter, and `V` is the one after `*`. Each rule from here on is the list so far, up
// to one of its stages: `a, b=1, /, c=2, *d, e, **f`.
_parameters(P, V)
    : (positional(P) | _keyword_only(P, V)) ','?
    | ((positional(P) | _keyword_only(P, V)) ',')? '**' P[kwarg] ','?
    ;

%inline positional(P) : _required(P) | _optional(P) | _slash_required(P) | _slash_optional(P) ;

_required(P) : (_required(P) ',')? P[args] ;

_optional(P) : ((_required(P) | _optional(P)) ',')? P[args] '=' expression[defaults] ;

_slash_required(P)
    : _required(P) ',' '/'
    | _slash_required(P) ',' P[args]
    ;

_slash_optional(P)
    : _optional(P) ',' '/'
    | (_slash_required(P) | _slash_optional(P)) ',' P[args] '=' expression[defaults]
    ;

_keyword_only(P, V)
    : (positional(P) ',')? '*' V[vararg]
    | ((positional(P) ',')? '*' | _keyword_only(P, V)) ',' P[kwonlyargs] keyword_default?
    ;

%inline keyword_default : '=' expression[kw_defaults] ;

// Patterns

subject
    : named_expression
    | tuple_of(_element)[elts]  #Tuple
    ;

match_case : 'case' patterns[pattern] guard? ':' block[body] #MatchCase ;

%inline guard : 'if' named_expression[guard] ;

patterns
    : pattern
    | tuple_of(item_pattern)[patterns]  #MatchSequence
    ;

pattern
    : or_pattern
    | or_pattern[pattern] 'as' capture[name]  #MatchAs
    ;

or_pattern
    : closed_pattern
    | closed_pattern[patterns] '|' sep1(closed_pattern, '|')[others]  #MatchOr
    ;

closed_pattern
    : literal[value]                              #MatchValue
    | member(pattern_path)[value]                 #MatchValue
    | singleton[value]                            #MatchSingleton
    | capture[name]                               #MatchAs
    | '_'                                         #MatchAs
    | '(' pattern[pattern] ')'                    #MatchGroup
    | '(' tuple_of(item_pattern)?[patterns] ')'   #MatchSequence
    | '[' commas(item_pattern)?[patterns] ']'     #MatchSequence
    | '{' _mapping_patterns? '}'                  #MatchMapping
    | pattern_path[cls] '(' _class_patterns? ')'  #MatchClass
    ;

%inline capture : NAME | 'match' ;

%inline singleton : 'None' | 'True' | 'False' ;

item_pattern
    : pattern
    | '*' identifier[name]  #MatchStar
    ;

literal
    : strings
    | signed(real)
    | signed(imaginary)
    | signed(real)[left] ('+' | '-')[op] imaginary[right]  #BinOp
    ;

signed(X)
    : X
    | '-'[op] X[operand]  #UnaryOp
    ;

real : NUMBER[value] #Constant ;

imaginary : IMAGINARY[value] #Constant ;

// `_` is the wildcard where a pattern starts, but a name in a key.
pattern_path
    : capture[id]  #Name
    | member(pattern_path)
    ;

key_path
    : identifier[id]  #Name
    | member(key_path)
    ;

member(X) : X[value] '.' identifier[attr] #Attribute ;

_mapping_patterns
    : commas(_key_pattern)
    | (sep1(_key_pattern, ',') ',')? '**' capture[rest] ','?
    ;

_key_pattern : key[keys] ':' pattern[patterns] ;

key
    : literal
    | member(key_path)
    | singleton[value]  #Constant
    ;

_class_patterns
    : commas(pattern)[patterns]
    | sep1(pattern, ',')[patterns] ',' commas(_keyword_pattern)
    | commas(_keyword_pattern)
    ;

_keyword_pattern : identifier[kwd_attrs] '=' pattern[kwd_patterns] ;

// Targets

targets
    : star_target
    | tuple_of(star_target)[elts]  #Tuple
    ;

star_target
    : target
    | '*' target[value]  #Starred
    ;

target
    : place
    | '(' target[value] ')'                 #Parenthesized
    | '(' tuple_of(star_target)?[elts] ')'  #Tuple
    | '[' commas(star_target)?[elts] ']'    #List
    ;

single_target
    : place
    | '(' single_target[value] ')'  #Parenthesized
    ;

del_target
    : place
    | '(' del_target[value] ')'            #Parenthesized
    | '(' tuple_of(del_target)?[elts] ')'  #Tuple
    | '[' commas(del_target)?[elts] ']'    #List
    ;

place
    : identifier[id]                        #Name
    | primary[value] '.' identifier[attr]   #Attribute
    | primary[value] '[' slices[slice] ']'  #Subscript
    ;

// Expressions

expressions
    : _star_expression
    | tuple_of(_star_expression)[elts]  #Tuple
    ;

_star_expression : expression | starred ;

// What a tuple in parentheses, a list or a set holds.
_element : named_expression | starred ;

starred : '*' operation[value] #Starred ;

yield_expression
    : 'yield' expressions?[value]       #Yield
    | 'yield' 'from' expression[value]  #YieldFrom
    ;

named_expression
    : expression
    | bound_name[target] ':=' expression[value]  #NamedExpr
    ;

bound_name : identifier[id] #Name ;

expression
    : disjunction
    | disjunction[body] 'if' disjunction[test] 'else' expression[orelse]  #IfExp
    | 'lambda' lambda_parameters?[args] ':' expression[body]              #Lambda
    ;

disjunction
    : conjunction
    | disjunction[left] 'or'[op] conjunction[right]  #BoolOp
    ;

conjunction
    : inversion
    | conjunction[left] 'and'[op] inversion[right]  #BoolOp
    ;

inversion
    : operation
    | operation[left] _compared+    #Compare
    | 'not'[op] inversion[operand]  #UnaryOp
    ;

_compared : comparison_operator[ops] operation[comparators] ;

%inline comparison_operator
    : '==' | '!=' | '<' | '<=' | '>' | '>=' | 'in' | 'not' 'in' | 'is' | 'is' 'not'
    ;

operation
    : primary
    | 'await' primary[value]                                #Await
    | ('+' | '-' | '~')[op] operation[operand] %prec UNARY  #UnaryOp
    | operation[left] binary_operator[op] operation[right]  #BinOp
    ;

%inline binary_operator
    : '|' | '^' | '&' | '<<' | '>>' | '+' | '-' | '*' | '/' | '//' | '%' | '@' | '**'
    ;

primary
    : identifier[id]                                            #Name
    | (NUMBER | IMAGINARY | singleton | '...')[value]           #Constant
    | strings
    | primary[value] '.' identifier[attr]                       #Attribute
    | primary[value] '[' slices[slice] ']'                      #Subscript
    | primary[func] '(' _arguments? ')'                         #Call
    | primary[func] generator[args]                             #Call
    | '(' (named_expression | yield_expression)[value] ')'      #Parenthesized
    | '(' tuple_of(_element)?[elts] ')'                         #Tuple
    | '[' commas(_element)?[elts] ']'                           #List
    | '{' commas(_element)[elts] '}'                            #Set
    | '{' commas(_entry)? '}'                                   #Dict
    | generator
    | '[' named_expression[elt] comprehension+[generators] ']'  #ListComp
    | '{' named_expression[elt] comprehension+[generators] '}'  #SetComp
    | '{' expression[key] ':' expression[value] comprehension+[generators] '}'  #DictComp
    ;

strings
    : STRING+[value]  #Constant
    | BYTES+[value]   #Constant
    ;

_entry
    : expression[keys] ':' expression[values]
    | '**' operation[values]
    ;

generator : '(' named_expression[elt] comprehension+[generators] ')' #GeneratorExp ;

comprehension
    : 'async'?[is_async] 'for' targets[target] 'in' disjunction[iter] _condition*  #Comprehension
    ;

_condition : 'if' disjunction[ifs] ;

slices
    : slice
    | unpacked[elts]          #Tuple
    | tuple_of(_index)[elts]  #Tuple
    ;

_index : slice | unpacked ;

slice
    : named_expression
    | expression?[lower] ':' expression?[upper] step?  #Slice
    ;

%inline step : ':' expression?[step] ;

// As with parameters, each rule is the list up to one of its stages: `a, *b, c=1, *d, **e, f=2`.
_arguments : (_by_position | _by_keyword | _by_mapping) ','? ;

_by_position : (_by_position ',')? (named_expression | unpacked)[args] ;

_by_keyword
    : ((_by_position | _by_keyword) ',')? keyword[keywords]
    | _by_keyword ',' unpacked[args]
    ;

_by_mapping
    : ((_by_position | _by_keyword | _by_mapping) ',')? mapping[keywords]
    | _by_mapping ',' keyword[keywords]
    ;

unpacked : '*' expression[value] #Starred ;

keyword : identifier[arg] '=' expression[value] #Keyword ;

mapping : '**' expression[value] #Keyword ;
