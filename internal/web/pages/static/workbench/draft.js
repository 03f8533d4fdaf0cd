// The answer in hand: its text and its drawing, kept in step through the server.
// The text is what is handed in, and a drawing at rest is always the server's reading of it.

import { settle } from "./layout.js";
import { emptyMachine } from "./machine.js";
import { ask } from "./server.js";

/**
 * @typedef {import("./machine.js").Machine} Machine
 * @typedef {import("./server.js").Reading} Reading
 * @typedef {object} Version
 * @property {string} text
 * @property {Machine} machine
 * @property {"text" | "drawing"} source the one that was edited last
 * @property {boolean} arranged whether a person, and not the layout, placed the states
 * @property {Reading} [reading] absent until the server has answered for this version
 */

const pause = 250;
const retryAfter = 4000;
const undoDepth = 200;

/** Sends "change" whenever there is something new to show, and "open" when all of it is new. */
export class Draft extends EventTarget {
  /**
   * @param {string} url
   * @param {import("./machine.js").Rules} rules
   * @param {() => number} width of the diagram, in pixels
   */
  constructor(url, rules, width) {
    super();
    this.url = url;
    this.rules = rules;
    this.width = width;
    /** @type {Version} */
    this.now = { text: "", machine: emptyMachine(rules), source: "text", arranged: false, reading: { text: "" } };
    /** @type {Version[]} */
    this.past = [];
    /** @type {Version[]} */
    this.future = [];
    /** Counts what the student has done, as against what the server has answered. */
    this.edits = 0;
    /** Why the server has not answered, if it has not. */
    this.trouble = "";
    window.addEventListener("online", () => this.sync());
  }

  get machine() { return this.now.machine; }

  /** Whether the drawing is the answer. If not, editing it would overwrite text that it does not show. */
  get drawable() {
    const { source, text, reading } = this.now;
    return source === "drawing" || text.trim() === "" || Boolean(reading && reading.machine);
  }

  /** @param {Version} version */
  show(version) {
    this.now = version;
    clearTimeout(this.timer);
    if (version.reading) {
      this.trouble = "";
    } else {
      this.timer = setTimeout(() => this.sync(), pause);
    }
    this.dispatchEvent(new Event("change"));
  }

  /** Shows a message until the next edit is in step. @param {string} message */
  complain(message) {
    this.trouble = message;
    this.dispatchEvent(new Event("change"));
  }

  remember() {
    this.past = [...this.past.slice(-undoDepth), this.now];
    this.future = [];
    this.edits++;
  }

  /** A burst of typing is one step to undo. @param {string} text */
  type(text) {
    if (this.now.reading || this.now.source === "drawing" || this.edits === 0) {
      this.remember();
    }
    const blank = text.trim() === "" && { machine: emptyMachine(this.rules), arranged: false, reading: { text } };
    this.show({ ...this.now, text, source: "text", reading: undefined, ...blank });
  }

  /** @param {Machine} machine */
  draw(machine) {
    if (this.drawable) {
      this.remember();
      this.show({ ...this.now, machine, source: "drawing", arranged: true, reading: undefined });
    }
  }

  /**
   * Moves states, which leaves the text as it was typed.
   * @param {Machine} machine
   * @param {boolean} continuing whether it is part of the last step, as in a drag
   */
  move(machine, continuing) {
    if (!continuing) {
      this.remember();
    }
    this.show({ ...this.now, machine, arranged: true });
  }

  /** Replaces the answer by a file or the given. @param {Reading} reading */
  open(reading) {
    const machine = reading.machine || emptyMachine(this.rules);
    this.remember();
    this.show({ text: reading.text, source: "text", reading, machine: settle(machine, [], this.width()), arranged: machine.states.some((s) => s.at) });
    this.dispatchEvent(new Event("open"));
  }

  undo() { this.travel(this.past, this.future); }

  redo() { this.travel(this.future, this.past); }

  /** @type {(from: Version[], to: Version[]) => void} */
  travel(from, to) {
    if (from.length > 0) {
      to.push(this.now);
      this.edits++;
      this.show(from.pop());
    }
  }

  /** Asks the server about this version. An answer that a later edit has overtaken is dropped. */
  async sync() {
    clearTimeout(this.timer);
    const sent = this.now;
    if (sent.reading) {
      return;
    }
    try {
      const reading = await ask(this.url, sent.source === "drawing" ? { drawing: JSON.stringify(sent.machine) } : { answer: sent.text });
      if (this.now === sent) {
        this.show(this.withReading(sent, reading));
      }
    } catch (failure) {
      if (this.now === sent) {
        clearTimeout(this.timer);
        this.timer = failure.passing ? setTimeout(() => this.sync(), retryAfter) : undefined;
        this.complain(failure.message);
      }
    }
  }

  /** @returns {Promise<boolean>} whether the text and the drawing could be brought in step */
  async settled() {
    for (let tried; !this.now.reading && tried !== this.now;) {
      tried = this.now;
      await this.sync();
    }
    return Boolean(this.now.reading);
  }

  /** @type {(version: Version, reading: Reading) => Version} */
  withReading(version, reading) {
    if (version.source === "drawing") {
      return { ...version, reading, text: reading.text, machine: reading.machine };
    }
    const known = version.arranged ? version.machine.states : [];
    return { ...version, reading, machine: reading.machine ? settle(reading.machine, known, this.width()) : version.machine };
  }
}
