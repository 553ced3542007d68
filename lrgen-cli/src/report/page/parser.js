// The LR parsing algorithm (Aho, Lam, Sethi and Ullman, "Compilers", algorithm 4.44). Stacks share
// their lower frames, so every step is kept and going back costs nothing. At a split a graph
// reads ahead, and the steps are those of the one reading that is left.

/** @typedef {{symbol: number, children: TreeNode[], text?: string}} TreeNode */
/** @typedef {{state: number, node: ?TreeNode, below: ?Frame, depth: number}} Frame */
/**
 * @typedef {object} Step A configuration, and what the parser does in it.
 * @property {Frame} stack
 * @property {number} position The lookahead's position among the tokens.
 * @property {number} reach That of the last token read, which in a split lies further on.
 * @property {Action} action
 * @property {string} [problem] Why the parse stops, if an empty cell is not the reason.
 * @property {number[]} [expected] The terminals that could have come.
 * @property {number[]} [rivals] The rules of two readings, if the input is ambiguous.
 */
/** @typedef {{text: string, tokens: Token[], steps: Step[]}} Run */

/** Keeps the page responsive whatever is pasted into it. */
const MAX_STEPS = 200_000;
const TOO_LONG = `lies beyond the ${MAX_STEPS} steps that this page takes`;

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
 * @returns {?(Action | {kind: "split"})}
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
    if (isSplit(stack.state, terminal)) return { kind: "split" };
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
 * @param {Budget} budget
 * @returns {Accepts}
 */
function acceptor(stack, budget) {
  return (terminal) => {
    const kind = outlook(stack, terminal)?.kind ?? "error";
    return kind === "split" ? new Graph(stack, budget).accepts(terminal) : kind !== "error";
  };
}

/**
 * Reads on from a conflict on the last token of `run`, until one stack is left or none. After an
 * ambiguity it reads to the end, since input that is wrong has no reading at all.
 * @param {Run} run
 * @param {Frame} stack
 * @param {Scanner} scan
 * @param {Budget} budget
 * @returns {{actions?: Action[], rivals?: number[], problem?: string, accepts?: Accepts}}
 */
function followSplit(run, stack, scan, budget) {
  const graph = new Graph(stack, budget);
  const accepts = (/** @type {number} */ terminal) => graph.accepts(terminal);
  for (let rivals; run.tokens.length <= MAX_STEPS; run.tokens.push(scan(accepts))) {
    const { terminal, problem } = run.tokens.at(-1);
    if (problem || !accepts(terminal)) return { problem, accepts };
    const isLast = graph.fate(terminal).accepting !== null;
    const top = graph.take(terminal);
    if (top !== null && !rivals) {
      const reading = readingOf(top, MAX_STEPS);
      if (reading.actions === null) break;
      rivals = reading.rivals;
      if (!rivals) return { actions: isLast ? [...reading.actions, { kind: "accept" }] : reading.actions };
    }
    if (isLast) return { rivals };
  }
  return { problem: TOO_LONG };
}

/**
 * The position of the token at which one side of a step's split dies. It is Infinity if the side
 * lasts as long as the split does, and null if finding out takes too long.
 * @param {Run} run
 * @param {Step} step
 * @param {Action} side
 * @returns {?number}
 */
function deathOf(run, { stack, position, reach }, side) {
  const graph = new Graph(stack, { left: MAX_GRAPH_WORK / 10 }, side);
  for (let at = position; at <= reach; at++) {
    const { terminal, problem } = run.tokens[at];
    if (problem || !graph.accepts(terminal)) return graph.budget.left < 0 ? null : at;
    graph.take(terminal);
  }
  return Infinity;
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
  const budget = { left: MAX_GRAPH_WORK };
  /** @type {Frame} */
  let stack = { state: start, node: null, below: null, depth: 0 };
  let position = 0;
  /** @type {(why: {problem?: string, accepts?: Accepts, rivals?: number[]}) => Run} */
  const stop = ({ problem, accepts, rivals }) => {
    const action = /** @type {Action} */ ({ kind: "error" });
    if (budget.left < 0) problem = "has more possible readings than this page follows";
    const all = grammar.terminals.filter((it) => it !== grammar.error && accepts?.(it));
    const expected = budget.left < 0 ? [] : all;
    run.steps.push({ stack, position, reach: run.tokens.length - 1, action, problem, expected, rivals });
    return run;
  };
  for (;;) {
    // What is expected is judged from the stack as it is before any reduction on the token.
    const accepts = acceptor(stack, budget);
    const { terminal, problem } = run.tokens[run.tokens.push(scan(accepts)) - 1];
    if (problem || budget.left < 0) return stop({ problem, accepts });
    if (outlook(stack, terminal) === null) return stop({ problem: "calls for reductions that never end" });
    while (position < run.tokens.length) {
      const ahead = isSplit(stack.state, terminal)
        ? followSplit(run, stack, scan, budget)
        : { actions: [actionOf(stack.state, terminal)] };
      // If the split gets past no token, the reductions before it may have hidden some that could come.
      const isHere = position === run.tokens.length - 1;
      if (!ahead.actions) return stop(isHere && ahead.accepts ? { accepts } : ahead);
      for (const action of ahead.actions) {
        if (action.kind === "error") return stop({ accepts });
        let next = stack;
        if (action.kind === "reduce") next = reduced(stack, action.rule);
        if (action.kind === "shift") {
          const token = run.tokens[position];
          next = pushed(stack, action.state, {
            symbol: token.terminal,
            children: [],
            text: text.slice(token.start, token.end),
          });
        }
        if (next.depth > report.input.maxDepth)
          return stop({ problem: `is nested deeper than the limit of ${report.input.maxDepth}` });
        if (run.steps.length === MAX_STEPS) return stop({ problem: TOO_LONG });
        run.steps.push({ stack, position, reach: run.tokens.length - 1, action });
        if (action.kind === "accept") return run;
        if (action.kind === "shift") position++;
        stack = next;
      }
    }
  }
}
