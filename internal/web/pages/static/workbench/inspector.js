// The controls around the diagram: its toolbar, and those of whatever is selected.

import { button, codeInput, html, svg, update } from "./dom.js";
import * as edit from "./machine.js";

/**
 * @typedef {import("./editor.js").Editor} Editor
 * @typedef {import("./draft.js").Draft} Draft
 * @typedef {import("./dom.js").Child} Child
 */

/** @type {(path: string) => SVGElement} */
export function icon(path) {
  return svg("svg", { class: "icon", viewBox: "0 0 20 20", "aria-hidden": "true" }, svg("path", { d: path }));
}

/** @type {(label: Child, on: boolean, flip: () => void) => HTMLElement} */
const toggle = (label, on, flip) => button(label, flip, { "aria-pressed": String(on) });

/** @type {(editor: Editor) => HTMLElement} */
export function toolbar(editor) {
  const { draft } = editor;
  const element = html("div", { class: "tools" });
  const historyButton = (name, path, versions, act) =>
    button(icon(path), act, { id: name.toLowerCase(), "aria-label": name, title: name, disabled: versions.length === 0 });
  editor.addEventListener("render", () => update(element,
    button([icon("M10 4v12M4 10h12"), "State"], () => editor.addState(), {
      id: "add-state",
      "aria-label": "Add a state",
      disabled: !draft.drawable,
    }),
    button("Tidy", () => editor.tidy(), {
      id: "tidy",
      title: "Lay the states out afresh",
      disabled: draft.machine.states.length === 0,
    }),
    html("span", { class: "gap" }),
    historyButton("Undo", "M7 4 3 8l4 4M3 8h9a4 4 0 0 1 0 8H9", draft.past, () => draft.undo()),
    historyButton("Redo", "m13 4 4 4-4 4M17 8H8a4 4 0 0 0 0 8h3", draft.future, () => draft.redo())));
  return element;
}

/** @type {(editor: Editor) => HTMLElement} */
export function inspector(editor) {
  const element = html("div", { class: "inspector", role: "group", "aria-label": "What is selected" });
  editor.addEventListener("render", () => update(element, controls(editor)));
  return element;
}

/** @type {(editor: Editor) => HTMLElement} */
function controls(editor) {
  const { state, edge } = editor.selected;
  const row = (key, ...children) => html("div", { class: "tools", "data-key": key }, children);
  const hint = (text) => html("span", { class: "quiet" }, text);
  const remove = button("Delete", () => editor.remove(), { class: "tool danger", id: "remove" });
  if (editor.link) {
    const { from } = editor.link;
    return row("link",
      hint(`Choose where the move from ${from} goes. Choose ${from} for a loop.`),
      button("Cancel", () => editor.focus(editor.selected)));
  }
  if (!editor.draft.drawable || (state === undefined && !edge)) {
    return row("none", hint("Select a state and pull its arrow to add a move. Double-click adds a state."));
  }
  if (edge) {
    const title = html("strong", { class: "code" }, `${edge.from} → ${edge.to}`);
    return editor.machine.stackStart
      ? row("moves", title, pushdownControls(editor, edge), remove)
      : row("symbols", title, hint("on"), symbolControls(editor.draft, edge), remove);
  }
  return row("state", stateControls(editor, edit.stateNamed(editor.machine, state)), remove);
}

/** @type {(editor: Editor, state: import("./machine.js").State) => Child} */
function stateControls(editor, { name, start, accept }) {
  const { draft } = editor;
  const onchange = ({ target }) => {
    const wanted = target.value.trim();
    const taken = wanted !== name && edit.stateNamed(draft.machine, wanted);
    if (wanted && !taken) {
      editor.rename(wanted);
      return;
    }
    target.value = name;
    draft.showProblem(taken ? `There is already a state named ${wanted}.` : "A state needs a name.");
  };
  return [
    codeInput({ id: "state-name", "aria-label": "Name", value: name, maxlength: 40, onchange }),
    toggle("Start", start, () => draft.draw(edit.toggleStart(draft.machine, name, draft.rules))),
    toggle("Accepting", accept, () => draft.draw(edit.toggleAccept(draft.machine, name))),
    button("Move to…", () => editor.beginLink(name), { id: "link" }),
    start && draft.machine.stackStart && html("label", {}, "Stack starts as", codeInput({
      "data-key": "stack",
      value: draft.machine.stackStart,
      onchange: ({ target }) => draft.draw({ ...draft.machine, stackStart: target.value.trim() || "Z" }),
    })),
  ];
}

/** @type {(draft: Draft, edge: import("./machine.js").Edge) => Child} */
function symbolControls(draft, edge) {
  const present = edit.movesOn(draft.machine, edge).map(edit.symbolOf);
  return edit.readable(draft.rules, draft.machine).map((symbol) => {
    const label = html("span", { class: "code" }, symbol || "ε");
    return toggle(label, present.includes(symbol), () => draft.draw(edit.toggleMove(draft.machine, edge, symbol)));
  });
}

/** @type {(editor: Editor, edge: import("./machine.js").Edge) => Child} */
function pushdownControls({ draft }, edge) {
  return [
    draft.machine.moves.map((move, i) => {
      const { read, pop, push, remove } = moveFields(draft, i);
      return edit.edgeKey(move) === edit.edgeKey(edge) && html("div", { class: "tools whole" },
        html("label", {}, "read", read),
        html("label", {}, "pop", pop),
        html("label", {}, "push", push),
        remove);
    }),
    button("Another move", () => draft.draw(edit.addMove(draft.machine, edge, draft.rules.alphabet[0] || ""))),
  ];
}

/** @type {(label: string, choices: string[], chosen: string, choose: (choice: string) => void) => HTMLElement} */
export function menu(label, choices, chosen, choose) {
  const options = [...new Set([...choices, chosen])].map((choice) =>
    html("option", { value: choice, selected: choice === chosen }, choice || "ε"));
  const onchange = ({ target }) => choose(target.value);
  return html("select", { class: "code", "aria-label": label, onchange }, options);
}

/**
 * The fields of one move of a PDA.
 * @param {Draft} draft
 * @param {number} index
 * @returns {{read: HTMLElement, pop: HTMLElement, push: HTMLElement, remove: HTMLElement}}
 */
export function moveFields(draft, index) {
  const move = draft.machine.moves[index];
  const change = (fields) => draft.draw(edit.changeMove(draft.machine, index, fields));
  const changeRead = (choice) => change({ read: choice.split(" ").filter(Boolean) });
  const remove = () => draft.draw(edit.removeMoves(draft.machine, (_, i) => i === index));
  const stackField = (part) => codeInput({
    "aria-label": part,
    placeholder: "ε",
    value: move[part],
    maxlength: 200,
    onchange: ({ target }) => change({ [part]: target.value }),
  });
  return {
    read: menu("read", edit.readable(draft.rules, draft.machine), edit.symbolOf(move), changeRead),
    pop: stackField("pop"),
    push: stackField("push"),
    remove: button(icon("m5 5 10 10M15 5 5 15"), remove, { "aria-label": "Remove this move" }),
  };
}
