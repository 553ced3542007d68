// The LR parsing algorithm (Aho, Lam, Sethi and Ullman, "Compilers", algorithm 4.44). Stacks share
// their lower frames, so every step is kept and going back costs nothing.

/** @typedef {{symbol: number, children: TreeNode[], text?: string}} TreeNode */
/** @typedef {{state: number, node: ?TreeNode, below: ?Frame, depth: number}} Frame */
/**
 * @typedef {object} Step A configuration, and what the parser does in it.
 * @property {Frame} stack
 * @property {number} position The lookahead's position among the tokens.
 * @property {Action} action
 * @property {string} [problem] Why the parse stops, if an empty cell is not the reason.
 * @property {number[]} [expected] The terminals that could have come.
 */
/** @typedef {{text: string, tokens: Token[], steps: Step[]}} Run */

/** Keeps the page responsive whatever is pasted into it. */
const MAX_STEPS = 200_000;

/**
 * @param {Frame} below
 * @param {number} state
 * @param {TreeNode} node
 * @returns {Frame}
 */
function pushed(below, state, node) {
  return { state, node, below, depth: below.depth + 1 };
}

/**
 * @param {Frame} stack
 * @param {number} rule
 * @returns {Frame}
 */
function reduced(stack, rule) {
  const { lhs, rhs } = grammar.rules[rule];
  const children = [];
  for (; children.length < rhs.length; stack = stack.below) children.push(stack.node);
  return pushed(stack, targetOf(stack.state, lhs), { symbol: lhs, children: children.reverse() });
}

/**
 * What a terminal meets once the reductions on it are made, or null if they never end.
 * @param {Frame} stack
 * @param {number} terminal
 * @returns {?Action}
 */
function outlook(stack, terminal) {
  // Endless reductions either make the stack grow without bound, or bring a stack back. That puts
  // the same state on the very same frame twice.
  /** @type {Map<Frame, Set<number>>} */
  const statesOn = new Map();
  for (
    let lowest = stack.depth;
    stack.depth - lowest <= stateCount;
    lowest = Math.min(lowest, stack.depth)
  ) {
    const action = actionOf(stack.state, terminal);
    if (action.kind !== "reduce") return action;
    stack = reduced(stack, action.rule);
    const seen = statesOn.get(stack.below) ?? new Set();
    if (seen.has(stack.state)) break;
    statesOn.set(stack.below, seen.add(stack.state));
  }
  return null;
}

/**
 * @param {Frame} stack
 * @returns {Accepts}
 */
function acceptor(stack) {
  return (terminal) => (outlook(stack, terminal)?.kind ?? "error") !== "error";
}

/**
 * @param {string} text
 * @param {Scanner} scan
 * @param {number} start The start state.
 * @returns {Run}
 */
function runParser(text, scan, start) {
  /** @type {Run} */
  const run = { text, tokens: [], steps: [] };
  /** @type {Frame} */
  let stack = { state: start, node: null, below: null, depth: 0 };
  for (let position = 0; ; position++) {
    // What is expected is judged from the stack as it is before any reduction on the token.
    const accepts = acceptor(stack);
    const token = scan(accepts);
    run.tokens.push(token);
    const stop = (problem = "") => {
      const expected =
        problem && !token.problem
          ? []
          : grammar.terminals.filter((it) => it !== grammar.error && accepts(it));
      run.steps.push({ stack, position, action: { kind: "error" }, problem, expected });
      return run;
    };
    if (token.problem) return stop(token.problem);
    if (outlook(stack, token.terminal) === null) return stop("calls for reductions that never end");
    let action;
    do {
      action = actionOf(stack.state, token.terminal);
      if (action.kind === "error") return stop();
      let next = stack;
      if (action.kind === "reduce") next = reduced(stack, action.rule);
      if (action.kind === "shift") {
        next = pushed(stack, action.state, {
          symbol: token.terminal,
          children: [],
          text: text.slice(token.start, token.end),
        });
      }
      if (next.depth > report.input.maxDepth)
        return stop(`is nested deeper than the limit of ${report.input.maxDepth}`);
      if (run.steps.length === MAX_STEPS)
        return stop(`lies beyond the ${MAX_STEPS} steps that this page takes`);
      run.steps.push({ stack, position, action });
      stack = next;
    } while (action.kind === "reduce");
    if (action.kind === "accept") return run;
  }
}
