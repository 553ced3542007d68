// Runs the parser on an input, a step at a time in either direction.

const MAX_FRAMES = 40;
const MAX_TOKENS_AROUND = 30;
const MAX_REDUCTIONS = 200;

/**
 * The top of a stack, lowest first.
 * @param {Frame} stack
 * @returns {Frame[]}
 */
function topFrames(stack) {
  const frames = [];
  for (let frame = stack; frame !== null && frames.length < MAX_FRAMES; frame = frame.below)
    frames.push(frame);
  return frames.reverse();
}

/**
 * @param {Frame[]} frames
 * @param {number} handleLength
 * @returns {Content}
 */
function drawStack(frames, handleLength) {
  const draw = (/** @type {Frame} */ { state, node }, /** @type {number} */ index) =>
    html(
      "span",
      { class: `frame${index >= frames.length - handleLength ? " lit" : ""}` },
      node !== null && [symbolElement(node.symbol), " "],
      stateLink(state),
    );
  return [
    frames[0].below !== null && "… ",
    frames.map((frame, index) => [draw(frame, index), " "]),
  ];
}

/**
 * @param {Run} run
 * @param {number} position
 * @returns {Content}
 */
function drawRemaining(run, position) {
  const tokens = run.tokens.slice(position, position + MAX_TOKENS_AROUND);
  const unread = run.text.slice(tokens.at(-1).end).trim();
  const draw = (/** @type {Token} */ token, /** @type {number} */ index) =>
    html(
      "span",
      {
        class: `frame terminal${index === 0 ? " lit" : ""}`,
        title: token.problem ?? nameOf(token.terminal),
      },
      tokenText(run, token),
    );
  return [
    tokens.map((token, index) => [draw(token, index), " "]),
    html("span", { class: "aside" }, shortened(unread, 40)),
  ];
}

/**
 * What a step does, in words.
 * @param {Run} run
 * @param {number} index
 * @returns {Content}
 */
function describeStep(run, index) {
  const { stack, position, reach, action, problem, expected, rivals } = run.steps[index];
  const token = run.tokens[position];
  const splits = !token.problem && isSplit(stack.state, token.terminal);
  const split = splits && describeSplit(run, run.steps[index]);
  if (action.kind === "error") {
    const found = tokenPhrase(run, run.tokens[reach]);
    const refuser = splits ? "no side has an" : `state ${stack.state} has no`;
    const reason = problem ? [found, ` ${problem}.`] : [`${refuser} action on `, found, "."];
    return [
      html("span", { class: "badge conflict" }, "error"),
      " ",
      rivals ? describeAmbiguity(rivals) : reason,
      expected.length > 0 && [" Expected: ", symbolList(expected)],
      split,
    ];
  }
  if (action.kind === "accept")
    return [
      html("span", { class: "badge accepted" }, "accept"),
      " The input is a sentence of the grammar.",
      split,
    ];
  const next = run.steps[index + 1].stack;
  const [, ...losers] = contendersOf(stack.state, token.terminal);
  return [
    actionPhrase(action),
    action.kind === "reduce" && [
      ", then go from ",
      stateLink(next.below.state),
      " to ",
      stateLink(next.state),
    ],
    split,
    !splits && losers.length > 0 && [
      " ",
      html(
        "span",
        { class: "badge conflict" },
        `conflict: rather than ${losers.map(actionText).join(", ")}`,
      ),
    ],
  ];
}

/**
 * The ACTION cell of a step, and the GOTO cell of a reduction.
 * @param {Run} run
 * @param {number} index
 * @returns {Cell[]}
 */
function cellsInUse(run, index) {
  const { stack, position, action } = run.steps[index];
  const cell = { state: stack.state, symbol: run.tokens[position].terminal ?? null };
  if (action.kind !== "reduce") return [cell];
  const next = run.steps[index + 1].stack;
  return [cell, { state: next.below.state, symbol: next.node.symbol }];
}

/**
 * The rules that were reduced before a step.
 * @param {Run} run
 * @param {number} index
 * @returns {Content}
 */
function drawReductions(run, index) {
  const rules = run.steps
    .slice(0, index)
    .flatMap(({ action }) => (action.kind === "reduce" ? [grammar.rules[action.rule]] : []));
  const draw = (/** @type {Rule} */ rule) => [
    html("span", { title: ruleText(rule) }, rule.number),
    " ",
  ];
  return [rules.length > MAX_REDUCTIONS && "… ", rules.slice(-MAX_REDUCTIONS).map(draw)];
}

class Stepper {
  constructor() {
    const hasLexer = report.input.lexer !== null;
    const restart = () => {
      // The address may name an earlier input, which going back to this view would restore.
      history.replaceState(null, "", address("stepper"));
      this.restart();
    };
    const onkeydown = (/** @type {KeyboardEvent} */ event) => {
      if (event.key !== "Enter" || event.shiftKey || event.isComposing) return;
      event.preventDefault();
      this.go(this.index + 1);
    };
    this.text = html(
      "textarea",
      {
        id: "input",
        rows: 1,
        spellcheck: "false",
        autocapitalize: "off",
        "aria-label": "Input",
        placeholder: "Type an input",
        oninput: restart,
        onkeydown,
      },
      report.input.sample,
    );
    this.byName = html("input", {
      id: "by-name",
      type: "checkbox",
      checked: !hasLexer,
      onchange: restart,
    });
    this.start = html(
      "select",
      { onchange: restart },
      grammar.starts.map((symbol) => html("option", {}, nameOf(symbol))),
    );
    this.slider = html("input", {
      type: "range",
      min: 0,
      "aria-label": "Step",
      oninput: () => this.go(this.slider.valueAsNumber),
    });
    this.counter = html("span", { id: "counter", class: "aside" });
    this.stack = html("code", { id: "stack" });
    this.remaining = html("code", { id: "remaining" });
    this.action = html("div", { id: "action", role: "status" });
    this.reductions = html("code", { id: "reductions" });
    this.tree = html("div", { id: "tree" });
    this.grid = new Grid();
    /** @type {Run} */
    this.run = null;
    this.index = 0;

    /** @type {[string, string, string, () => number][]} An id, a label, a key and where it leads. */
    const moves = [
      ["first", "Start", "Home", () => 0],
      ["back", "← Back", "ArrowLeft", () => this.index - 1],
      ["forward", "Step →", "ArrowRight", () => this.index + 1],
      ["last", "End", "End", () => Infinity],
    ];
    this.buttons = moves.map(([id, label, key, target]) =>
      html(
        "button",
        { id, type: "button", "aria-keyshortcuts": key, onclick: () => this.go(target()) },
        label,
      ),
    );
    document.addEventListener("keydown", (event) => {
      const move = moves.find(([, , key]) => key === event.key);
      const hasOwnKeys = /** @type {Element} */ (event.target).closest(
        "input, textarea, select, .grid, .figure",
      );
      if (
        !move ||
        hasOwnKeys ||
        this.element.hidden ||
        event.altKey ||
        event.ctrlKey ||
        event.metaKey
      )
        return;
      event.preventDefault();
      this.go(move[3]());
    });

    const options = [
      hasLexer
        ? html("label", {}, this.byName, " Token names")
        : html("span", { class: "aside" }, "Token names, with spaces between"),
      grammar.starts.length > 1 && html("label", {}, "Start at ", this.start),
    ];
    const facts = Object.entries({
      Stack: this.stack,
      Input: this.remaining,
      Next: this.action,
      Reduced: this.reductions,
    });
    this.element = html(
      "section",
      { class: "stepper" },
      html(
        "div",
        { class: "card" },
        html("div", { class: "tools" }, this.text, options),
        html("div", { class: "tools" }, this.buttons, this.slider, this.counter),
        html(
          "dl",
          {},
          facts.map(([title, fact]) => [html("dt", {}, title), html("dd", {}, fact)]),
        ),
      ),
      html(
        "div",
        { class: "panes" },
        html("div", { class: "card" }, html("h3", {}, "Tree"), this.tree),
        this.grid.element,
      ),
    );
  }

  /**
   * Opens at an input, a start symbol's position, and `names` for token names.
   * @param {string[]} parts
   * @returns {void}
   */
  open([text, start, kind]) {
    if (this.run !== null && [undefined, this.run.text].includes(text)) return this.go(this.index);
    this.text.value = text ?? this.text.value;
    this.start.selectedIndex = indexIn(start, grammar.starts.length) ?? 0;
    this.byName.checked = kind === "names" || report.input.lexer === null;
    this.restart();
  }

  /** @returns {void} */
  restart() {
    const text = this.text.value;
    this.text.rows = Math.min(8, text.split("\n").length);
    this.run = runParser(
      text,
      this.byName.checked ? nameScanner(text) : layoutScanner(text),
      this.start.selectedIndex,
    );
    this.slider.max = String(this.run.steps.length - 1);
    this.go(0);
  }

  /**
   * @param {number} wanted
   * @returns {void}
   */
  go(wanted) {
    const { run } = this;
    const last = run.steps.length - 1;
    const index = (this.index = Math.max(0, Math.min(wanted, last)));
    const { stack, position, action } = run.steps[index];
    const frames = topFrames(stack);
    const handleLength = action.kind === "reduce" ? grammar.rules[action.rule].rhs.length : 0;
    this.slider.value = String(index);
    this.counter.textContent = `Step ${index + 1} of ${last + 1}, ${run.steps[last].action.kind === "accept" ? "accepted" : "rejected"} at the end`;
    // A disabled button would drop the keyboard's focus.
    this.buttons.forEach(
      (button, place) => (button.ariaDisabled = String(index === (place < 2 ? 0 : last))),
    );
    replaceContent(this.stack, drawStack(frames, handleLength));
    replaceContent(this.remaining, drawRemaining(run, position));
    replaceContent(this.action, describeStep(run, index));
    replaceContent(this.reductions, drawReductions(run, index));
    this.grid.mark(cellsInUse(run, index));

    const roots = frames.map((frame) => frame.node).filter((node) => node !== null);
    if (roots.length === 0)
      return replaceContent(
        this.tree,
        html(
          "p",
          { class: "aside" },
          "The tree grows here. Step with the buttons, the arrow keys, or Enter in the input.",
        ),
      );
    const forest = drawForest(
      "The trees on the stack",
      roots,
      roots.slice(Math.max(0, roots.length - handleLength)),
    );
    replaceContent(this.tree, forest);
    centreIn(forest, [...forest.querySelectorAll(".node")].at(-1));
  }
}
