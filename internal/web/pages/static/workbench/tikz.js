// Writes a figure for TikZ's automata library.

import { distance } from "./layout.js";

const pixelsPerCentimetre = 55;
const commands = {
  "\\": "\\textbackslash{}", "~": "\\textasciitilde{}", "^": "\\textasciicircum{}", "<": "\\textless{}", ">": "\\textgreater{}", "|": "\\textbar{}",
  "ε": "$\\varepsilon$", "→": "$\\to$", "∅": "$\\emptyset$", "⊥": "$\\bot$", "[": "{[}",
};

/** Users' text stays text. @type {(text: string) => string} */
const escaped = (text) => [...text].map((c) => commands[c] || ("#$%&_{}".includes(c) ? `\\${c}` : c)).join("");

/** @type {(name: string) => string} */
const stateName = (name) => (/^[a-zA-Z]\d+$/.test(name) ? `$${name[0]}_{${name.slice(1)}}$` : escaped(name));

/** TikZ's y points up. @type {(radians: number) => number} */
const degrees = (radians) => Math.round(-radians * 180 / Math.PI);

/** @type {(figure: import("./geometry.js").Figure) => string} */
export function tikz({ discs, arrows, box }) {
  const index = (name) => discs.findIndex((disc) => disc.name === name);
  const length = (pixels) => (pixels / pixelsPerCentimetre).toFixed(2);
  const nodes = discs.map((disc, i) => {
    const side = Math.abs(Math.sin(disc.entry)) > 0.9 ? ["below", "above"][Number(disc.entry < 0)] : ["right", "left"][Number(Math.cos(disc.entry) < 0)];
    const style = ["state", disc.start && `initial ${side}`, disc.accept && "accepting"].filter(Boolean).join(", ");
    return `  \\node[${style}] (s${i}) at (${length(disc.at.x - box.x)}, ${length(box.y - disc.at.y)}) {${stateName(disc.name)}};`;
  });
  const paths = arrows.map((arrow) => {
    const [from, to] = [index(arrow.from), index(arrow.to)];
    const shape = from === to
      ? `loop, out=${degrees(arrow.loop) + 20}, in=${degrees(arrow.loop) - 20}, looseness=7`
      : `bend left=${-degrees(Math.atan2(4 * arrow.bend, distance(discs[from].at, discs[to].at)))}`;
    return `  \\path (s${from}) edge[${shape}] node[align=center${arrow.bend < 0 ? ", swap" : ""}] {${arrow.lines.map(escaped).join(" \\\\{} ")}} (s${to});`;
  });
  return ["% \\usetikzlibrary{automata}", "\\begin{tikzpicture}[->, >=stealth, auto, initial text=]", ...nodes, ...paths, "\\end{tikzpicture}", ""].join("\n");
}
