// Parse trees, with the leaves in a row at the bottom.

/**
 * @typedef {object} Twig A node as it is drawn.
 * @property {TreeNode} node
 * @property {Twig[]} children
 * @property {number[]} skipped The symbols of a chain that is left out above it.
 * @property {number} level Its height above the leaves.
 * @property {number} width The room that it needs with all that is below it.
 */

const MAX_TREE_NODES = 600;
const MAX_CHAIN = 3;
const LEVEL_HEIGHT = 42;
const TWIG_GAP = 10;

/**
 * What stands under a node whose children are not drawn.
 * @param {TreeNode} node
 * @returns {string}
 */
function captionOf({ symbol, children, text }) {
  if (!isTerminal(symbol))
    return children.length > 0
      ? "…"
      : shortened(text || "ε", Math.max(12, boxLabel(nameOf(symbol)).length));
  const isEvident = !text || [text, `'${text}'`, `"${text}"`].includes(nameOf(symbol));
  return isEvident ? "" : shortened(text.replace(/\s/g, "␣"), 14);
}

/**
 * Chooses what to draw, breadth first. Long chains of only children are cut short.
 * @param {TreeNode[]} roots
 * @param {TreeNode[]} marked
 * @returns {Twig[]} The roots first.
 */
function chooseTwigs(roots, marked) {
  /** @type {(node: TreeNode, skipped?: number[]) => Twig} */
  const twigOf = (node, skipped = []) => ({ node, children: [], skipped, level: 0, width: 0 });
  const twigs = roots.map((root) => twigOf(root));
  for (const twig of twigs) {
    const { children } = twig.node;
    if (twigs.length + children.length > MAX_TREE_NODES) continue;
    twig.children = children.map((child) => {
      const skipped = [];
      let last = child;
      while (
        children.length === 1 &&
        !marked.includes(last) &&
        last.children.length === 1 &&
        last.children[0].children.length > 0
      ) {
        skipped.push(last.symbol);
        last = last.children[0];
      }
      return skipped.length >= MAX_CHAIN ? twigOf(last, skipped) : twigOf(child);
    });
    twigs.push(...twig.children);
  }
  for (const twig of [...twigs].reverse()) {
    const caption = twig.children.length > 0 ? "" : captionOf(twig.node);
    const own = Math.max(symbolBoxWidth(twig.node.symbol), textWidth(caption)) + TWIG_GAP;
    twig.width = Math.max(own, widthOfAll(twig.children));
    twig.level =
      twig.children.length === 0 ? 0 : 1 + largest(twig.children.map((child) => child.level));
  }
  return twigs;
}

/**
 * @param {Twig[]} twigs
 * @returns {number}
 */
function widthOfAll(twigs) {
  return twigs.reduce((sum, twig) => sum + twig.width, 0);
}

/**
 * @param {string} label
 * @param {TreeNode[]} roots
 * @param {TreeNode[]} marked The nodes to light up.
 * @returns {HTMLElement}
 */
function drawForest(label, roots, marked) {
  const twigs = chooseTwigs(roots, marked);
  const trunks = twigs.slice(0, roots.length);
  const top = largest(trunks.map((twig) => twig.level));
  const heightOf = (/** @type {number} */ level) => BOX_REACH + 4 + (top - level) * LEVEL_HEIGHT;
  /** @type {Content[][]} */
  const [branches, boxes] = [[], []];

  /** @type {(siblings: Twig[], left: number) => number[]} Draws them, and gives their middles. */
  const drawAll = (siblings, left) =>
    siblings.map((twig) => drawTwig(twig, (left += twig.width) - twig.width));

  /** @type {(twig: Twig, left: number) => number} */
  const drawTwig = ({ node, children, level, width }, left) => {
    const middles = drawAll(children, left + (width - widthOfAll(children)) / 2);
    const boxWidth = symbolBoxWidth(node.symbol);
    const wanted = middles.length > 0 ? (middles[0] + middles.at(-1)) / 2 : left + width / 2;
    const reach = (boxWidth + TWIG_GAP) / 2;
    const [x, y] = [
      Math.min(Math.max(wanted, left + reach), left + width - reach),
      heightOf(level),
    ];
    const lit = marked.includes(node) ? " lit" : "";
    children.forEach(({ level: childLevel, skipped }, index) => {
      // A branch reaches its child's own column within one level, so it crosses no other node.
      const d = `M${x} ${y + BOX_REACH}L${middles[index]} ${heightOf(level - 1) - BOX_REACH}V${heightOf(childLevel) - BOX_REACH}`;
      const chain =
        skipped.length > 0 && svg("title", {}, `through ${skipped.map(nameOf).join(", ")}`);
      branches.push(svg("path", { class: `branch${lit}${chain ? " chain" : ""}`, d }, chain));
    });
    const caption = children.length > 0 ? "" : captionOf(node);
    boxes.push(
      svg("g", { class: `node${lit}` }, symbolBox(node.symbol, x - boxWidth / 2, y, boxWidth)),
      caption !== "" && svg("text", { class: "caption", x, y: y + BOX_REACH + 11 }, caption),
    );
    return x;
  };

  drawAll(trunks, 0);
  return figure(label, widthOfAll(trunks), heightOf(0) + BOX_REACH + 22, [branches, boxes]);
}
