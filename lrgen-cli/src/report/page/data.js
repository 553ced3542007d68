// The JSON that `lrgen report` puts in the page, and the lists of numbers within it.
//
// A symbol is a number: the terminals from 0, which is the end marker, and then the nonterminals.
// A rule is its position in `rules`; users know it by its `number`.

/** @typedef {number} ListId A position in `lists`. */
/** @typedef {ListId} SetId A list of the start and the end of each run of terminals. */
/** @typedef {{number: number, lhs: number, rhs: number[], prec: ?number, dprec: number}} Rule `dprec` is 0 for none. */
/**
 * @typedef {{kind: "shift", state: number} | {kind: "reduce", rule: number}
 *   | {kind: "accept"} | {kind: "error"}} Action
 */
/**
 * @typedef {{symbol: number, place: string, generated: boolean, nullable: boolean,
 *   first: SetId, follow: SetId}} Nonterminal
 */

/**
 * @typedef {object} GrammarData
 * @property {string[]} names By symbol.
 * @property {number} terminalCount
 * @property {number[]} terminals Those that have a column in the table, in its order.
 * @property {Nonterminal[]} nonterminals Likewise.
 * @property {number[]} starts The start symbols. State `i` is where the `i`th begins.
 * @property {?number} error The `error` token.
 * @property {boolean} glr
 * @property {Rule[]} rules
 * @property {Rule[]} uselessRules
 * @property {{directive: string, terminals: number[]}[]} precedence Loosest first.
 */

/**
 * @typedef {number | {terminal: string} | {parameter: string} | {sequence: Part[]} | {choice: Part[]}
 *   | {rule: string, label: string, arguments: Part[]} | {loop: Part, separator: ?Part}} Part
 *   What a diagram is made of. A number is a symbol, and `rule` is the name of a written rule.
 */
/**
 * @typedef {object} WrittenRule All the alternatives of one name in a `.g`.
 * @property {string} name
 * @property {string} head The name with its parameters.
 * @property {boolean} inline
 * @property {?number} symbol An `%inline` rule has none, nor has one with parameters.
 * @property {string} place
 * @property {{text: string, parts: Part[]}[]} alternatives
 */

/**
 * @typedef {object} StatesData Its arrays are by state, but for the last two.
 * @property {ListId[]} kernels A rule and a dot for each item.
 * @property {(?ListId)[]} lookaheads A set for each kernel item, and then for each goto.
 * @property {SetId[]} shifts
 * @property {ListId[]} targets A symbol and a state for each goto and each unusual shift, sorted.
 * @property {ListId[]} reductions A rule and a set for each.
 * @property {ListId[]} conflicts A terminal and a rule for each side of a conflict but the first.
 * @property {ListId[]} decisions A terminal, a rule and an outcome for each use of precedence.
 * @property {number[]} parents The state before on a shortest way here; a start state's is itself.
 * @property {number[]} usualTargets By terminal, where a shift leads if `targets` does not say.
 * @property {number[]} accepting
 */

/**
 * @typedef {object} Example
 * @property {number[]} nodes A symbol and a number of children for each node, children first.
 * @property {number} decision The node that is made at the conflict.
 * @property {number} position How many tokens come before the conflict.
 */
/** @typedef {{action: Action, example: ?Example}} Side */
/** @typedef {{state: number, terminal: number, kind: string, ambiguous: boolean, sides: Side[]}} Conflict */
/** @typedef {{count: number, states: number[], conflicts: Conflict[], hints: string[], report: string}} Cause */

/** @typedef {{terminal: ?number, soft: boolean, more: boolean, guard: boolean, join: boolean, pop: boolean, push: ?number}} Lexeme */
/**
 * @typedef {object} LexerData
 * @property {{candidates: ListId, onlySoft: ListId, row: ListId, fork?: number, atEnd?: number}[]} states
 *   The first is dead. `fork` leads to the states that look ahead, which have `atEnd`.
 * @property {{name: string, start: number, lineStart: number}[]} modes
 * @property {Lexeme[]} lexemes
 * @property {number[]} runStarts The first code point of each run of characters in one class.
 * @property {number[]} runClasses
 */

/**
 * @typedef {object} LayoutData
 * @property {?number[]} indent The three terminals of `%indent`.
 * @property {number[]} opening
 * @property {number[]} closing
 * @property {?number} implicit
 * @property {number[]} impliedBefore
 */

/**
 * @typedef {object} ReportData
 * @property {string} name
 * @property {string} method
 * @property {string} conflictCounts
 * @property {{rows: {name: string, figures: ?number[]}[], verdict: string[]}} methods
 * @property {GrammarData} grammar
 * @property {WrittenRule[]} written
 * @property {StatesData} states
 * @property {{expected: boolean, causes: Cause[], warnings: string[]}} findings
 * @property {{spellings: [string, number][], lexer: ?LexerData, layout: LayoutData, maxDepth: number, sample: string}} input
 * @property {string[]} lists
 */

/** @type {ReportData} */
const report = JSON.parse(document.getElementById("data").textContent);

/** @type {Map<ListId, number[]>} */
const readLists = new Map();

/**
 * @param {ListId} id
 * @returns {number[]}
 */
function list(id) {
  if (!readLists.has(id)) readLists.set(id, JSON.parse(`[${report.lists[id]}]`));
  return readLists.get(id);
}

/**
 * A list cut into records of one size.
 * @param {number[]} numbers
 * @param {number} size
 * @returns {number[][]}
 */
function records(numbers, size) {
  return range(0, numbers.length / size).map((index) =>
    numbers.slice(index * size, (index + 1) * size),
  );
}

/**
 * @param {number} start
 * @param {number} end
 * @returns {number[]}
 */
function range(start, end) {
  return Array.from({ length: Math.max(0, end - start) }, (_, offset) => start + offset);
}

/**
 * How many positions pass a test that none passes after one has failed.
 * @param {number} length
 * @param {(index: number) => boolean} passes
 * @returns {number}
 */
function partitionPoint(length, passes) {
  let [low, high] = [0, length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (passes(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * @param {SetId} set
 * @param {number} terminal
 * @returns {boolean}
 */
function setHas(set, terminal) {
  const bounds = list(set);
  return partitionPoint(bounds.length, (index) => bounds[index] <= terminal) % 2 === 1;
}

/**
 * The terminals of a set, with the end marker last.
 * @param {SetId} set
 * @returns {number[]}
 */
function setMembers(set) {
  const members = records(list(set), 2).flatMap(([start, end]) => range(start, end));
  return members[0] === 0 ? [...members.slice(1), 0] : members;
}

/**
 * @template K, V
 * @param {Map<K, V[]>} groups
 * @param {K} key
 * @param {V} value
 * @returns {void}
 */
function addToGroup(groups, key, value) {
  if (!groups.has(key)) groups.set(key, []);
  groups.get(key).push(value);
}

/**
 * @param {number[]} numbers
 * @returns {number} The largest, or 0 if that is more.
 */
function largest(numbers) {
  return numbers.reduce((most, number) => Math.max(most, number), 0);
}
