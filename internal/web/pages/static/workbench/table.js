// The machine as a table that can be edited.

import { button, html } from "./dom.js";
import { menu, moveFields } from "./inspector.js";
import { freeSpot } from "./layout.js";
import * as edit from "./machine.js";

/**
 * @typedef {import("./draft.js").Draft} Draft
 * @typedef {import("./dom.js").Child} Child
 */

/** @type {(...titles: Child[]) => HTMLElement} */
const head = (...titles) => html("thead", {}, html("tr", {}, titles.flat().map((title) => html("th", { scope: "col" }, title))));

/** @type {(label: string, checked: boolean, onchange: () => void) => HTMLElement} */
const tick = (label, checked, onchange) => html("td", {}, html("input", { type: "checkbox", "aria-label": label, checked, onchange }));

/** A DFA's cell holds one state. Choosing in an NFA's adds or removes one. @type {(draft: Draft, from: string, symbol: string) => HTMLElement} */
function cell(draft, from, symbol) {
  const { machine } = draft;
  const here = (move) => move.from === from && edit.symbolOf(move) === symbol;
  const targets = machine.moves.filter(here).map((move) => move.to);
  const single = draft.rules.kind === "dfa" && targets.length < 2;
  const onchange = ({ target }) => {
    const base = single ? edit.removeMoves(draft.machine, here) : draft.machine;
    draft.draw(target.value ? edit.toggleMove(base, { from, to: target.value }, symbol) : base);
  };
  const option = ({ name }) => html("option", { value: name, selected: single && targets[0] === name }, single ? name : `${targets.includes(name) ? "remove" : "add"} ${name}`);
  return html("td", {}, html("select", { class: "code", "aria-label": `From ${from} on ${symbol || "ε"}`, onchange },
    html("option", { value: "" }, !single && targets.join(", ") || "–"), machine.states.map(option)));
}

/** @type {(draft: Draft) => HTMLElement} */
function pushdownMoves(draft) {
  const names = draft.machine.states.map((s) => s.name);
  return html("table", {}, head("From", "Read", "Pop", "To", "Push", html("span", { class: "unseen" }, "Remove")), html("tbody", {}, draft.machine.moves.map((move, i) => {
    const { read, pop, push, remove } = moveFields(draft, i);
    const end = (which) => menu(which, names, move[which], (name) => draft.draw(edit.changeMove(draft.machine, i, { [which]: name })));
    return html("tr", {}, [end("from"), read, pop, end("to"), push, remove].map((field) => html("td", {}, field)));
  })));
}

/** @type {(draft: Draft) => Child} */
export function table(draft) {
  const { machine, rules } = draft;
  if (!draft.drawable) {
    return html("p", { class: "quiet" }, "There is a table whenever there is a diagram.");
  }
  const symbols = machine.stackStart ? [] : edit.readable(rules, machine);
  const rows = machine.states.map(({ name, start, accept }) => html("tr", { "data-key": name },
    html("th", { scope: "row", class: "code" }, name),
    tick(`${name} is a start`, start, () => draft.draw(edit.toggleStart(draft.machine, name, rules))),
    tick(`${name} is accepting`, accept, () => draft.draw(edit.toggleAccept(draft.machine, name))),
    symbols.map((symbol) => cell(draft, name, symbol))));
  const [first] = machine.states;
  return [
    html("div", { class: "scroll" },
      html("table", {}, head("State", "Start", "Accept", symbols.map((symbol) => html("code", {}, symbol || "ε"))), html("tbody", {}, rows)),
      machine.stackStart && pushdownMoves(draft)),
    html("div", { class: "tools" },
      button("Add a state", () => draft.draw(edit.addState(draft.machine, edit.freshName(draft.machine), freeSpot(draft.machine, draft.width())))),
      machine.stackStart && first && button("Add a move", () => draft.draw(edit.addMove(draft.machine, { from: first.name, to: first.name }, rules.alphabet[0] || "")))),
  ];
}
