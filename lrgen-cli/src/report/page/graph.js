// The graph-structured stack that follows every side of a conflict under `%glr` (Tomita, "Efficient
// Parsing for Natural Language", 1985). As in the engine, a reduction goes down one edge at a time,
// and those that meet go on as one. So the time is cubic, and hidden left recursion is only a loop.

/**
 * @typedef {object} Vertex A state that some stacks share.
 * @property {number} state
 * @property {?Edge[]} edges Those of a frame are made when they are first needed.
 * @property {boolean} isLinear Whether just one stack ends here.
 * @property {Frame} [frame] What it stands for, if it was on the stack before the split.
 */
/**
 * @typedef {object} Edge A symbol. One that was on the stack before has neither `shift` nor `walks`.
 * @property {Vertex} below
 * @property {Action} [shift]
 * @property {Walk[]} [walks] The reductions that gave it.
 */
/**
 * @typedef {object} Walk A reduction that has come down to some vertex.
 * @property {number} rule
 * @property {number} remaining How many symbols it has still to pop.
 * @property {?Edge} edge The one that it popped last.
 * @property {?Walk} rest What it was before that.
 * @property {boolean} isAmbiguous Whether it has come here in another way too.
 */
/** @typedef {{shifts: [Vertex, Action][], accepting: ?Vertex}} Fate */
/** @typedef {{left: number}} Budget */

/** How much work the graphs of one run may do. Popping a symbol counts twice. */
const MAX_GRAPH_WORK = 6_000_000;

/**
 * @param {Frame} frame
 * @returns {Vertex}
 */
function vertexOf(frame) {
  return { state: frame.state, edges: null, isLinear: true, frame };
}

/**
 * @param {Vertex} vertex
 * @returns {Edge[]}
 */
function edgesOf(vertex) {
  return (vertex.edges ??= vertex.frame.below ? [{ below: vertexOf(vertex.frame.below) }] : []);
}

/**
 * Finds which of some new vertices end just one stack. The first edge of each leads to an older one.
 * @param {Iterable<Vertex>} vertices
 * @returns {void}
 */
function markLinear(vertices) {
  for (const it of vertices) it.isLinear = it.edges.length === 1 && it.edges[0].below.isLinear;
}

class Graph {
  /**
   * @param {Frame} stack
   * @param {Budget} budget
   * @param {?Action} side The only first action, if the other sides are left out.
   */
  constructor(stack, budget, side = null) {
    this.frontier = [vertexOf(stack)];
    this.budget = budget;
    this.side = side;
    /** @type {Map<number, Fate>} What became of each terminal that was tried since the last shift. */
    this.fates = new Map();
  }

  /**
   * Whether some stack takes a terminal. None does once the budget is spent.
   * @param {number} terminal
   * @returns {boolean}
   */
  accepts(terminal) {
    const { shifts, accepting } = this.fate(terminal);
    return this.budget.left >= 0 && (shifts.length > 0 || accepting !== null);
  }

  /**
   * @param {number} terminal
   * @returns {Fate}
   */
  fate(terminal) {
    if (!this.fates.has(terminal)) this.fates.set(terminal, this.reduce(terminal));
    return this.fates.get(terminal);
  }

  /**
   * Makes all the reductions on a terminal. They change no older vertex, so another can be tried.
   * @param {number} terminal
   * @returns {Fate}
   */
  reduce(terminal) {
    /** @type {Fate} */
    const fate = { shifts: [], accepting: null };
    /** @type {Map<number, Vertex>} The new vertices, by state. */
    const made = new Map();
    /** @type {Map<Vertex, {walks: Map<number, Walk>, gotos: Map<number, Edge>}>} */
    const visits = new Map();
    const visitsTo = (/** @type {Vertex} */ vertex) =>
      visits.get(vertex) ?? visits.set(vertex, { walks: new Map(), gotos: new Map() }).get(vertex);
    /** @type {[Vertex, Walk][]} */
    const pending = [];
    /** @type {(rest: Walk, edge: Edge) => void} */
    const pop = (rest, edge) => {
      const { rule, remaining } = rest;
      this.budget.left--;
      pending.push([edge.below, { rule, remaining: remaining - 1, edge, rest, isAmbiguous: false }]);
    };
    /** @type {(vertex: Vertex, side?: ?Action) => void} */
    const act = (vertex, side = null) => {
      const { state } = vertex;
      const all = isSplit(state, terminal) ? contendersOf(state, terminal) : [actionOf(state, terminal)];
      for (const action of side ? [side] : all) {
        if (action.kind === "shift") fate.shifts.push([vertex, action]);
        if (action.kind === "accept") fate.accepting = vertex;
        if (action.kind !== "reduce") continue;
        const [rule, remaining] = [action.rule, grammar.rules[action.rule].rhs.length];
        pending.push([vertex, { rule, remaining, edge: null, rest: null, isAmbiguous: false }]);
      }
    };
    /** @type {(below: Vertex, walk: Walk) => void} */
    const complete = (below, walk) => {
      const { lhs } = grammar.rules[walk.rule];
      const { gotos } = visitsTo(below);
      if (gotos.has(lhs)) return void gotos.get(lhs).walks.push(walk);
      const [state, edge] = [targetOf(below.state, lhs), { below, walks: [walk] }];
      gotos.set(lhs, edge);
      if (!made.has(state)) act(made.set(state, { state, edges: [], isLinear: false }).get(state));
      made.get(state).edges.push(edge);
      for (const passed of visitsTo(made.get(state)).walks.values()) {
        if (passed.remaining > 0) pop(passed, edge);
      }
    };

    for (const vertex of this.frontier) act(vertex, this.side);
    while (pending.length > 0 && --this.budget.left >= 0) {
      const [vertex, walk] = pending.pop();
      const { walks } = visitsTo(vertex);
      const key = walk.remaining * grammar.rules.length + walk.rule;
      if (walks.has(key)) {
        walks.get(key).isAmbiguous = true;
        continue;
      }
      walks.set(key, walk);
      if (walk.remaining === 0) complete(vertex, walk);
      else for (const edge of edgesOf(vertex)) pop(walk, edge);
    }
    markLinear(made.values());
    return fate;
  }

  /**
   * Takes a terminal that it accepts. Gives the top of the only stack, if one is left.
   * @param {number} terminal
   * @returns {?Vertex}
   */
  take(terminal) {
    const { shifts, accepting } = this.fate(terminal);
    if (accepting !== null) return accepting;
    /** @type {Map<number, Vertex>} */
    const tops = new Map();
    for (const [below, shift] of shifts) {
      const { state } = /** @type {{state: number}} */ (shift);
      if (!tops.has(state)) tops.set(state, { state, edges: [], isLinear: false });
      tops.get(state).edges.push({ below, shift });
    }
    markLinear(tops.values());
    [this.frontier, this.side, this.fates] = [[...tops.values()], null, new Map()];
    return tops.size === 1 && this.frontier[0].isLinear ? this.frontier[0] : null;
  }
}

/**
 * The actions that make the stack which ends in `top`, or why there is no one way to make it.
 * @param {Vertex} top
 * @param {number} limit With more actions than this, it gives null for them.
 * @returns {{actions: ?Action[], rivals?: number[]}} `rivals` has the rules of two readings.
 */
function readingOf(top, limit) {
  /** @type {Edge[]} */
  const pending = [];
  for (let vertex = top; !vertex.frame; vertex = vertex.edges[0].below) pending.push(vertex.edges[0]);
  pending.reverse();
  /** @type {Action[]} */
  const actions = [];
  while (pending.length > 0 && actions.length <= limit) {
    const { shift, walks } = pending.pop();
    if (shift) actions.push(shift);
    if (!walks) continue;
    // A rule with no `%dprec` neither beats another nor is beaten.
    const rank = (/** @type {Walk} */ walk) => grammar.rules[walk.rule].dprec;
    const best = largest(walks.map(rank));
    const [first, second] = walks.filter((it) => [0, best].includes(rank(it)));
    if (second) return { actions: [], rivals: [first.rule, second.rule] };
    actions.push({ kind: "reduce", rule: first.rule });
    for (let walk = first; walk.edge !== null; walk = walk.rest) {
      if (walk.isAmbiguous) return { actions: [], rivals: [first.rule, first.rule] };
      pending.push(walk.edge);
    }
  }
  return { actions: pending.length > 0 ? null : actions.reverse() };
}
