// Adds the tokens of `%indent` and `%implicit`, as `lrgen parse` does.

/**
 * Runs the grammar's own lexer, with its layout.
 * @param {string} text
 * @returns {Scanner}
 */
function layoutScanner(text) {
  const { indent, opening, closing, implicit, impliedBefore } = report.input.layout;
  const [newline, deeper, shallower] = indent ?? [];
  const scan = lexerScanner(text);
  const levels = [""];
  let [after, brackets, isLineOpen, isImplied] = [0, 0, false, false];

  /**
   * The token of `%indent` that comes before this one, if any does.
   * @param {Token & {line: ?number}} token
   * @returns {?Token}
   */
  function due({ start, line, terminal }) {
    const isEnd = terminal === END;
    if (indent === null || brackets > 0 || (!isEnd && (line === null || start === text.length)))
      return null;
    const spaces = isEnd ? "" : text.slice(line, start).match(/^[ \t\f]*/)[0];
    const indentation = spaces.split("\f").at(-1);
    const place = { start: after, end: after };
    if (isLineOpen) return { ...place, terminal: newline };
    if (indentation === levels.at(-1)) return null;
    if (indentation.startsWith(levels.at(-1))) return { ...place, terminal: deeper, indentation };
    if (levels.includes(indentation)) return { ...place, terminal: shallower };
    return { start: line, end: line + spaces.length, problem: "is the indentation of no open level" };
  }

  return (accepts) => {
    const next = scan(accepts);
    let token = due(next) ?? next;
    const mayImply =
      next.line !== null || next.terminal === END || impliedBefore.includes(next.terminal);
    const isDue = implicit !== null && mayImply && !isImplied && !token.problem;
    if (isDue && !accepts(token.terminal) && accepts(implicit)) {
      token = { start: after, end: after, terminal: implicit };
      isImplied = true;
    }
    if (token === next) {
      [after, isLineOpen, isImplied] = [token.end, true, false];
      if (opening.includes(token.terminal)) brackets++;
      if (closing.includes(token.terminal) && brackets > 0) brackets--;
    } else if (!token.problem) {
      next.unread();
      if (token.terminal === newline) isLineOpen = false;
      if (token.terminal === deeper) levels.push(token.indentation);
      if (token.terminal === shallower) levels.pop();
    }
    return token;
  };
}
