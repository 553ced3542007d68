// The tokens of a run in words, and what becomes of each side where the parser splits.

/**
 * @param {Run} run
 * @param {Token} token
 * @returns {string}
 */
function tokenText(run, { start, end, terminal }) {
  if (start === end && terminal !== undefined && terminal !== END) return nameOf(terminal);
  return start === end ? "$" : shortened(run.text.slice(start, end).replace(/\s/g, "␣"), 30);
}

/**
 * A token in running text.
 * @param {Run} run
 * @param {Token} token
 * @returns {Content}
 */
function tokenPhrase(run, token) {
  const isEnd = token.start === token.end && (token.terminal ?? END) === END;
  return isEnd ? "the end of the input" : html("code", {}, tokenText(run, token));
}

/**
 * @param {number[]} rivals
 * @returns {Content}
 */
function describeAmbiguity(rivals) {
  const [one, other] = rivals.map((it) => grammar.rules[it]);
  return [
    "The input is ambiguous: one ",
    html("code", {}, symbolElement(one.lhs)),
    one === other
      ? [" can be divided in two ways by ", ruleElement(one)]
      : [" can be read by ", ruleElement(one), " or by ", ruleElement(other)],
    ".",
  ];
}

/**
 * The sides of the split at a step, each with its fate.
 * @param {Run} run
 * @param {Step} step
 * @returns {Content}
 */
function describeSplit(run, step) {
  const { stack, position, action } = step;
  const fate = (/** @type {Action} */ side) => {
    if (actionText(side) === actionText(action)) return "survives";
    const death = deathOf(run, step, side);
    if (death === null) return "goes on for longer than this page follows it";
    if (death < Infinity) return ["dies at ", tokenPhrase(run, run.tokens[death]), `, token ${death + 1}`];
    if (action.kind !== "error") return "gives a reading too, which %dprec rules out";
    return step.rivals ? "gives a reading" : "is still alive";
  };
  const sides = contendersOf(stack.state, run.tokens[position].terminal);
  return html(
    "div",
    { id: "split" },
    html("span", { class: "badge" }, "split"),
    " The parser splits here, and reads ahead on each side.",
    sides.map((side) => html("div", { class: "split-side" }, actionPhrase(side), ": ", fate(side))),
  );
}
