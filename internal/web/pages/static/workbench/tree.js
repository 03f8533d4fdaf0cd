// Draws a parse tree, with its word along the bottom.

import { classes, html, svg } from "./dom.js";

/** @typedef {import("./server.js").Tree} Tree */

const level = 44;

/** @type {(tree: Tree) => number} */
const height = (tree) => Math.max(0, ...(tree.children || []).map((child) => 1 + height(child)));

/** @type {(tree: Tree) => string} */
const bracketed = (tree) => (tree.children ? `${tree.symbol} [ ${tree.children.map(bracketed).join(" ")} ]` : tree.symbol || "ε");

/**
 * @param {Tree} root
 * @param {number} applied how many rules of the leftmost derivation to show; the rest is faint
 * @returns {HTMLElement}
 */
export function drawTree(root, applied) {
  const bottom = height(root);
  const shapes = [];
  let width = 0;
  let rules = 0;

  /** Leaves take the next free column, and a variable stands over its children. @type {(tree: Tree, depth: number, madeBy: number, room: number) => {x: number, y: number}} */
  function place(tree, depth, madeBy, room) {
    const needs = Math.max(room, 32, 14 + 9.1 * [...tree.symbol].length);
    const tone = (rule) => ({ faint: rule > applied, lit: rule === applied });
    const at = { x: width + needs / 2, y: 16 + level * (tree.children ? depth : bottom) };
    if (tree.children) {
      const rule = ++rules;
      const below = tree.children.map((child) => place(child, depth + 1, rule, needs / tree.children.length));
      at.x = (below[0].x + below[below.length - 1].x) / 2;
      shapes.push(below.map(({ x, y }) => svg("path", { class: classes({ branch: true, ...tone(rule) }), d: `M${at.x} ${at.y + 10}L${x} ${at.y + level - 13}V${y - 13}` })));
    } else {
      width += needs;
    }
    shapes.push(svg("text", { class: classes({ leaf: !tree.children, ...tone(madeBy) }), x: at.x, y: at.y + 5 }, tree.symbol || "ε"));
    return at;
  }

  place(root, 0, 0, 0);
  return html("div", { class: "scroll", tabindex: 0 },
    svg("svg", { class: "tree code", role: "img", "aria-label": `Parse tree: ${bracketed(root)}`, width, height: 32 + level * bottom }, shapes));
}
