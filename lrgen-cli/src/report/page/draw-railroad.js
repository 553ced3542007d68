// Railroad diagrams. A track is entered at its left and left at its right, at the same height.

/**
 * @typedef {object} Track
 * @property {number} width
 * @property {number} depth How far it reaches below its line.
 * @property {(x: number, y: number) => Content} draw
 */

const MAX_BOX_LABEL = 32;
const BOX_REACH = 12;
const BEND = 10;
const BOX_GAP = 14;
const TRACK_GAP = 8;

/** By name. Only a `.g` has any. */
const writtenRules = new Map(report.written.map((rule) => [rule.name, rule]));

/**
 * @param {string} d
 * @returns {Element}
 */
function rail(d) {
  return svg("path", { class: "rail", d });
}

/**
 * A quarter circle.
 * @param {number} across
 * @param {number} down
 * @param {boolean} clockwise
 * @returns {string}
 */
function bend(across, down, clockwise) {
  return `a${BEND} ${BEND} 0 0 ${Number(clockwise)} ${across * BEND} ${down * BEND}`;
}

/**
 * @param {string} name
 * @returns {string}
 */
function boxLabel(name) {
  return shortened(name, MAX_BOX_LABEL);
}

/**
 * @param {string} name
 * @returns {number}
 */
function widthOfBox(name) {
  return textWidth(boxLabel(name)) + 18;
}

/**
 * A box, round for a terminal.
 * @param {{name: string, kind: "terminal" | "nonterminal" | "parameter", href?: string}} box
 * @param {number} x
 * @param {number} y The middle of its left side.
 * @param {number} width
 * @returns {Element}
 */
function drawBox({ name, kind, href }, x, y, width) {
  const label = boxLabel(name);
  const content = [
    svg("rect", {
      x,
      y: y - BOX_REACH,
      width,
      height: 2 * BOX_REACH,
      rx: kind === "terminal" ? BOX_REACH : 3,
    }),
    svg("text", { x: x + width / 2, y }, label),
    label !== name && svg("title", {}, name),
  ];
  if (!href) return svg("g", { class: `box ${kind}` }, content);
  return svg("a", { class: `box ${kind}`, href, tabindex: -1 }, content);
}

/**
 * @param {number} symbol
 * @param {number} x
 * @param {number} y
 * @param {number} width
 * @returns {Element}
 */
function symbolBox(symbol, x, y, width) {
  const name = nameOf(symbol);
  if (isTerminal(symbol)) return drawBox({ name, kind: "terminal" }, x, y, width);
  return drawBox({ name, kind: "nonterminal", href: address("grammar", symbol) }, x, y, width);
}

/**
 * @param {number} symbol
 * @returns {number}
 */
function symbolBoxWidth(symbol) {
  return widthOfBox(nameOf(symbol));
}

/**
 * @param {Parameters<typeof drawBox>[0]} box
 * @returns {Track}
 */
function boxTrack(box) {
  const width = widthOfBox(box.name);
  return { width, depth: BOX_REACH, draw: (x, y) => drawBox(box, x, y, width) };
}

/**
 * @param {number} symbol
 * @returns {Track}
 */
function symbolTrack(symbol) {
  const width = symbolBoxWidth(symbol);
  return { width, depth: BOX_REACH, draw: (x, y) => symbolBox(symbol, x, y, width) };
}

/**
 * @param {Track[]} parts
 * @returns {Track}
 */
function sequenceTrack(parts) {
  return {
    width: parts.reduce((sum, part) => sum + part.width + BOX_GAP, BOX_GAP),
    depth: largest([BOX_REACH, ...parts.map((part) => part.depth)]),
    draw: (x, y) => [
      rail(`M${x} ${y}h${BOX_GAP}`),
      parts.map((part) => {
        const start = x + BOX_GAP;
        x = start + part.width;
        return [part.draw(start, y), rail(`M${x} ${y}h${BOX_GAP}`)];
      }),
    ],
  };
}

/**
 * @param {Track[]} branches
 * @returns {Track}
 */
function choiceTrack(branches) {
  if (branches.length === 1) return branches[0];
  const width = largest(branches.map((branch) => branch.width)) + 4 * BEND;
  const drops = [0];
  for (const branch of branches) drops.push(drops.at(-1) + branch.depth + TRACK_GAP + BOX_REACH);
  const draw = (/** @type {number} */ x, /** @type {number} */ y) =>
    branches.map((branch, index) => {
      const [drop, end] = [drops[index], x + 2 * BEND + branch.width];
      const enter =
        drop === 0 ? `h${2 * BEND}` : `${bend(1, 1, true)}v${drop - 2 * BEND}${bend(1, 1, false)}`;
      const leave =
        drop === 0
          ? `h${2 * BEND}`
          : `${bend(1, -1, false)}v${2 * BEND - drop}${bend(1, -1, true)}`;
      return [
        rail(`M${x} ${y}${enter}M${end} ${y + drop}H${x + width - 2 * BEND}${leave}`),
        branch.draw(x + 2 * BEND, y + drop),
      ];
    });
  return { width, depth: drops.at(-2) + branches.at(-1).depth, draw };
}

/**
 * Once or more. The way back leads through the separator, which is therefore mirrored.
 * @param {Track} body
 * @param {?Track} separator
 * @returns {Track}
 */
function loopTrack(body, separator = null) {
  const drop = body.depth + TRACK_GAP + (separator ? BOX_REACH : 4);
  const inner = Math.max(body.width, separator ? separator.width + BOX_GAP : 0);
  const draw = (/** @type {number} */ x, /** @type {number} */ y) => {
    const [start, end] = [x + 2 * BEND, x + 2 * BEND + inner];
    const bodyStart = start + Math.floor((inner - body.width) / 2);
    const gap = separator?.width ?? 0;
    const turn = start + Math.floor((inner + gap) / 2);
    const down = `M${end} ${y}${bend(1, 1, true)}v${drop - 2 * BEND}${bend(-1, 1, true)}H${turn}`;
    const up = `M${turn - gap} ${y + drop}H${start}${bend(-1, -1, true)}v${2 * BEND - drop}${bend(1, -1, true)}`;
    const arrow = `M${(separator ? start + 2 : turn) + 3} ${y + drop - 4}l-6 4l6 4`;
    const mirror = `translate(${turn} 0) scale(-1 1)`;
    return [
      rail(`M${x} ${y}H${start}M${start} ${y}H${bodyStart}`),
      body.draw(bodyStart, y),
      rail(`M${bodyStart + body.width} ${y}H${end}M${end} ${y}h${2 * BEND}${down}${up}${arrow}`),
      separator && svg("g", { class: "mirrored", transform: mirror }, separator.draw(0, y + drop)),
    ];
  };
  return { width: inner + 4 * BEND, depth: drop + (separator?.depth ?? 4), draw };
}

/**
 * @param {Part} part
 * @returns {Track}
 */
function partTrack(part) {
  if (typeof part === "number") return symbolTrack(part);
  if ("terminal" in part) return boxTrack({ name: part.terminal, kind: "terminal" });
  if ("parameter" in part) return boxTrack({ name: part.parameter, kind: "parameter" });
  if ("sequence" in part) return sequenceTrack(part.sequence.map(partTrack));
  if ("choice" in part) return choiceTrack(part.choice.map(partTrack));
  if ("loop" in part)
    return loopTrack(partTrack(part.loop), part.separator && partTrack(part.separator));
  const href = writtenRules.has(part.rule) ? address("grammar", part.rule) : undefined;
  return boxTrack({ name: part.label, kind: "nonterminal", href });
}

/**
 * A branch for each alternative of one rule. If `isItself` knows `A`, then `A → β | A α` is drawn as
 * β and then any number of α.
 * @param {string} name
 * @param {Part[][]} sides
 * @param {(part: Part) => boolean} isItself
 * @returns {HTMLElement}
 */
function drawRailroad(name, sides, isItself) {
  const choice = (/** @type {Part[][]} */ sides) =>
    partTrack({ choice: sides.map((sequence) => ({ sequence })) });
  const recurs = (/** @type {Part[]} */ side) => side.length > 0 && isItself(side[0]);
  const heads = sides.filter((side) => !recurs(side));
  const tails = sides.filter(recurs).map((side) => side.slice(1));
  let track = choice(sides);
  if (heads.length > 0 && tails.length > 0) {
    const loop = loopTrack(choice(tails));
    track =
      JSON.stringify(heads) === JSON.stringify(tails)
        ? loop
        : sequenceTrack([choice(heads), choiceTrack([sequenceTrack([]), loop])]);
  }
  const [margin, y] = [16, BOX_REACH + 4];
  const ends = rail(
    `M2 ${y - 7}v14m4 -14v14m0 -7H${margin}m${track.width} 0h${margin - 6}m0 -7v14m4 -14v14`,
  );
  return figure(
    `Railroad diagram of ${name}`,
    track.width + 2 * margin,
    y + track.depth + 4,
    [ends, track.draw(margin, y)],
  );
}
