// Moving between cells by keyboard, and typing the signs that a keyboard lacks.

import { button, html } from "../workbench/dom.js";

/** @type {(control: HTMLElement, rows: number) => HTMLElement | null | undefined} */
function inColumn(control, rows) {
  const cell = control.closest("td");
  const row = cell && cell.closest("tbody").rows[cell.parentElement.sectionRowIndex + rows];
  return row && row.cells[cell.cellIndex] && row.cells[cell.cellIndex].querySelector("input");
}

/** Enter goes on to the next field, where it would otherwise spend an attempt. @param {HTMLElement} sheet */
export function useKeys(sheet) {
  sheet.addEventListener("keypress", (event) => {
    const { key, target } = event;
    if (key === "Enter" && target.matches("input, select")) {
      event.preventDefault();
      const fields = [...sheet.querySelectorAll("input.code, .ticks input, select, textarea")];
      (fields.find((field) => target.compareDocumentPosition(field) & Node.DOCUMENT_POSITION_FOLLOWING) || target).focus();
    }
  });
  sheet.addEventListener("keydown", (event) => {
    const { key, target } = event;
    if (key === "Enter" && (event.ctrlKey || event.metaKey)) {
      event.preventDefault();
      target.form.querySelector("#submit").click();
    } else if (["ArrowUp", "ArrowDown"].includes(key) && target.matches("input")) {
      event.preventDefault();
      (inColumn(target, key === "ArrowUp" ? -1 : 1) || target).focus();
    }
  });
}

/** @param {HTMLElement} sheet @param {string[]} signs @returns {HTMLElement} */
export function signButtons(sheet, signs) {
  let field;
  sheet.addEventListener("focusin", ({ target }) => { field = target.matches(".code") ? target : field; });
  const type = (sign) => {
    if (field) {
      field.setRangeText(sign, field.selectionStart, field.selectionEnd, "end");
      field.dispatchEvent(new Event("input", { bubbles: true }));
      field.focus();
    }
  };
  // A press must not take the focus, or a phone would put its keyboard away.
  return html("div", { class: "tools signs" }, signs.map((sign) => button(sign, () => type(sign), { onmousedown: (event) => event.preventDefault() })));
}
