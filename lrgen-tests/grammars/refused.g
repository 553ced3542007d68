// Long matches that a guard or a look-ahead refuses.
%param { calls: &std::cell::Cell<usize> }
%token NEVER r"a+" %if { calls.set(calls.get() + 1); false }
%token BEFORE r"b+(?=!)"
%token TAIL r"c+" %if { $1.len() <= 20 }
%token C r"c" %if { true }
%token UPTO r"d.*?(?=!)"
%%
count <usize> : item* { $1.len() } ;
item : NEVER | BEFORE | TAIL | C | UPTO | 'a' | 'b' | 'd' | '!' ;
