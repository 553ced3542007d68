/* Reads lines of token numbers from tokens.txt. For each it prints "accepted", or how many tokens
   had been read at the first error. */

static FILE *tokens;
static int count, first_error, has_ended;

static int yylex(void) {
    int token = 0;
    if (has_ended) return 0;
    if (fscanf(tokens, "%d", &token) != 1) exit(0);
    count++;
    has_ended = token == 0;
    return token;
}

static void yyerror(const char *message) {
    (void)message;
    if (!first_error) first_error = count;
}

int main(void) {
    tokens = fopen("tokens.txt", "r");
    for (;;) {
        count = first_error = has_ended = 0;
        yyparse();
        if (first_error) printf("%d\n", first_error);
        else puts("accepted");
        while (!has_ended) yylex();
    }
}
