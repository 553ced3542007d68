// The states: a list to search, the automaton, and all about the chosen one.

const OUTCOMES = ["shift", "reduce", "error"];

/** @type {Map<ListId, string>} */
const kernelTexts = new Map();

/**
 * The kernel items, one a line, each with a space at both ends.
 * @param {number} state
 * @returns {string}
 */
function kernelText(state) {
  const id = states.kernels[state];
  if (!kernelTexts.has(id))
    kernelTexts.set(
      id,
      kernelOf(state)
        .map((item) => ` ${itemText(item)} `)
        .join("\n"),
    );
  return kernelTexts.get(id);
}

/**
 * The state with this number, then those with a kernel item that has these very words, then those
 * where they are part of a word. `->` and `.` stand for the arrow and the dot.
 * @param {string} query
 * @param {number[]} among
 * @returns {{state: number, line: string}[]}
 */
function findStates(query, among) {
  const typed = query.split(/\s+/).join(" ");
  const spelled = typed.replace(/(?<=^| )(->|\.)(?= |$)/g, (word) => (word === "." ? "•" : "→"));
  /** @type {((text: string) => boolean)[]} */
  const tests = [
    (text) => text.includes(` ${spelled} `) || text.includes(` ${typed} `),
    (text) => mentions(text, spelled),
  ];
  /** @type {{state: number, line: string}[][]} */
  const ranks = [[], [], []];
  for (const state of among) {
    const text = kernelText(state);
    const rank =
      String(state) === query ? 0 : 1 + tests.findIndex((passes) => passes(text)) || null;
    if (rank !== null)
      ranks[rank].push({
        state,
        line: text
          .split("\n")
          .find(tests[rank - 1] ?? Boolean)
          .trim(),
      });
  }
  return ranks.flat();
}

/**
 * @param {number} state
 * @returns {HTMLElement}
 */
function itemListing(state) {
  const items = itemsOf(state);
  const hasLookaheads = items[0].lookaheads !== null;
  return listing(
    ["Rule", "Item", ...(hasLookaheads ? ["Lookaheads"] : [])],
    items,
    24,
    ({ rule, dot, isKernel, lookaheads }) => {
      const cells = [grammar.rules[rule].number, ruleElement(grammar.rules[rule], dot)];
      return row(hasLookaheads ? [...cells, symbolList(setMembers(lookaheads), 5)] : cells, {
        class: isKernel && "kernel",
      });
    },
  );
}

/**
 * The entries of a state's row, conflicts first, with equal ones together.
 * @param {number} state
 * @returns {HTMLElement}
 */
function actionListing(state) {
  /** @type {Map<string, number[]>} */
  const groups = new Map();
  for (const terminal of grammar.terminals)
    addToGroup(groups, contendersOf(state, terminal).map(actionText).join("/"), terminal);
  groups.delete("");
  const entries = [...groups.values()].map((symbols) => ({
    symbols,
    actions: contendersOf(state, symbols[0]),
  }));
  const weight = (/** @type {{actions: Action[]}} */ { actions }) =>
    actions.length > 1 ? 0 : actions[0].kind === "shift" ? 2 : 1;
  entries.sort((one, other) => weight(one) - weight(other));
  return listing(["On", "ACTION"], entries, 12, ({ symbols, actions }) => {
    const joint = isSplit(state, symbols[0]) ? "and also " : "rather than ";
    const phrases = actions.map((action, index) =>
      html("div", {}, index > 0 && joint, actionPhrase(action)),
    );
    return row([symbolList(symbols, 5), phrases], { class: actions.length > 1 && "conflict" });
  });
}

/**
 * @param {number} state
 * @returns {Content}
 */
function stateDetails(state) {
  const [start, ...way] = pathTo(state);
  const sources = predecessorsOf(state);
  const gotos = gotoSymbolsOf(state);
  const decisions = records(list(states.decisions[state]), 3);
  const drawGoto = (/** @type {number} */ symbol) =>
    row([
      symbolList([symbol]),
      stateLink(targetOf(state, symbol), `state ${targetOf(state, symbol)}`),
    ]);
  const drawDecision = (/** @type {number[]} */ [terminal, rule, outcome]) =>
    row([symbolList([terminal]), ruleElement(grammar.rules[rule]), OUTCOMES[outcome]]);
  const drawMove = (/** @type {number} */ next) => [
    " ",
    symbolElement(entrySymbolOf(next)),
    " ",
    stateLink(next),
  ];
  return [
    html(
      "div",
      { class: "card-head" },
      html("h3", {}, `State ${state}`),
      hasConflict(state) &&
        html("a", { class: "badge conflict", href: address("conflicts") }, "conflict"),
      html("a", { href: address("table", state) }, "Its row in the table"),
    ),
    way.length > 0 &&
      html(
        "p",
        {},
        html("span", { class: "aside" }, "Shortest stack: "),
        inPortions(html("code", {}, stateLink(start)), way, 30, drawMove),
      ),
    sources.length > 0 &&
      html("p", {}, html("span", { class: "aside" }, "Reached from: "), stateList(sources)),
    html(
      "div",
      { class: "columns" },
      itemListing(state),
      html(
        "div",
        {},
        actionListing(state),
        gotos.length > 0 && listing(["After", "GOTO"], gotos, 10, drawGoto),
        decisions.length > 0 &&
          listing(["On", "Against", "Precedence chose"], decisions, 8, drawDecision),
      ),
    ),
  ];
}

/**
 * Opens at a state.
 * @returns {View}
 */
function statesView() {
  const whole = wholeScene();
  const [drawing, details] = [
    html("div", { class: "card automaton" }),
    html("article", { class: "card", id: "state" }),
  ];
  const [tally, results] = [
    html("p", { class: "aside", role: "status" }),
    html("div", { class: "results" }),
  ];
  const search = searchBox("Number, symbol or item", () => find());
  const onlyConflicts = html("input", { type: "checkbox", onchange: () => find() });
  let chosen = 0;

  const find = () => {
    const among = range(0, stateCount).filter(
      (state) => !onlyConflicts.checked || hasConflict(state),
    );
    const found = findStates(search.value.trim(), among);
    tally.textContent = count(found.length, "state");
    results.replaceChildren();
    inPortions(results, found, 100, ({ state, line }) => {
      const attributes = {
        href: address("states", state),
        title: line,
        class: hasConflict(state) && "conflict",
        "aria-current": state === chosen && "true",
      };
      return html("a", attributes, html("b", {}, state), " ", line);
    });
  };
  search.addEventListener(
    "keydown",
    (event) => event.key === "Enter" && results.querySelector("a")?.click(),
  );

  const open = (/** @type {string[]} */ [part]) => {
    chosen = indexIn(part, stateCount) ?? chosen;
    const [wasInDrawing, wasInDetails] = [drawing, details].map((it) =>
      it.contains(document.activeElement),
    );
    const scene = whole ?? sceneAround(chosen);
    const picture = drawAutomaton(scene, chosen);
    const legend = `${whole ? "The whole automaton" : `Around state ${chosen}`}, with kernel items. Blue leads to the chosen state, and orange from it. ${scene.note}`;
    replaceContent(drawing, picture, html("p", { class: "aside" }, legend));
    replaceContent(details, stateDetails(chosen));
    for (const link of results.querySelectorAll("a"))
      link.ariaCurrent = link.hash === address("states", chosen) ? "true" : null;
    const box = picture.querySelector(".state-box.lit");
    centreIn(picture, box);
    if (wasInDrawing || wasInDetails) focusOn(wasInDrawing ? box : details);
  };
  find();
  const filter =
    report.findings.causes.length > 0 && html("label", {}, onlyConflicts, " With conflicts");
  const finder = html(
    "div",
    { class: "finder" },
    search,
    html("div", { class: "card-head" }, tally, filter),
    results,
  );
  return {
    element: html("section", { class: "states" }, finder, html("div", {}, drawing, details)),
    open,
  };
}
