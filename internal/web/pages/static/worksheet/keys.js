// Moving between cells by keyboard, and typing the symbols that a keyboard lacks.

import { button, html } from "../workbench/dom.js";

/**
 * The input so many rows below a control, or above it if negative.
 * @type {(control: HTMLElement, rows: number) => HTMLElement | null | undefined}
 */
function inColumn(control, rows) {
  const cell = control.closest("td");
  const row = cell && cell.closest("tbody").rows[cell.parentElement.sectionRowIndex + rows];
  const otherCell = row && row.cells[cell.cellIndex];
  return otherCell && otherCell.querySelector("input");
}

/**
 * Enter goes on to the next field, where it would otherwise spend an attempt.
 * @param {HTMLElement} sheet
 */
export function useKeys(sheet) {
  sheet.addEventListener("keypress", (event) => {
    const { key, target } = event;
    if (key === "Enter" && target.matches("input, select")) {
      event.preventDefault();
      const fields = [...sheet.querySelectorAll("input.code, .ticks input, select, textarea")];
      const next = fields.find((field) => target.compareDocumentPosition(field) & Node.DOCUMENT_POSITION_FOLLOWING);
      (next || target).focus();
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

/**
 * Buttons that type into the field that last had the focus.
 * @type {(sheet: HTMLElement, symbols: string[]) => HTMLElement}
 */
export function symbolButtons(sheet, symbols) {
  let field;
  sheet.addEventListener("focusin", ({ target }) => {
    if (target.matches(".code")) {
      field = target;
    }
  });
  const type = (symbol) => {
    if (field) {
      field.setRangeText(symbol, field.selectionStart, field.selectionEnd, "end");
      field.dispatchEvent(new Event("input", { bubbles: true }));
      field.focus();
    }
  };
  // A press must not take the focus, or a phone would put its keyboard away.
  const onmousedown = (event) => event.preventDefault();
  const buttons = symbols.map((symbol) => button(symbol, () => type(symbol), { onmousedown }));
  return html("div", { class: "tools signs" }, buttons);
}
