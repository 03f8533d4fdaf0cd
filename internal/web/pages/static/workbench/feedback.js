// Ties the result to the answer: its words can be played, and its findings mark their places.
// It has only what the page shows, and so keeps to the assignment's feedback level.

import { button, html } from "./dom.js";
import { noMarks } from "./editor.js";
import { symbolOf } from "./machine.js";

/**
 * @typedef {import("./machine.js").Machine} Machine
 * @typedef {{code: string, line: number, column: number, states?: string}} Place states has a name on each line
 */

/**
 * A state is introduced where its first move is written. Unless the finding's code says that
 * the move is meant, the state is marked, which is true either way.
 * @param {Machine} m
 * @param {Place[]} places
 * @returns {import("./editor.js").Marks}
 */
function partsAt(m, places) {
  const marks = { states: [], moves: [] };
  for (const { code, line, column, states: named } of places) {
    const here = (part) => part.line === line && part.column === column;
    const states = m.states.filter(here).map((s) => s.name);
    const moves = m.moves.filter(here);
    if (named !== undefined) {
      marks.states.push(...named.split("\n"));
    } else if (moves.length === 0 || states.length > 0 && !["not-deterministic", "not-normal-form"].includes(code)) {
      marks.states.push(...states);
    } else {
      const rival = (move) => code === "not-deterministic" && !m.stackStart && moves.some((other) => other.from === move.from && symbolOf(other) === symbolOf(move));
      marks.moves.push(...m.moves.filter((move) => here(move) || rival(move)));
    }
  }
  return marks;
}

/**
 * @param {HTMLElement} result
 * @param {string} attempt the text that the result is about
 * @param {{draft: import("./draft.js").Draft, text: import("./text.js").TextView, player: import("./player.js").Player, editor?: import("./editor.js").Editor}} bench
 */
export function showFeedback(result, attempt, { draft, text, player, editor }) {
  const places = [...result.querySelectorAll(".findings li:not(.read-as) .place")].map((place) => ({
    code: place.parentElement.classList[0], states: place.parentElement.dataset.states, line: Number(place.dataset.line), column: Number(place.dataset.column),
  }));
  const mark = () => {
    // Once the answer is edited, the places mean nothing.
    const { reading, source } = draft.now;
    const current = draft.now.text === attempt && source === "text" && reading && !reading.error;
    text.marks.faults = current ? places.map((place) => ({ ...place, tone: "fault", whole: partsAt(draft.machine, [place]).states.length === 0 })) : [];
    text.render();
    if (editor) {
      editor.marks.faults = current ? partsAt(draft.machine, places) : noMarks;
      editor.render();
    }
  };
  if (places.length > 0) {
    draft.addEventListener("change", mark);
  }

  const playButton = (label, word) => button(label, async () => {
    await player.try(word);
    player.element.scrollIntoView({ block: "nearest" });
  }, { class: "tool replay" });
  const words = [...result.querySelectorAll(".counterexample")].map((line) => {
    const word = line.querySelector("code").textContent;
    line.append(" ", playButton("Play it", word));
    return word;
  });
  for (const outlines of result.querySelectorAll(".trees")) {
    const asText = html("details", {}, html("summary", {}, "The trees as text"));
    outlines.replaceWith(playButton("Draw both trees", outlines.dataset.word), asText);
    asText.append(outlines);
    words.push(outlines.dataset.word);
  }
  if (words.length > 0) {
    player.try(words[0]);
  }
}
