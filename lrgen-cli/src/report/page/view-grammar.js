// The rules, as text and as railroad diagrams.

const CARDS_AT_FIRST = 20;
const RULES_AT_FIRST = 14;

/** @type {Map<number, number[]>} The nonterminals whose rules have each symbol. */
const usersBySymbol = new Map();
for (const { lhs, rhs } of grammar.rules.slice(grammar.starts.length)) {
  for (const symbol of rhs) if (symbol !== lhs) addToGroup(usersBySymbol, symbol, lhs);
}

/**
 * @param {Rule[]} rules
 * @param {?number} litNumber
 * @returns {HTMLElement}
 */
function ruleList(rules, litNumber) {
  const draw = (/** @type {Rule} */ rule) =>
    html(
      "li",
      { class: rule.number === litNumber && "lit" },
      html("span", { class: "number" }, rule.number),
      html(
        "span",
        {},
        html("code", {}, "→ ", phrase(rule.rhs)),
        rule.prec !== null && html("code", { class: "aside" }, ` %prec ${nameOf(rule.prec)}`),
        rule.dprec > 0 && html("code", { class: "aside" }, ` %dprec ${rule.dprec}`),
      ),
    );
  return html("ul", { class: "rules" }, rules.map(draw));
}

/**
 * @param {Nonterminal} nonterminal
 * @param {boolean} asLoops
 * @param {?number} litNumber A rule to light up.
 * @returns {HTMLElement}
 */
function nonterminalCard({ symbol, place, generated }, asLoops, litNumber) {
  const rules = rulesByLhs.get(symbol).map((id) => grammar.rules[id]);
  const body = html("div", { class: "definition" });
  const show = (/** @type {Rule[]} */ shown) => {
    const onclick = () => {
      show(rules);
      focusOn(body);
    };
    const more =
      shown.length < rules.length &&
      html(
        "button",
        { type: "button", class: "more", onclick },
        `All ${count(rules.length, "rule")}`,
      );
    replaceContent(
      body,
      html("div", {}, ruleList(shown, litNumber), more),
      drawRailroad(shown, asLoops || generated),
    );
  };
  show(
    litNumber !== null || rules.length <= RULES_AT_FIRST + 2
      ? rules
      : rules.slice(0, RULES_AT_FIRST),
  );
  const users = [...new Set(usersBySymbol.get(symbol))];
  const facts = [
    grammar.starts.includes(symbol) && "start symbol · ",
    generated ? `generated for ${place}` : place,
    users.length > 0 && [" · used by ", symbolList(users, 6)],
  ];
  return html(
    "article",
    { class: "card" },
    html(
      "div",
      { class: "card-head" },
      html("h3", {}, html("code", { class: "nonterminal" }, nameOf(symbol))),
      html("span", { class: "aside" }, facts),
    ),
    body,
  );
}

/** @returns {Content} */
function declarationCards() {
  const drawLevel = (/** @type {GrammarData["precedence"][0]} */ { directive, terminals }) =>
    row([html("code", {}, directive), symbolList(terminals)]);
  const drawUseless = (/** @type {Rule} */ rule) =>
    row([rule.number, html("code", {}, ruleText(rule))]);
  return [
    grammar.precedence.length > 0 &&
      html(
        "article",
        { class: "card" },
        html("h3", {}, "Precedence, loosest first"),
        listing(["Level", "Tokens"], grammar.precedence, 40, drawLevel),
      ),
    grammar.uselessRules.length > 0 &&
      html(
        "article",
        { class: "card" },
        html("h3", {}, "Rules that no sentence uses"),
        listing(["Number", "Rule"], grammar.uselessRules, 20, drawUseless),
      ),
  ];
}

/**
 * Opens at a nonterminal and the number of one of its rules.
 * @returns {View}
 */
function grammarView() {
  const cards = html("div");
  const search = searchBox("Find a symbol", () => draw());
  const loops = html("input", { type: "checkbox", onchange: () => draw() });
  const isLong = grammar.nonterminals.length > CARDS_AT_FIRST;

  /** @type {(chosen?: Nonterminal, litNumber?: ?number) => void} */
  const draw = (chosen, litNumber = null) => {
    const query = search.value.trim();
    // Those of the very name come first, then those with it in their name, then those that use it.
    const rank = (/** @type {Nonterminal} */ { symbol }) => {
      const uses = () =>
        rulesByLhs
          .get(symbol)
          .some((id) => grammar.rules[id].rhs.some((it) => mentions(nameOf(it), query)));
      return nameOf(symbol) === query ? 0 : mentions(nameOf(symbol), query) ? 1 : uses() ? 2 : 3;
    };
    /** @type {Nonterminal[][]} */
    const ranks = [[], [], [], []];
    for (const nonterminal of grammar.nonterminals) ranks[rank(nonterminal)].push(nonterminal);
    const found = ranks.slice(0, 3).flat();
    const skipped = chosen && isLong ? found.indexOf(chosen) : 0;
    replaceContent(
      cards,
      found.length === 0 && html("p", { class: "aside" }, "No rule has such a symbol."),
      skipped > 0 &&
        html(
          "p",
          {},
          html("a", { href: address("grammar") }, `${count(skipped, "nonterminal")} before this`),
        ),
    );
    inPortions(cards, found.slice(skipped), CARDS_AT_FIRST, (nonterminal) => {
      const card = nonterminalCard(
        nonterminal,
        loops.checked,
        nonterminal === chosen ? litNumber : null,
      );
      card.classList.toggle("chosen", nonterminal === chosen);
      return card;
    });
  };

  const open = (/** @type {string[]} */ [symbol, number]) => {
    const chosen = grammar.nonterminals.find((it) => String(it.symbol) === symbol);
    search.value = "";
    draw(chosen, indexIn(number, Infinity));
    if (!chosen) return;
    const card = cards.querySelector(".chosen");
    focusOn(card);
    card.scrollIntoView({ block: "nearest" });
    card.querySelector("li.lit")?.scrollIntoView({ block: "nearest" });
  };
  const tools = html(
    "div",
    { class: "tools" },
    search,
    html("label", {}, loops, " Draw left recursion as loops"),
  );
  return { element: html("section", {}, tools, cards, declarationCards()), open };
}
