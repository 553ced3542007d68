// The ACTION and GOTO table, with a way to any cell.

/**
 * The rules that `r2` and the like stand for, if they are few.
 * @returns {Content}
 */
function ruleKey() {
  const rules = grammar.rules
    .slice(grammar.starts.length)
    .sort((one, other) => one.number - other.number);
  return (
    rules.length <= 40 &&
    html(
      "div",
      { class: "card" },
      listing(["Number", "Rule"], rules, rules.length, (rule) =>
        row([rule.number, ruleElement(rule)]),
      ),
    )
  );
}

/**
 * Opens at a state and a symbol.
 * @returns {View}
 */
function tableView() {
  const grid = new Grid();
  const seek = () => {
    const query = symbolField.value.trim();
    const symbol =
      gridSymbols.find((it) => nameOf(it) === query) ??
      gridSymbols.find((it) => query !== "" && mentions(nameOf(it), query));
    grid.mark([
      { state: indexIn(stateField.value.trim(), stateCount) ?? 0, symbol: symbol ?? null },
    ]);
  };
  const [stateField, symbolField] = [
    searchBox("Go to a state", seek),
    searchBox("Go to a symbol", seek),
  ];

  const open = (/** @type {string[]} */ [statePart, symbolPart]) => {
    const [state, symbol] = [
      indexIn(statePart, stateCount),
      indexIn(symbolPart, grammar.names.length),
    ];
    stateField.value = String(state ?? "");
    symbolField.value = symbol === null ? "" : nameOf(symbol);
    if (state === null) return grid.mark([]);
    // A row of a large table is mostly empty, so the view goes to where it has something.
    const isFilled = (/** @type {number} */ it) =>
      isTerminal(it) && actionOf(state, it).kind !== "error";
    grid.mark([
      { state, symbol: symbol ?? (grid.isWhole ? null : (gridSymbols.find(isFilled) ?? null)) },
    ]);
    focusOn(grid.element);
  };
  const legend = html(
    "span",
    { class: "aside" },
    "s5 shifts to state 5, r2 reduces by rule 2, and an empty cell is an error. ",
    grammar.glr ? "In a conflict the parser tries every action." : "In a conflict the first action wins.",
  );
  const tools = html("div", { class: "tools" }, stateField, symbolField, legend);
  return {
    element: html(
      "section",
      {},
      tools,
      html("div", { class: "whole-table" }, grid.element, ruleKey()),
    ),
    open,
  };
}
