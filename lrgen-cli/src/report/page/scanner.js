// Splits the stepper's input into tokens, as `lrgen parse` does.

/**
 * A token, or else a problem with the text from `start` to `end`.
 * @typedef {{start: number, end: number, terminal?: number, problem?: string}} Token
 */
/** @typedef {(terminal: number) => boolean} Accepts Whether the parser could shift a soft token now. */
/** @typedef {(accepts: Accepts) => Token} Scanner Gives the next token at each call. */

const spellings = new Map(report.input.spellings);
const phrases = [...spellings.keys()]
  .filter((word) => /\s/.test(word))
  .sort((one, other) => other.length - one.length);

/**
 * Reads names, texts and aliases with spaces between them.
 * @param {string} text
 * @returns {Scanner}
 */
function nameScanner(text) {
  const nextWord = /\S+/g;
  let end = 0;
  return () => {
    nextWord.lastIndex = end;
    const match = nextWord.exec(text);
    if (match === null) return { start: text.length, end: text.length, terminal: END };
    const start = match.index;
    const fits = (/** @type {string} */ it) =>
      text.startsWith(it, start) && !text[start + it.length]?.trim();
    const word = phrases.find(fits) ?? match[0];
    end = start + word.length;
    return spellings.has(word)
      ? { start, end, terminal: spellings.get(word) }
      : { start, end, problem: "is not the name of a token" };
  };
}

/**
 * The state after the character at `at`, and the end of that character.
 * @param {string} text
 * @param {number} at
 * @param {number} state
 * @returns {[number, number]}
 */
function lexerStep(text, at, state) {
  const { states: rows, runStarts, runClasses } = report.input.lexer;
  const point = text.codePointAt(at);
  const run = partitionPoint(runStarts.length, (index) => runStarts[index] <= point) - 1;
  return [list(rows[state].row)[runClasses[run]], at + String.fromCodePoint(point).length];
}

/**
 * What a state turns out to be, given the text from `at` on.
 * @param {string} text
 * @param {number} at
 * @param {number} state
 * @returns {number}
 */
function lookAhead(text, at, state) {
  const rows = report.input.lexer.states;
  state = rows[state].fork ?? state;
  while (rows[state].atEnd !== undefined) {
    if (at === text.length) return rows[state].atEnd;
    [state, at] = lexerStep(text, at, state);
  }
  return state;
}

/**
 * The winning lexeme and its end, or else how far the automaton got.
 * @param {string} text
 * @param {number} start
 * @param {number} state
 * @param {Accepts} accepts
 * @returns {{lexeme: ?Lexeme, end: number}}
 */
function longestMatch(text, start, state, accepts) {
  const { states: rows, lexemes } = report.input.lexer;
  const exists = (/** @type {number} */ id) => !lexemes[id].soft || accepts(lexemes[id].terminal);
  let best = null;
  let end = start;
  while (end < text.length) {
    const [next, after] = lexerStep(text, end, state);
    const onlySoft = list(rows[next].onlySoft);
    if (next === 0 || (onlySoft.length > 0 && !onlySoft.some(exists))) break;
    end = after;
    state = lookAhead(text, end, next);
    const winner = list(rows[state].candidates).find(exists);
    if (winner !== undefined) best = { lexeme: lexemes[winner], end };
  }
  return best ?? { lexeme: null, end };
}

/**
 * Runs the grammar's own lexer. Each token has the start of its line if it is first there, and a
 * function after which it is read again.
 * @param {string} text
 * @returns {(accepts: Accepts) => Token & {line: ?number, unread: () => void}}
 */
function lexerScanner(text) {
  const { modes } = report.input.lexer;
  let entered = [{ mode: modes[0], bySkip: false }];
  let before = entered;
  let position = 0;
  /** @type {?number} */
  let line = Number(text[0] === "\ufeff");
  /** @type {Scanner} */
  const read = (accepts) => {
    while (position < text.length) {
      before = entered;
      const start = position;
      const { mode } = entered.at(-1);
      const startsLine = start === Number(text[0] === "\ufeff") || start === 0 || text[start - 1] === "\n";
      const state = startsLine ? mode.lineStart : mode.start;
      const { lexeme, end } = longestMatch(text, start, state, accepts);
      if (lexeme === null && start === 0 && text[0] === "\ufeff") {
        position = 1;
        continue;
      }
      position = Math.max(end, start + String.fromCodePoint(text.codePointAt(start)).length);
      const span = { start, end: position };
      if (lexeme === null) return { ...span, problem: "is not a token" };
      if (lexeme.guard)
        return {
          ...span,
          problem: "needs a guard that only compiled Rust can run; type token names instead",
        };
      if (lexeme.more)
        return {
          ...span,
          problem: "starts a token that only compiled Rust can read; type token names instead",
        };
      if (lexeme.pop && entered.length === 1) return { ...span, problem: "closes nothing" };
      if (lexeme.push !== null && entered.length > report.input.maxDepth)
        return { ...span, problem: "is nested too deep" };
      if (lexeme.pop) entered = entered.slice(0, -1);
      if (lexeme.begin !== null)
        entered = [...entered.slice(0, -1), { ...entered.at(-1), mode: modes[lexeme.begin] }];
      if (lexeme.push !== null)
        entered = [...entered, { mode: modes[lexeme.push], bySkip: lexeme.terminal === null }];
      if (lexeme.terminal !== null) return { ...span, terminal: lexeme.terminal };
      const lineBreak = lexeme.join ? -1 : text.slice(start, position).lastIndexOf("\n");
      if (lineBreak >= 0) line = start + lineBreak + 1;
    }
    before = entered;
    const { mode, bySkip } = entered.at(-1);
    const span = { start: position, end: position };
    return bySkip ? { ...span, problem: `comes inside ${mode.name}` } : { ...span, terminal: END };
  };
  return (accepts) => {
    const token = { ...read(accepts), line };
    line = null;
    const unread = () => void ([position, entered, line] = [token.start, before, token.line]);
    return { ...token, unread };
  };
}
