// The rules, as text and as railroad diagrams.

const CARDS_AT_FIRST = 20;
const RULES_AT_FIRST = 14;

/**
 * @typedef {object} Entry What one card shows.
 * @property {string} name
 * @property {string} head
 * @property {?number} symbol
 * @property {string} place
 * @property {boolean} generated
 * @property {?WrittenRule} written
 * @property {Rule[]} rules The plain rules, if it is a nonterminal.
 * @property {Part[][]} sides What its diagram shows.
 */

/**
 * @param {?Nonterminal} nonterminal
 * @param {?WrittenRule} written
 * @returns {Entry}
 */
function entryOf(nonterminal, written) {
  const { symbol, place } = nonterminal ?? written;
  const name = written?.name ?? nameOf(symbol);
  const rules = nonterminal ? rulesByLhs.get(symbol).map((id) => grammar.rules[id]) : [];
  const sides = written?.alternatives.map((it) => it.parts) ?? rules.map((rule) => rule.rhs);
  const generated = nonterminal?.generated ?? false;
  return { name, head: written?.head ?? name, symbol, place, generated, written, rules, sides };
}

/** The written rules in their order, and then the other nonterminals. */
const ruleEntries = (() => {
  const others = new Map(grammar.nonterminals.map((it) => [it.symbol, it]));
  const written = report.written.map((rule) => entryOf(others.get(rule.symbol), rule));
  for (const rule of report.written) others.delete(rule.symbol);
  return [...written, ...[...others.values()].map((it) => entryOf(it, null))];
})();

/**
 * Whether it only spells out what a written rule's diagram shows.
 * @param {Entry} entry
 * @returns {boolean}
 */
function isExpansion(entry) {
  return entry.generated && writtenRules.size > 0;
}

/**
 * The names of the tokens and rules in a part.
 * @param {Part} part
 * @returns {string[]}
 */
function namesIn(part) {
  if (typeof part === "number") return [nameOf(part)];
  if ("terminal" in part) return [part.terminal];
  if ("parameter" in part) return [];
  if ("rule" in part) return [part.rule, ...part.arguments.flatMap(namesIn)];
  if ("loop" in part) return [part.loop, part.separator ?? []].flat().flatMap(namesIn);
  return ("choice" in part ? part.choice : part.sequence).flatMap(namesIn);
}

/** @type {Map<string, Entry[]>} The entries that have each name in their diagrams. */
const usersByName = new Map();
for (const entry of ruleEntries.filter((it) => !isExpansion(it))) {
  for (const name of new Set(entry.sides.flat().flatMap(namesIn)))
    if (name !== entry.name) addToGroup(usersByName, name, entry);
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
 * @param {Entry} entry
 * @param {boolean} asLoops
 * @param {?number} litNumber A rule to light up.
 * @returns {HTMLElement}
 */
function entryCard(entry, asLoops, litNumber) {
  const { name, head, symbol, place, generated, written, rules, sides } = entry;
  const isItself = (/** @type {Part} */ part) =>
    (asLoops || generated) &&
    (typeof part === "number" ? part === symbol : "rule" in part && part.label === head);
  const drawText = (/** @type {{text: string}} */ { text }) =>
    html("li", {}, html("span", { class: "number" }), html("code", {}, `→ ${text}`));
  const length = Math.max(rules.length, sides.length);
  const body = html("div", { class: "definition" });
  const show = (/** @type {number} */ limit) => {
    const onclick = () => {
      show(length);
      focusOn(body);
    };
    const more =
      limit < length &&
      html("button", { type: "button", class: "more", onclick }, `All ${count(length, "rule")}`);
    const list =
      symbol === null
        ? html("ul", { class: "rules" }, written.alternatives.slice(0, limit).map(drawText))
        : ruleList(rules.slice(0, limit), litNumber);
    const shown = sides.length <= RULES_AT_FIRST + 2 ? sides : sides.slice(0, limit);
    replaceContent(body, html("div", {}, list, more), drawRailroad(head, shown, isItself));
  };
  show(litNumber !== null || length <= RULES_AT_FIRST + 2 ? length : RULES_AT_FIRST);
  const drawUser = (/** @type {Entry} */ user) => [
    html("a", { class: "nonterminal", href: address("grammar", user.symbol ?? user.name) }, user.head),
    " ",
  ];
  const users = usersByName.get(name) ?? [];
  const facts = [
    grammar.starts.includes(symbol) && "start symbol · ",
    written?.inline === true && "%inline · ",
    generated ? `generated for ${place}` : place,
    users.length > 0 && [" · used by ", inPortions(html("code"), users, 6, drawUser)],
  ];
  return html(
    "article",
    { class: "card" },
    html(
      "div",
      { class: "card-head" },
      html("h3", {}, html("code", { class: "nonterminal" }, head)),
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
 * Opens at a nonterminal, by its number or its written name, and at the number of one of its rules.
 * @returns {View}
 */
function grammarView() {
  const cards = html("div");
  const search = searchBox("Find a symbol", () => draw());
  const loops = html("input", { type: "checkbox", onchange: () => draw() });
  const isLong = ruleEntries.filter((it) => !isExpansion(it)).length > CARDS_AT_FIRST;

  /** @type {(chosen?: Entry, litNumber?: ?number) => void} */
  const draw = (chosen, litNumber = null) => {
    const query = search.value.trim();
    // Those of the very name come first, then those with it in their name, then those that use it.
    const rank = (/** @type {Entry} */ { name, sides }) => {
      const uses = () => sides.flat().flatMap(namesIn).some((it) => mentions(it, query));
      return name === query ? 0 : mentions(name, query) ? 1 : uses() ? 2 : 3;
    };
    /** @type {Entry[][]} */
    const ranks = [[], [], [], []];
    for (const entry of ruleEntries)
      if (!isExpansion(entry) || entry === chosen || entry.name === query)
        ranks[rank(entry)].push(entry);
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
    inPortions(cards, found.slice(skipped), CARDS_AT_FIRST, (entry) => {
      const card = entryCard(entry, loops.checked, entry === chosen ? litNumber : null);
      card.classList.toggle("chosen", entry === chosen);
      return card;
    });
  };

  const open = (/** @type {string[]} */ [key = "", number]) => {
    const chosen = ruleEntries.find(
      (it) => (it.symbol !== null && String(it.symbol) === key) || it.written?.name === key,
    );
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
