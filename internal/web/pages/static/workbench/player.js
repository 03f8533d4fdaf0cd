// Tries a word on the draft, and steps through what happens.

import { button, classes, codeInput, html, update } from "./dom.js";
import { icon } from "./inspector.js";
import { narrate } from "./narration.js";
import { ask } from "./server.js";
import { drawTree } from "./tree.js";

const pace = 900; // milliseconds a step

/** Sends "step" whenever the step that is shown changes. */
export class Player extends EventTarget {
  /** @param {import("./draft.js").Draft} draft */
  constructor(draft) {
    super();
    this.draft = draft;
    /** @type {import("./server.js").Run | undefined} */
    this.run = undefined;
    /** The word and the text of the last request. @type {{word: string, text: string} | undefined} */
    this.asked = undefined;
    this.index = 0;
    this.problem = "";
    this.field = codeInput({ id: "word", placeholder: "ε", enterkeyhint: "go", onkeydown: ({ key }) => key === "Enter" && this.try(this.field.value) });
    this.stage = html("div", { class: "stage" });
    this.caption = html("p", { class: "caption", role: "status" });
    this.trees = html("div", { class: "forest" });
    this.element = html("section", { class: "player", "aria-label": "Try a word" },
      html("div", { class: "tools" }, html("label", { for: "word" }, "Try a word"), this.field, button("Run", () => this.try(this.field.value), { id: "run" })),
      this.stage, this.caption, this.trees);
    draft.addEventListener("change", () => this.follow());
    this.render();
  }

  /** @returns {import("./server.js").Step | undefined} */
  get step() { return this.run && this.run.steps && this.run.steps[this.index]; }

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
    await this.draft.settled();
    await this.load(word, !matchMedia("(prefers-reduced-motion: reduce)").matches);
  }

  /** @type {(word: string, play: boolean) => Promise<void>} */
  async load(word, play) {
    const asked = { word, text: this.draft.now.text };
    this.asked = asked;
    const [run, problem] = this.draft.now.reading
      ? await ask(`${this.draft.url}/run`, { answer: asked.text, word }).then((reply) => [reply, ""], (failure) => [undefined, failure.message])
      : [undefined, this.draft.trouble];
    if (this.asked === asked) {
      [this.run, this.problem] = [run, problem];
      this.go(play ? 0 : this.last, play);
    }
  }

  close() {
    [this.run, this.asked] = [undefined, undefined];
    this.go(0);
    this.field.focus();
  }

  /** @type {(index: number, play?: boolean) => void} */
  go(index, play = false) {
    clearTimeout(this.timer);
    this.index = Math.max(0, Math.min(this.last, index));
    this.playing = play && this.index < this.last;
    if (this.playing) {
      this.timer = setTimeout(() => this.go(this.index + 1, true), Math.min(pace, 12 * pace / this.last));
    }
    this.render();
    this.dispatchEvent(new Event("step"));
  }

  render() {
    const { run, step, index, last } = this;
    this.caption.textContent = run ? narrate(run, index, this.draft.rules) : this.problem || "It runs on your own answer, and uses no attempt.";
    this.caption.className = classes({ caption: true, quiet: !run && !this.problem, refused: this.problem });
    const control = (name, path, act, id) => button(icon(path), act, { "aria-label": name, title: name, id });
    const read = step && !step.form ? step.read : undefined;
    const trees = run && run.trees || [];
    update(this.trees, trees.map((tree, i) => drawTree(tree, i === 0 && step ? index : Infinity)));
    update(this.stage, run && [
      html("div", { class: "tools" },
        html("span", { class: `tag ${run.accepted ? "good" : "bad"}`, id: "outcome" }, run.accepted ? "Accepted" : "Rejected"),
        html("span", { class: "tape code" }, run.word.length === 0 && html("span", {}, "ε"),
          run.word.map((symbol, i) => html("span", { class: classes({ done: i < read - 1, current: i === read - 1 }) }, symbol))),
        html("span", { class: "gap" }),
        html("span", { class: "tools transport" }, last > 0 && [
          control("Step back", "m12 5-5 5 5 5", () => this.go(index - 1), "step-back"),
          control(this.playing ? "Pause" : "Play", this.playing ? "M7 5v10M13 5v10" : "M7 4.5v11l8.5-5.5z", () => this.go(index === last ? 0 : index, !this.playing), "play"),
          control("Step forward", "m8 5 5 5-5 5", () => this.go(index + 1), "step-forward"),
          control("Go to the end", "m5 5 5 5-5 5M14 5v10", () => this.go(last), "step-last"),
        ], control("Close the run", "m5 5 10 10M15 5 5 15", () => this.close(), "close-run"))),
      step && this.draft.machine.stackStart && html("div", { class: "tools" }, html("span", { class: "quiet" }, "Stack, top first"),
        html("span", { class: "tape code", id: "stack" }, step.stack ? step.stack.map((symbol) => html("span", {}, symbol)) : "empty")),
    ]);
  }
}
