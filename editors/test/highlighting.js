// Runs the TextMate grammar in VS Code's own engine.

const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { test } = require("node:test");
const oniguruma = require("vscode-oniguruma");
const textmate = require("vscode-textmate");

const read = (name) => fs.readFileSync(path.join(__dirname, name), "utf8");
const sources = { "source.lrgen": "../lrgen.tmLanguage.json", "source.rust": "../node_modules/tm-grammars/grammars/rust.json" };
const grammar = new textmate.Registry({
  onigLib: oniguruma.loadWASM(fs.readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm"))).then(() => oniguruma),
  loadGrammar: async (scope) => JSON.parse(read(sources[scope])),
}).loadGrammar("source.lrgen");

/** Each token as its text and its scopes, the innermost last. */
async function tokens(text) {
  const found = [];
  let state = textmate.INITIAL;
  for (const line of text.split("\n")) {
    const result = (await grammar).tokenizeLine(line, state);
    state = result.ruleStack;
    found.push(...result.tokens.map((it) => ({ text: line.slice(it.startIndex, it.endIndex), scopes: it.scopes })));
  }
  return found;
}

const REFERENCE = "variable.language.reference";
const RULE = "entity.name.function.rule";
const DIRECTIVE = "keyword.control.directive";

// A text, and the scope of some of its tokens.
const FORMS = [
  ["%generics { 'a, T where &'a T: Add }", { where: "keyword.other.rust" }],
  ["%%\np : K[key] V[value] { Pair { $key, $value } } ;", { key: "variable.parameter", $key: REFERENCE, $value: REFERENCE }],
  ["%token <(u8, u8)> N match { Tok::Num($$, $$) }", { match: "keyword.other", $$: REFERENCE, u8: "entity.name.type" }],
  ["%%\na : B { $fail(@3, e); $report(@$, e) } ;", { $fail: REFERENCE, $report: REFERENCE, "@3": REFERENCE, "@$": REFERENCE }],
  ["%derive Clone PartialEq", { " Clone PartialEq": "entity.name.type.trait" }],
  ['%message "no final comma" "[1,]"', { "no final comma": "string.quoted", "[1,]": "string.quoted" }],
  ["%optimize size\n%optimize speed\n%method lr1", { size: "constant.language", speed: "constant.language", lr1: "constant.language" }],
  ['%pattern D r"[0-9]"\n%token N r"(?&DIGIT)+"', { D: "constant.other.token", "[0-9]": "string.regexp", DIGIT: "variable.other.pattern" }],
  ['%token A r"^a(?=b)" r#"a(?!")\\b"# B', { "(?=": "keyword.control.anchor", "(?!": "keyword.control.anchor", "\\b": "constant.character", B: "constant.other.token" }],
  ['%skip r"\\\\" { keep($1) } -> join', { $1: REFERENCE, join: "keyword.other" }],
  ["%token\n  END -> begin(a)", { END: "constant.other.token", begin: "keyword.other" }],
  ["%mode a b\n%token\n  QUOTE -> push(a)", { QUOTE: "constant.other.token", push: "keyword.other" }],
  ['%token T r"t" %if { $rest.is_empty() } more { None }', { "%if": DIRECTIVE, $rest: REFERENCE, more: "keyword.other" }],
  ["%indent NEWLINE INDENT DEDENT\n%brackets '(' ')'\n%implicit END '}'", { DEDENT: "constant.other.token", "(": "string.quoted", "}": "string.quoted" }],
  ["%bytes\n%%\na : '\\xff' ;", { "\\xff": "constant.character.escape" }],
  ['%include "parts/numbers.g"\n%%\n%extend number : HEX ;', { "parts/numbers.g": "string.quoted", "%extend ": DIRECTIVE, number: RULE }],
  ["number <u32> : sep1(D, ',')[digits] #Number ;", { number: RULE, sep1: "support.function", digits: "variable.parameter", "#Number": "entity.name.tag" }],
  ["%glr\n%%\na : b %dprec 2 ;", { "%dprec": DIRECTIVE, 2: "constant.numeric" }],
  ["%tree\n%%\n/// A sum.\ne : e '+' e #Sum | (A #One) ;", { "/// A sum.": "comment.line", "#Sum": "entity.name.tag", "#One": "entity.name.tag" }],
];

for (const [text, expected] of FORMS) {
  test(text.replaceAll("\n", " "), async () => {
    const found = await tokens(text);
    for (const [word, scope] of Object.entries(expected)) {
      const actual = found.find((it) => it.text === word)?.scopes.at(-1);
      assert.ok(actual?.startsWith(scope), `${word} is ${actual}, and not ${scope}`);
    }
  });
}

test("every directive that the parser knows is one", async () => {
  const source = read("../../lrgen-core/src/read/lrgen/parse/directives.rs");
  const directives = source.slice(0, source.indexOf("fn recognise")).match(/%[a-z-]+/g);
  assert.ok(directives.length > 40);
  for (const directive of directives) {
    assert.deepEqual(await tokens(directive), [{ text: directive, scopes: ["source.lrgen", `${DIRECTIVE}.lrgen`] }]);
  }
});

for (const name of ["calculator", "json", "lua", "python"]) {
  test(`no action of ${name}.g runs on into the next rule`, async () => {
    const text = read(`../../example-${name}/src/${name}.g`);
    const heads = text.split(/^%%$/m)[1].match(/^[a-z_]\w*/gm);
    const marked = (await tokens(text)).filter((it) => it.scopes.at(-1).startsWith(RULE)).map((it) => it.text);
    assert.ok(heads.length > 0);
    assert.deepEqual(heads.filter((it) => !marked.includes(it)), []);
  });
}
