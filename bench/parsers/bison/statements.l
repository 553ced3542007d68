%%
[a-z_]+     { yylval = yyleng; return NAME; }
[0-9]+      {
                uint64_t value = 0;
                for (int i = 0; i < yyleng; i++) value = value * 10 + (yytext[i] - '0');
                yylval = value;
                return NUM;
            }
[ \t\r\n]+  ;
"="         return ASSIGN;
"+"         return PLUS;
"*"         return TIMES;
"("         return OPEN;
")"         return CLOSE;
";"         return SEMICOLON;
.           return YYUNDEF;
