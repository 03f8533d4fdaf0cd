// Builds the grids of an answer in steps around the exercise page's form, which works
// without them. The text is what is graded, and each edit of a cell rewrites it.

import { button, html, update } from "../workbench/dom.js";
import { drawGivens } from "../workbench/givens.js";
import { ask } from "../workbench/server.js";
import { keep } from "./keep.js";
import { signButtons, useKeys } from "./keys.js";
import { blankPart, write } from "./model.js";
import { controls } from "./shapes.js";

/**
 * @typedef {import("./model.js").Row} Row
 * @typedef {{control: HTMLElement, line: number, column: number}} Place
 */

const form = document.querySelector("form.answer");
const area = form.querySelector("#answer");
const written = form.querySelector(".written");
const attempt = area.defaultValue.replace(/\r\n?/g, "\n");
const given = (document.querySelector(".problem [aria-label=Given]") || { textContent: "" }).textContent;
const save = keep(form, area);

/** Where the cells stood in the text that the result is about. @type {Place[]} */
let places = [];

/** @type {(link: HTMLElement) => HTMLElement | undefined} */
function controlFor({ dataset }) {
  const onLine = places.filter((place) => place.line === Number(dataset.line)).sort((a, b) => a.column - b.column);
  return (onLine.filter((place) => place.column <= Number(dataset.column)).pop() || onLine[0] || {}).control;
}

/** It marks only what the page's findings name, and so keeps to the feedback level. */
function markFaults() {
  for (const link of document.querySelectorAll("#result .findings li:not(.read-as) .place")) {
    const control = controlFor(link);
    if (control) {
      control.setAttribute("aria-invalid", "true");
      control.title = control.title || link.parentElement.lastChild.textContent.trim();
    }
  }
}

/** @param {import("./model.js").Part[]} blank */
function addSheet(blank) {
  const tabs = html("div", { class: "tools switch", role: "group", "aria-label": "View" });
  const sheet = html("div", { class: "sheet", hidden: true });
  const remark = html("p", { class: "banner warn", role: "status", hidden: true });
  /** @type {Row[][]} */
  let parts = [];
  let latest = 0;

  const show = (asForm, message = "") => {
    sheet.hidden = !asForm;
    written.classList.toggle("as-table", asForm);
    Object.assign(remark, { textContent: message, hidden: message === "" });
    update(tabs, button("Form", fill, { id: "as-form", "aria-pressed": String(asForm) }),
      button("Text", () => { latest++; show(false); }, { id: "as-text", "aria-pressed": String(!asForm) }));
  };
  const signs = signButtons(sheet, ["ε", "∅", "{", "}", "(", ")", ","]);

  async function fill() {
    const [request, text] = [++latest, area.value];
    /** @type {import("./model.js").Filling} */
    const filling = text === area.dataset.blank || text.trim() === ""
      ? { parts: blank.map(blankPart) }
      : await ask(`${form.action}/draft/sheet`, { answer: text, instance: form.elements.instance ? form.elements.instance.value : "" }).catch((error) => ({ error }));
    if (request !== latest || text !== area.value) {
      return;
    }
    if (filling.error) {
      show(false, (filling.error.line ? `Line ${filling.error.line}: ` : "") + filling.error.message);
      return;
    }
    [parts, places] = [filling.parts, []];
    const place = (control, cells) => {
      places.push(...cells.filter((cell) => cell.line && text === attempt).map(({ line, column }) => ({ control, line, column })));
      return control;
    };
    sheet.replaceChildren(...controls(blank, parts, place, given), signs);
    markFaults();
    show(true);
  }

  sheet.addEventListener("input", ({ target }) => {
    target.removeAttribute("aria-invalid");
    target.removeAttribute("title");
    area.value = write(blank, parts);
    save();
  });
  useKeys(sheet);
  // This comes before site.js, which selects the place in the text.
  document.addEventListener("click", (event) => {
    const link = event.target.closest(".place");
    const control = link && !sheet.hidden && controlFor(link);
    if (control) {
      event.stopPropagation();
      control.focus();
    } else if (link) {
      show(false);
    }
  }, { capture: true });
  written.prepend(tabs, remark, sheet);
  show(false);
  fill();
}

area.addEventListener("input", save);
if (form.dataset.form) {
  addSheet(JSON.parse(form.dataset.form));
}
drawGivens(form);
