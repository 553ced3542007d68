// Questions about the states and the ACTION and GOTO table.

const states = report.states;
const stateCount = states.kernels.length;

/**
 * Where a shift or a goto leads.
 * @param {number} state
 * @param {number} symbol
 * @returns {?number}
 */
function targetOf(state, symbol) {
  if (isTerminal(symbol) && !setHas(states.shifts[state], symbol)) return null;
  const pairs = list(states.targets[state]);
  const found = 2 * partitionPoint(pairs.length / 2, (index) => pairs[2 * index] < symbol);
  return pairs[found] === symbol ? pairs[found + 1] : (states.usualTargets[symbol] ?? null);
}

/**
 * What the parser does.
 * @param {number} state
 * @param {number} terminal
 * @returns {Action}
 */
function actionOf(state, terminal) {
  if (terminal === END && states.accepting.includes(state)) return { kind: "accept" };
  const target = targetOf(state, terminal);
  if (target !== null) return { kind: "shift", state: target };
  const pairs = list(states.reductions[state]);
  for (let index = 0; index < pairs.length; index += 2) {
    if (setHas(pairs[index + 1], terminal)) return { kind: "reduce", rule: pairs[index] };
  }
  return { kind: "error" };
}

/**
 * The action, and then the other sides of its conflict.
 * @param {number} state
 * @param {number} terminal
 * @returns {Action[]}
 */
function contendersOf(state, terminal) {
  const contenders = [actionOf(state, terminal)];
  const pairs = list(states.conflicts[state]);
  const first = 2 * partitionPoint(pairs.length / 2, (index) => pairs[2 * index] < terminal);
  for (let index = first; pairs[index] === terminal; index += 2) {
    contenders.push({ kind: "reduce", rule: pairs[index + 1] });
  }
  return contenders;
}

/**
 * Whether the parser tries every one of a cell's contenders.
 * @param {number} state
 * @param {number} terminal
 * @returns {boolean}
 */
function isSplit(state, terminal) {
  if (!grammar.glr || terminal === grammar.error || !hasConflict(state)) return false;
  const contenders = contendersOf(state, terminal);
  return contenders.length > 1 && contenders[0].kind !== "error";
}

/**
 * @param {number} state
 * @returns {boolean}
 */
function hasConflict(state) {
  return report.lists[states.conflicts[state]] !== "";
}

/**
 * @param {number} state
 * @returns {Item[]}
 */
function kernelOf(state) {
  return records(list(states.kernels[state]), 2).map(([rule, dot]) => ({ rule, dot }));
}

/**
 * The nonterminals that have a goto.
 * @param {number} state
 * @returns {number[]}
 */
function gotoSymbolsOf(state) {
  return records(list(states.targets[state]), 2)
    .map(([symbol]) => symbol)
    .filter((it) => !isTerminal(it));
}

/**
 * The kernel, and then the items that closure adds, in rule order.
 * @param {number} state
 * @returns {(Item & {isKernel: boolean, lookaheads: ?SetId})[]}
 */
function itemsOf(state) {
  const sets = states.lookaheads[state] === null ? [] : list(states.lookaheads[state]);
  const kernel = kernelOf(state).map((item, index) => ({
    ...item,
    isKernel: true,
    lookaheads: sets[index] ?? null,
  }));
  const added = gotoSymbolsOf(state).flatMap((symbol, index) => {
    const lookaheads = sets[kernel.length + index] ?? null;
    return rulesByLhs.get(symbol).map((rule) => ({ rule, dot: 0, isKernel: false, lookaheads }));
  });
  return kernel.concat(added.sort((one, other) => one.rule - other.rule));
}

/**
 * The shifts and gotos, in the order of their items.
 * @param {number} state
 * @returns {{symbol: number, target: number}[]}
 */
function transitionsOf(state) {
  const symbols = new Set(itemsOf(state).map(({ rule, dot }) => grammar.rules[rule].rhs[dot]));
  symbols.delete(undefined);
  return [...symbols]
    .map((symbol) => ({ symbol, target: targetOf(state, symbol) }))
    .filter((it) => it.target !== null);
}

/**
 * The symbol of every transition into a state. A start state has none.
 * @param {number} state
 * @returns {?number}
 */
function entrySymbolOf(state) {
  const [rule, dot] = list(states.kernels[state]);
  return grammar.rules[rule].rhs[dot - 1] ?? null;
}

/**
 * @param {number} state
 * @returns {number[]}
 */
function predecessorsOf(state) {
  const symbol = entrySymbolOf(state);
  return symbol === null
    ? []
    : range(0, stateCount).filter((source) => targetOf(source, symbol) === state);
}

/**
 * The states on a shortest way from a start state to this one.
 * @param {number} state
 * @returns {number[]}
 */
function pathTo(state) {
  const path = [state];
  while (states.parents[path.at(-1)] !== path.at(-1)) path.push(states.parents[path.at(-1)]);
  return path.reverse();
}
