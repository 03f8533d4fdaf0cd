// Draws the exercise's given automata. Their text is enough if this fails.

import { picture } from "./diagram.js";
import { html } from "./dom.js";
import { figure } from "./geometry.js";
import { settle } from "./layout.js";
import { ask } from "./server.js";

/**
 * @param {HTMLFormElement} form
 * @returns {Promise<{holder: HTMLElement, start?: import("./server.js").Reading}>[]} for each given, its place on the page, and itself as a draft if it can be one
 */
export function drawGivens(form) {
  return [...document.querySelectorAll(".problem :is([aria-label=Given], [aria-label='Second given'])")].map(async (text, second) => {
    const query = new URLSearchParams({ second: second || "", instance: form.elements.instance ? form.elements.instance.value : "" });
    const { machine, start } = await ask(`${form.action}/given?${query}`).catch(() => ({}));
    const holder = html("div", { class: "given" });
    text.replaceWith(holder);
    holder.append(...machine ? [picture(figure(settle(machine, [], holder.clientWidth))), html("details", {}, html("summary", {}, "As text"), text)] : [text]);
    return { holder, start };
  });
}
