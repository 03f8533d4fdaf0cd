// Builds the controls for each shape of part. A control writes to its cell as it is edited.

import { button, codeInput, html } from "../workbench/dom.js";
import { blankRow, isBlank, linesOf, shownColumns, widthOf } from "./model.js";

/**
 * @typedef {import("./model.js").Part} Part
 * @typedef {import("./model.js").Row} Row
 * @typedef {import("./model.js").Cell} Cell
 * @typedef {(control: HTMLElement, cells: Cell[]) => HTMLElement} Placer records where in the text a control's cells were read
 */

/** @type {(element: HTMLElement) => void} */
const edited = (element) => { element.dispatchEvent(new Event("input", { bubbles: true })); };

/** @type {(cell: Cell, label: string, place: Placer) => HTMLElement} */
function textCell(cell, label, place) {
  // The field grows with its text, since a set that is cut off cannot be checked.
  const size = () => Math.max(3, [...cell.text].length + 1);
  return place(codeInput({
    value: cell.text, size: size(), "aria-label": label, enterkeyhint: "next",
    oninput: ({ target }) => {
      cell.text = target.value;
      target.size = size();
    },
  }), [cell]);
}

/** @type {(label: string, checked: boolean, set: (checked: boolean) => void) => HTMLElement} */
const checkbox = (label, checked, set) => html("input", { type: "checkbox", checked, "aria-label": label, oninput: ({ target }) => set(target.checked) });

/** @type {(cell: Cell, label: string, place: Placer) => HTMLElement} */
const tickCell = (cell, label, place) => place(checkbox(label, cell.text !== "", (checked) => { cell.text = checked ? "x" : ""; }), [cell]);

/** @type {(part: Part, lead: import("../workbench/dom.js").Child, body: HTMLElement) => HTMLElement} */
function table(part, lead, body) {
  const heads = shownColumns(part).map(({ name, caption, wide }) => html("th", { scope: "col", class: wide && "wide" }, name, caption && html("code", {}, caption)));
  return html("div", { class: "scroll" }, html("table", { class: part.ticks ? "ticks" : `as-${part.shape}` }, html("thead", {}, html("tr", {}, lead, heads, !part.rows && html("td"))), body));
}

/** @type {(part: Part, rows: Row[], place: Placer) => HTMLElement} */
function fixedTable(part, rows, place) {
  const control = part.ticks ? tickCell : textCell;
  const lines = rows.map((row, i) => widthOf(part, i) > 0 && html("tr", {}, html("th", { scope: "row" }, part.rows[i]),
    row.cells.slice(0, widthOf(part, i)).map((cell, j) => html("td", {}, control(cell, `${part.corner || ""} ${part.rows[i]}, ${part.columns[j].name}`.trim(), place)))));
  return table(part, part.corner ? html("th", { scope: "col" }, part.corner) : html("td"), html("tbody", {}, lines));
}

/** There is always one blank row at the end, so the table says nothing of its length. @type {typeof fixedTable} */
function openTable(part, rows, place) {
  const body = html("tbody");
  const machine = part.shape === "machine";
  let made = 0;
  const line = (row) => {
    const name = `Row ${++made}`;
    const remove = ({ target }) => {
      const tr = target.closest("tr");
      rows.splice(rows.indexOf(row), 1);
      tr.nextElementSibling.querySelector("input.code").focus();
      tr.remove();
      edited(body);
    };
    return html("tr", {},
      machine && [
        html("td", {}, checkbox(`${name} is the start`, row.start, (checked) => { row.start = checked; })),
        html("td", {}, checkbox(`${name} accepts`, row.accept, (checked) => { row.accept = checked; })),
        html("td", {}, textCell(row.name, `${name}, ${part.corner}`, place)),
      ],
      row.cells.map((cell, j) => html("td", {}, textCell(cell, `${name}, ${part.columns[j].name}`, place))),
      html("td", {}, button("×", remove, { class: "tool drop", "aria-label": `Remove ${name.toLowerCase()}`, tabindex: -1 })));
  };
  const grow = () => {
    if (rows.length === 0 || !isBlank(rows[rows.length - 1])) {
      rows.push(blankRow(part));
      body.append(line(rows[rows.length - 1]));
    }
  };
  body.append(...rows.map(line));
  body.addEventListener("input", grow);
  grow();
  const mark = (sign, meaning) => html("th", { scope: "col", title: meaning }, html("span", { "aria-hidden": "true" }, sign), html("span", { class: "unseen" }, meaning));
  return table(part, machine && [mark("→", "start"), mark("*", "accepts"), html("th", { scope: "col" }, part.corner)], body);
}

/** @type {typeof fixedTable} */
function oneLine(part, [{ cells: [cell] }], place) {
  if (!part.choices || !["", ...part.choices].includes(cell.text)) {
    return textCell(cell, part.name, place);
  }
  const options = ["", ...part.choices].map((choice) => html("option", { selected: choice === cell.text }, choice));
  return place(html("select", { "aria-label": part.name, oninput: ({ target }) => { cell.text = target.value; } }, options), [cell]);
}

/** @type {(part: Part, rows: Row[], place: Placer, before: () => string) => HTMLElement} */
function block(part, [row], place, before) {
  const height = () => Math.max(2, linesOf(row).split("\n").length + 1);
  const area = place(html("textarea", {
    class: "code", rows: height(), "aria-label": part.name, spellcheck: "false", autocapitalize: "off", autocorrect: "off",
    oninput: () => {
      row.cells = [{ text: area.value }];
      area.rows = height();
    },
  }, linesOf(row)), row.cells);
  const copy = () => {
    area.value = before();
    edited(area);
    area.focus();
  };
  return html("div", { class: "block" }, area, button("Start from the grammar before", copy, { class: "link" }));
}

const builders = { line: oneLine, block, grid: fixedTable, list: openTable, machine: openTable };

/**
 * @param {Part[]} form
 * @param {Row[][]} parts
 * @param {Placer} place
 * @param {string} given the text that the first block starts from
 * @returns {HTMLElement[]}
 */
export function controls(form, parts, place, given) {
  const before = (i) => () => parts.slice(0, i).map(([row]) => linesOf(row)).filter((text) => text.includes(">") || text.includes("→")).pop() || given;
  return form.map((part, i) => html("fieldset", { class: "part" },
    html("legend", {}, form.length > 1 && `${i + 1}. `, part.prompt), builders[part.shape](part, parts[i], place, before(i))));
}
