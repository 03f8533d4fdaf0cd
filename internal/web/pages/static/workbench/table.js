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
function head(...titles) {
  const cells = titles.flat().map((title) => html("th", { scope: "col" }, title));
  return html("thead", {}, html("tr", {}, cells));
}

/** @type {(label: string, checked: boolean, onchange: () => void) => HTMLElement} */
function checkboxCell(label, checked, onchange) {
  return html("td", {}, html("input", { type: "checkbox", "aria-label": label, checked, onchange }));
}

/**
 * A DFA's cell holds one state. Choosing in an NFA's adds or removes one.
 * @type {(draft: Draft, from: string, symbol: string) => HTMLElement}
 */
function cell(draft, from, symbol) {
  const { machine } = draft;
  const here = (move) => move.from === from && edit.symbolOf(move) === symbol;
  const targets = machine.moves.filter(here).map((move) => move.to);
  const single = draft.rules.kind === "dfa" && targets.length < 2;
  const onchange = ({ target }) => {
    const base = single ? edit.removeMoves(draft.machine, here) : draft.machine;
    draft.draw(target.value ? edit.toggleMove(base, { from, to: target.value }, symbol) : base);
  };
  const option = ({ name }) => {
    const action = targets.includes(name) ? "remove" : "add";
    return html("option", { value: name, selected: single && targets[0] === name }, single ? name : `${action} ${name}`);
  };
  const summary = single ? "" : targets.join(", ");
  return html("td", {},
    html("select", { class: "code", "aria-label": `From ${from} on ${symbol || "ε"}`, onchange },
      html("option", { value: "" }, summary || "–"),
      machine.states.map(option)));
}

/** @type {(draft: Draft) => HTMLElement} */
function pushdownMoves(draft) {
  const names = draft.machine.states.map((s) => s.name);
  const rows = draft.machine.moves.map((move, i) => {
    const { read, pop, push, remove } = moveFields(draft, i);
    const stateMenu = (end) =>
      menu(end, names, move[end], (name) => draft.draw(edit.changeMove(draft.machine, i, { [end]: name })));
    const fields = [stateMenu("from"), read, pop, stateMenu("to"), push, remove];
    return html("tr", {}, fields.map((field) => html("td", {}, field)));
  });
  return html("table", {},
    head("From", "Read", "Pop", "To", "Push", html("span", { class: "visually-hidden" }, "Remove")),
    html("tbody", {}, rows));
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
    checkboxCell(`${name} is a start`, start, () => draft.draw(edit.toggleStart(draft.machine, name, rules))),
    checkboxCell(`${name} is accepting`, accept, () => draft.draw(edit.toggleAccept(draft.machine, name))),
    symbols.map((symbol) => cell(draft, name, symbol))));
  const [first] = machine.states;
  const addState = () => {
    const at = freeSpot(draft.machine, draft.width());
    draft.draw(edit.addState(draft.machine, edit.freshName(draft.machine), at));
  };
  const addMove = () => {
    const loop = { from: first.name, to: first.name };
    draft.draw(edit.addMove(draft.machine, loop, rules.alphabet[0] || ""));
  };
  return [
    html("div", { class: "scroll" },
      html("table", {},
        head("State", "Start", "Accept", symbols.map((symbol) => html("code", {}, symbol || "ε"))),
        html("tbody", {}, rows)),
      machine.stackStart && pushdownMoves(draft)),
    html("div", { class: "tools" },
      button("Add a state", addState),
      machine.stackStart && first && button("Add a move", addMove)),
  ];
}
