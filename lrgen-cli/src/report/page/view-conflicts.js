// The conflicts by root cause, each with a derivation for both sides, and the warnings.

/** A larger derivation is shown as an excerpt at first. */
const MAX_WHOLE_DERIVATION = 24;

/** @type {Map<number, string>} A short way to type each token by name. */
const wordsByTerminal = new Map();
for (const [word, terminal] of spellings) {
  if (word === nameOf(terminal) || !wordsByTerminal.has(terminal))
    wordsByTerminal.set(terminal, word);
}

/**
 * The sentence with a dot at the conflict, and a link to the stepper.
 * @param {Derivation} derivation
 * @param {number} position
 * @returns {HTMLElement}
 */
function drawSentence({ root, tokens }, position) {
  const symbols = tokens.map((token) => token.symbol);
  const typed = symbols.map((symbol) => wordsByTerminal.get(symbol));
  const start = grammar.starts.indexOf(root.symbol);
  const href = address("stepper", typed.join(" "), start, "names");
  const canStep = start >= 0 && !typed.includes(undefined);
  return html(
    "p",
    {},
    html("code", {}, phrase(symbols, position)),
    " ",
    canStep && html("a", { href }, "Step through it"),
  );
}

/**
 * @param {Conflict} conflict
 * @param {boolean} isWhole
 * @returns {Content}
 */
function drawSides({ state, terminal, ambiguous, sides }, isWhole) {
  const taken = isSplit(state, terminal) ? null : actionText(actionOf(state, terminal));
  /** @type {Map<string, number>} */
  const shapes = new Map();
  const derivations = sides.map(({ example }) => example && derivationOf(example, shapes));
  return sides.map(({ action, example }, index) => {
    const title = html(
      "h4",
      {},
      actionPhrase(action),
      actionText(action) === taken && [
        " ",
        html("span", { class: "badge" }, "the parser's choice"),
      ],
    );
    const own = derivations[index];
    if (own === null) {
      return html(
        "div",
        { class: "side" },
        title,
        html(
          "p",
          { class: "aside" },
          "No sentence takes this side, or none that is short enough to show.",
        ),
      );
    }
    const { root, marked } = isWhole
      ? { root: own.root, marked: own.crux.slice(0, 1) }
      : excerptOf(own, ambiguous ? derivations[1 - index] : null);
    const tree = drawForest("The derivation", [root], marked);
    requestAnimationFrame(() => centreIn(tree, tree.querySelector(".node.lit")));
    // Trees that are too wide to stand side by side go one above the other.
    const style = `flex-basis: max(20rem, ${tree.querySelector("svg").style.minWidth} + 2rem)`;
    return html("div", { class: "side", style }, title, drawSentence(own, example.position), tree);
  });
}

/**
 * @param {Conflict} conflict
 * @returns {Content}
 */
function drawConflict(conflict) {
  const { state, terminal, kind, ambiguous } = conflict;
  const isSmall = conflict.sides.every(
    ({ example }) => (example?.nodes.length ?? 0) / 2 <= MAX_WHOLE_DERIVATION,
  );
  const sides = html("div", { class: "sides" }, drawSides(conflict, isSmall));
  const whole = html("input", {
    type: "checkbox",
    onchange: () => replaceContent(sides, drawSides(conflict, whole.checked)),
  });
  const cell = html("a", { href: address("table", state, terminal) }, "table's cell");
  return [
    html(
      "h3",
      {},
      `${kind} on `,
      html("code", {}, symbolElement(terminal)),
      " in ",
      stateLink(state, `state ${state}`),
      ambiguous && [" ", html("span", { class: "badge conflict" }, "ambiguous")],
    ),
    html(
      "p",
      { class: "aside card-head" },
      html(
        "span",
        {},
        ambiguous && "One sentence has two derivations. ",
        "At the dot, the ",
        cell,
        isSplit(state, terminal) ? " allows both actions, and the parser tries both." : " allows both actions.",
      ),
      !isSmall && html("label", {}, whole, " Whole trees"),
    ),
    sides,
  ];
}

/**
 * A diagnostic's hint, whose code is quoted or indented.
 * @param {string} hint
 * @returns {HTMLElement}
 */
function drawHint(hint) {
  const pieces = hint.replace(/(?<!^ .*)\n(?! )/gm, " ").split(/(`.+?`|^ .*$)/m);
  const draw = (/** @type {string} */ piece, /** @type {number} */ index) =>
    index % 2 === 0 ? piece : html("code", {}, piece.replace(/^`(.*)`$/, "$1"));
  return html("p", { class: "hint" }, pieces.map(draw));
}

/**
 * @param {Cause} cause
 * @returns {HTMLElement}
 */
function drawCause(cause) {
  const shown = html("div", {}, drawConflict(cause.conflicts[0]));
  const options = cause.conflicts.map(({ state, terminal }) =>
    html("option", {}, `${nameOf(terminal)} in state ${state}`),
  );
  const picker = html(
    "select",
    { onchange: () => replaceContent(shown, drawConflict(cause.conflicts[picker.selectedIndex])) },
    options,
  );
  return html(
    "article",
    { class: "card" },
    shown,
    cause.hints.map(drawHint),
    cause.count > 1 &&
      html(
        "div",
        { class: "card-head" },
        html("label", {}, "Show ", picker),
        html(
          "span",
          { class: "aside" },
          `${count(cause.count, "conflict")} have this cause, in ${cause.states.length > 1 ? "states" : "state"} `,
          stateList(cause.states),
        ),
      ),
    html(
      "details",
      {},
      html("summary", {}, "In the grammar's text"),
      html("pre", { tabindex: 0 }, cause.report),
    ),
  );
}

/** @returns {View} */
function conflictsView() {
  const { causes, expected } = report.findings;
  const allowed = grammar.glr
    ? "They are no errors: the parser splits, and follows each side as far as the input allows."
    : "That is just what the grammar expects.";
  const standing = expected ? allowed : "The grammar does not expect that, so it does not build.";
  const lead = html(
    "p",
    { class: "lead" },
    `${report.conflictCounts}, from ${count(causes.length, "cause")}. ${standing}`,
  );
  return { element: html("section", {}, lead, inPortions(html("div"), causes, 8, drawCause)) };
}

/** @returns {View} */
function warningsView() {
  const draw = (/** @type {string} */ text) => html("pre", { class: "card", tabindex: 0 }, text);
  return { element: inPortions(html("section"), report.findings.warnings, 30, draw) };
}
