// Tries a word on the draft, and steps through what happens.

import { button, classes, codeInput, html, update } from "./dom.js";
import { icon } from "./inspector.js";
import { narrate } from "./narration.js";
import { askServer } from "./server.js";
import { drawTree } from "./tree.js";

// A run plays one step after another with this delay, in milliseconds. A long run goes faster, to end in time.
const stepDelay = 900;
const maxPlayTime = 12 * stepDelay;

/** Sends "step" whenever the step that is shown changes. */
export class Player extends EventTarget {
  /** @param {import("./draft.js").Draft} draft */
  constructor(draft) {
    super();
    this.draft = draft;
    /** @type {import("./server.js").Run | undefined} */
    this.run = undefined;
    // The word and the text of the last request.
    /** @type {{word: string, text: string} | undefined} */
    this.asked = undefined;
    this.index = 0;
    this.problem = "";
    const tryTyped = () => this.try(this.field.value);
    this.field = codeInput({
      id: "word",
      placeholder: "ε",
      enterkeyhint: "go",
      onkeydown: ({ key }) => key === "Enter" && tryTyped(),
    });
    this.stage = html("div", { class: "stage" });
    this.caption = html("p", { class: "caption", role: "status" });
    this.trees = html("div", { class: "parse-trees" });
    this.element = html("section", { class: "player", "aria-label": "Try a word" },
      html("div", { class: "tools" },
        html("label", { for: "word" }, "Try a word"),
        this.field,
        button("Run", tryTyped, { id: "run" })),
      this.stage,
      this.caption,
      this.trees);
    draft.addEventListener("change", () => this.follow());
    this.render();
  }

  /** @returns {import("./server.js").Step | undefined} */
  get step() { return this.run && this.run.steps && this.run.steps[this.index]; }

  /** The index of the last step. */
  get last() { return this.run && this.run.steps ? this.run.steps.length - 1 : 0; }

  /** After an edit the same word is run again, so that its effect shows at once. */
  follow() {
    const { text, reading } = this.draft.now;
    if (this.asked && reading && text !== this.asked.text) {
      this.load(this.asked.word, false);
    }
  }

  /** @param {string} word */
  async try(word) {
    this.field.value = word;
    await this.draft.flush();
    await this.load(word, !matchMedia("(prefers-reduced-motion: reduce)").matches);
  }

  /** @type {(word: string, play: boolean) => Promise<void>} */
  async load(word, play) {
    const asked = { word, text: this.draft.now.text };
    this.asked = asked;
    let run;
    let problem = "";
    if (this.draft.now.reading) {
      try {
        run = await askServer(`${this.draft.url}/run`, { answer: asked.text, word });
      } catch (failure) {
        problem = failure.message;
      }
    } else {
      problem = this.draft.problem;
    }
    if (this.asked === asked) {
      this.run = run;
      this.problem = problem;
      this.go(play ? 0 : this.last, play);
    }
  }

  close() {
    this.run = undefined;
    this.asked = undefined;
    this.go(0);
    this.field.focus();
  }

  /** @type {(index: number, play?: boolean) => void} */
  go(index, play = false) {
    clearTimeout(this.timer);
    this.index = Math.max(0, Math.min(this.last, index));
    this.playing = play && this.index < this.last;
    if (this.playing) {
      const delay = Math.min(stepDelay, maxPlayTime / this.last);
      this.timer = setTimeout(() => this.go(this.index + 1, true), delay);
    }
    this.render();
    this.dispatchEvent(new Event("step"));
  }

  render() {
    const { run, step, index, problem } = this;
    const hint = "It runs on your own answer, and uses no attempt.";
    this.caption.textContent = run ? narrate(run, index, this.draft.rules) : problem || hint;
    this.caption.className = classes({ caption: true, quiet: !run && !problem, refused: problem });
    // The first tree grows with the derivation. A second one is shown whole.
    const trees = (run && run.trees) || [];
    update(this.trees, trees.map((tree, i) => drawTree(tree, i === 0 && step ? index : Infinity)));
    update(this.stage, run && [
      html("div", { class: "tools" },
        html("span", { class: `tag ${run.accepted ? "good" : "bad"}`, id: "outcome" },
          run.accepted ? "Accepted" : "Rejected"),
        drawTape(run.word, step && !step.form ? step.read : undefined),
        html("span", { class: "gap" }),
        this.controls()),
      step && this.draft.machine.stackStart && drawStack(step.stack),
    ]);
  }

  /** @returns {HTMLElement} */
  controls() {
    const { index, last, playing } = this;
    const control = (name, id, path, act) => button(icon(path), act, { "aria-label": name, title: name, id });
    const playOrPause = () => this.go(index === last ? 0 : index, !this.playing);
    return html("span", { class: "tools transport" },
      last > 0 && [
        control("Step back", "step-back", "m12 5-5 5 5 5", () => this.go(index - 1)),
        playing
          ? control("Pause", "play", "M7 5v10M13 5v10", playOrPause)
          : control("Play", "play", "M7 4.5v11l8.5-5.5z", playOrPause),
        control("Step forward", "step-forward", "m8 5 5 5-5 5", () => this.go(index + 1)),
        control("Go to the end", "step-last", "m5 5 5 5-5 5M14 5v10", () => this.go(last)),
      ],
      control("Close the run", "close-run", "m5 5 10 10M15 5 5 15", () => this.close()));
  }
}

/**
 * @param {string[]} word
 * @param {number} [read] how many of its symbols have been read; a derivation reads none
 * @returns {HTMLElement}
 */
function drawTape(word, read) {
  const cells = word.map((symbol, i) =>
    html("span", { class: classes({ done: i < read - 1, current: i === read - 1 }) }, symbol));
  return html("span", { class: "tape code" }, word.length === 0 && html("span", {}, "ε"), cells);
}

/** @type {(stack?: string[]) => HTMLElement} */
function drawStack(stack) {
  const cells = stack ? stack.map((symbol) => html("span", {}, symbol)) : "empty";
  return html("div", { class: "tools" },
    html("span", { class: "quiet" }, "Stack, top first"),
    html("span", { class: "tape code", id: "stack" }, cells));
}
