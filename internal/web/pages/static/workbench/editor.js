// The diagram editor: what is selected, what can be done to it, and how that looks.
// pointer.js and keyboard.js turn input into its methods.

import { describeArrow, describeState, drawArrow, drawState, viewBox } from "./diagram.js";
import { classes, html, svg, update } from "./dom.js";
import { arrowhead, figure, spell, step } from "./geometry.js";
import { arrange, freeSpot } from "./layout.js";
import * as edit from "./machine.js";

/**
 * @typedef {import("./machine.js").Point} Point
 * @typedef {import("./geometry.js").Box} Box
 * @typedef {{state?: string, edge?: import("./machine.js").Edge}} Selection
 * @typedef {{states: string[], moves: import("./machine.js").Move[], tone?: string}} Marks
 */

const tallest = 560; // pixels

/** @type {Marks} */
export const noMarks = { states: [], moves: [] };

/** @type {(outer: Box, inner: Box) => boolean} */
const contains = (outer, inner) => inner.x >= outer.x && inner.y >= outer.y && inner.x + inner.width <= outer.x + outer.width && inner.y + inner.height <= outer.y + outer.height;

/** Sends "render" after each drawing. */
export class Editor extends EventTarget {
  /** @param {import("./draft.js").Draft} draft */
  constructor(draft) {
    super();
    this.draft = draft;
    /** @type {Selection} */
    this.selected = {};
    /** A move whose target is being chosen. @type {{from: string, to?: Point} | undefined} */
    this.link = undefined;
    /** While it is set the view holds still under the pointer. */
    this.dragging = false;
    /** @type {{run: Marks, faults: Marks}} */
    this.marks = { run: noMarks, faults: noMarks };
    /** The states as last drawn. @type {import("./geometry.js").Disc[]} */
    this.discs = [];
    this.canvas = svg("svg", { class: "diagram", role: "application", "aria-label": "Diagram", "aria-describedby": "diagram-keys", tabindex: 0 });
    this.veil = html("p", { class: "veil" });
    this.element = html("div", { class: "canvas" }, this.canvas, this.veil);
    draft.addEventListener("change", () => (draft.now.arranged ? this.render() : this.makeRoom()));
    draft.addEventListener("open", () => this.makeRoom());
    new ResizeObserver(() => this.refit()).observe(this.element);
  }

  get machine() { return this.draft.machine; }

  /** @param {Selection} selection */
  select(selection) {
    this.selected = selection;
    this.link = undefined;
    this.render();
  }

  /** Selects, and moves the keyboard's focus there. @param {Selection} selection */
  focus(selection) {
    this.select(selection);
    (this.canvas.querySelector(".selected") || this.canvas).focus({ preventScroll: true });
  }

  /** @param {Point} [at] */
  addState(at) {
    const name = edit.freshName(this.machine);
    this.view = at && this.view;
    this.draft.draw(edit.addState(this.machine, name, at || freeSpot(this.machine, this.draft.width())));
    this.focus({ state: name });
    return name;
  }

  /** @param {string} from */
  beginLink(from) {
    this.focus({ state: from });
    this.link = { from };
    this.render();
  }

  /** A finite automaton's edge waits for its first symbol. A PDA's gets a move to fill in. @param {string} to */
  endLink(to) {
    const edge = { from: this.link.from, to };
    if (this.machine.stackStart) {
      this.draft.draw(edit.addMove(this.machine, edge, this.draft.rules.alphabet[0] || ""));
    }
    this.focus({ edge });
  }

  /** @param {string} name */
  rename(name) {
    const { state } = this.selected;
    this.selected = { state: name };
    this.draft.draw(edit.rename(this.machine, state, name));
  }

  remove() {
    const { state, edge } = this.selected;
    if (state !== undefined) {
      this.draft.draw(edit.removeState(this.machine, state));
    } else if (edge) {
      this.draft.draw(edit.removeMoves(this.machine, (move) => edit.edgeKey(move) === edit.edgeKey(edge)));
    }
    this.focus(edge ? { state: edge.from } : {});
  }

  tidy() {
    this.draft.move(arrange(this.machine, this.draft.width()), false);
    this.makeRoom();
  }

  /** Grows the canvas for a tall figure. It never shrinks, so that the page holds still while one types. */
  makeRoom() {
    const { width, height } = figure(this.machine).box;
    const wanted = Math.min(tallest, height * Math.min(1, this.element.clientWidth / width));
    if (wanted > this.element.offsetHeight) {
      this.element.style.height = `${Math.ceil(wanted)}px`;
    }
    this.refit();
  }

  refit() {
    this.view = undefined;
    this.render();
  }

  /** Shows the whole figure, at no more than a little over its natural size. @param {Box} box */
  fit(box) {
    const { clientWidth, clientHeight } = this.element;
    if (!this.view || !this.dragging && this.machine.states.length > 0 && !contains(this.view, box)) {
      const scale = Math.max(0.01, Math.min(clientWidth > 500 ? 1.15 : 1, clientWidth / (box.width + 8), clientHeight / (box.height + 8)));
      const [width, height] = [clientWidth / scale, clientHeight / scale];
      const near = (axis, length, room) => Math.min(box[axis] - 4, Math.max(box[axis] + length + 4 - room, this.view[axis]));
      this.view = this.view
        ? { x: near("x", box.width, width), y: near("y", box.height, height), width, height }
        : { x: box.x + (box.width - width) / 2, y: box.y + (box.height - height) / 2, width, height };
    }
    this.canvas.setAttribute("viewBox", viewBox(this.view));
  }

  render() {
    const { machine, marks } = this;
    const gone = (name) => name !== undefined && !edit.stateNamed(machine, name);
    // The server may have changed the name that was just typed.
    if (gone(this.selected.state) && this.discs.length === machine.states.length) {
      this.selected = { state: (machine.states[this.discs.findIndex((disc) => disc.name === this.selected.state)] || {}).name };
    }
    if ([this.selected.state, ...Object.values(this.selected.edge || {}), this.link && this.link.from].some(gone)) {
      [this.selected, this.link] = [{}, undefined];
    }
    const { state, edge } = this.selected;
    const { discs, arrows, box } = figure(machine, edge);
    this.fit(box);
    const part = (key, label, flags) => ({ "data-key": key, tabindex: 0, role: "button", "aria-label": label, class: classes(flags) });
    const on = (moves, arrow) => moves.filter((move) => edit.edgeKey(move) === arrow.key);
    const source = discs.find((disc) => disc.name === (this.link ? this.link.from : state));
    this.canvas.setAttribute("class", `diagram ${marks.run.tone || ""} ${this.link ? "linking" : ""}`);
    update(this.canvas,
      svg("g", { "data-key": "states" }, discs.map((disc, q) => drawState(disc, {
        "data-state": disc.name,
        ...part(q, describeState(disc), { state: true, selected: disc.name === state, lit: marks.run.states.includes(disc.name), fault: marks.faults.states.includes(disc.name) }),
      }))),
      svg("g", { "data-key": "arrows" }, arrows.map((arrow) => drawArrow(arrow, {
        "data-from": arrow.from, "data-to": arrow.to,
        ...part(arrow.key, describeArrow(arrow), {
          arrow: true, selected: edge && arrow.key === edit.edgeKey(edge), pending: on(machine.moves, arrow).length === 0,
          lit: on(marks.run.moves, arrow).length > 0, fault: on(marks.faults.moves, arrow).length > 0,
        }),
      }, on(marks.run.moves, arrow).map((move) => edit.labelOf(machine, move))))),
      this.link && this.link.to && thread(source, this.link.to),
      source && knob(source));
    this.discs = discs;
    this.cover();
    this.dispatchEvent(new Event("render"));
  }

  /** Says why there is nothing to edit. */
  cover() {
    const { drawable, now, trouble } = this.draft;
    const locked = !drawable && Boolean(now.reading || trouble);
    const why = now.reading && !now.reading.error ? "This machine is too large to draw." : "The diagram waits until the text can be read.";
    this.veil.textContent = locked ? why : this.machine.states.length === 0 ? "Click or tap here to draw the first state, or type the machine." : "";
    this.element.classList.toggle("locked", locked);
    this.canvas.toggleAttribute("inert", locked);
  }
}

/** The handle that a new move is pulled from. @type {(disc: import("./geometry.js").Disc) => SVGElement} */
function knob(disc) {
  const at = step(disc.at, Math.PI / 4, disc.radius + 14);
  return svg("g", { class: "knob", "data-key": "knob", "aria-hidden": "true", transform: `translate(${spell(at)})` },
    svg("title", {}, "Drag to a state to add a move"),
    svg("circle", { class: "pad", r: 17 }), svg("circle", { r: 11 }), svg("path", { d: "M-5 0H5M1-4l4 4-4 4" }));
}

/** @type {(disc: import("./geometry.js").Disc, to: Point) => SVGElement} */
function thread(disc, to) {
  const angle = Math.atan2(to.y - disc.at.y, to.x - disc.at.x);
  return svg("g", { class: "thread", "data-key": "thread" },
    svg("path", { class: "line", d: `M${spell(step(disc.at, angle, disc.radius), to)}` }), svg("path", { class: "head", d: arrowhead(to, angle) }));
}
