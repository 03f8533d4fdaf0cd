// Turns a figure into SVG. The shapes carry their own plain look, so that an export needs
// no stylesheet; on the page the stylesheet overrides it.

import { svg } from "./dom.js";
import { arrowhead, lineHeight, spell, step } from "./geometry.js";

/**
 * @typedef {import("./geometry.js").Disc} Disc
 * @typedef {import("./geometry.js").Arrow} Arrow
 * @typedef {import("./dom.js").Attributes} Attributes
 */

const ink = { class: "line", fill: "none", stroke: "#000", "stroke-width": 1.6 };
const lettering = { "font-family": "monospace", "font-size": 15, "text-anchor": "middle" };
const baseline = 5;

/** @type {(box: import("./geometry.js").Box) => string} */
export const viewBox = (box) => `${box.x} ${box.y} ${box.width} ${box.height}`;

/** @type {(disc: Disc) => string} */
export const describeState = (disc) => `State ${disc.name}${disc.start ? ", start" : ""}${disc.accept ? ", accepting" : ""}`;

/** @type {(arrow: Arrow) => string} */
export const describeArrow = (arrow) => `Move from ${arrow.from} to ${arrow.to} on ${arrow.lines.join("; ")}`;

/** @type {(disc: Disc, attributes?: Attributes) => SVGElement} */
export function drawState(disc, attributes = {}) {
  const centre = { cx: disc.at.x, cy: disc.at.y };
  const tip = step(disc.at, disc.entry, disc.radius + 1);
  const squeezed = [...disc.name].length > 11 && { textLength: 2 * disc.radius - 16, lengthAdjust: "spacingAndGlyphs" };
  return svg("g", { class: "state", ...attributes },
    svg("circle", { class: "halo", ...centre, r: disc.radius + 6, fill: "none" }),
    svg("circle", { ...ink, ...centre, class: "line disc", r: disc.radius, fill: "#fff" }),
    disc.accept && svg("circle", { ...ink, ...centre, r: disc.radius - 4.5 }),
    disc.start && svg("g", { class: "entry" },
      svg("path", { ...ink, d: `M${spell(step(tip, disc.entry, 30), step(tip, disc.entry, 6))}` }),
      svg("path", { class: "head", d: arrowhead(tip, disc.entry + Math.PI) })),
    svg("text", { ...lettering, ...squeezed, x: disc.at.x, y: disc.at.y + baseline }, disc.name));
}

/** @type {(arrow: Arrow, attributes?: Attributes, lit?: string[]) => SVGElement} */
export function drawArrow(arrow, attributes = {}, lit = []) {
  const { label, size } = arrow;
  return svg("g", { class: "arrow", ...attributes },
    svg("path", { class: "halo", d: arrow.path, fill: "none" }),
    svg("rect", { class: "pad", x: label.x - size.x / 2 - 5, y: label.y - size.y / 2 - 4, width: size.x + 10, height: size.y + 8, rx: 6, fill: "none" }),
    svg("path", { ...ink, d: arrow.path }),
    svg("path", { class: "head", d: arrow.head }),
    arrow.lines.map((line, i) => [i > 0 && " ", svg("text", {
      ...lettering, class: lit.includes(line) && "taken", x: label.x, y: label.y + baseline + (i - (arrow.lines.length - 1) / 2) * lineHeight,
    }, line)]));
}

/**
 * A diagram that is only to look at.
 * @param {import("./geometry.js").Figure} figure
 * @returns {SVGElement}
 */
export function picture({ discs, arrows, box }) {
  const description = [...discs.map(describeState), ...arrows.map(describeArrow)].join(". ");
  return svg("svg", { class: "diagram", role: "img", "aria-label": description, viewBox: viewBox(box), width: box.width, height: box.height },
    arrows.map((arrow) => drawArrow(arrow)), discs.map((disc) => drawState(disc)));
}
