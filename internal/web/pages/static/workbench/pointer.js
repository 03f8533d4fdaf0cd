// The editor's mouse, pen and touch. Whatever a drag does can also be done by taps.

import { distance } from "./layout.js";
import { changeState, stateNamed, toggleAccept } from "./machine.js";

/**
 * @typedef {import("./machine.js").Point} Point
 * @typedef {{state?: string, edge?: import("./machine.js").Edge, knob?: boolean}} Hit
 * @typedef {Hit & {id: number, screen: Point, grip?: Point, moved: boolean}} Press
 */

const slop = 6; // pixels that a tap may wander
const doubleTap = 400; // milliseconds
const snap = 8; // pixels within which a state lines up with another

/** @param {import("./editor.js").Editor} editor */
export function usePointer(editor) {
  const { canvas, draft } = editor;
  /** @type {Press | undefined} */
  let press;
  /** @type {{time: number, screen: Point, state?: string} | undefined} */
  let lastTap;

  /** @type {(event: PointerEvent) => Point} */
  const onScreen = (event) => ({ x: event.clientX, y: event.clientY });

  /** @type {(event: PointerEvent) => Point} */
  function inFigure(event) {
    const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(canvas.getScreenCTM().inverse());
    return { x: Math.round(x), y: Math.round(y) };
  }

  /** States win over the arrows that are drawn above them. @type {(event: PointerEvent) => Hit} */
  function hit(event) {
    const within = (margin) => editor.discs.find((disc) => distance(disc.at, inFigure(event)) < disc.radius + margin);
    const arrow = event.target.closest(".arrow");
    if (!within(0) && event.target.closest(".knob")) {
      return { knob: true, state: editor.link ? editor.link.from : editor.selected.state };
    }
    const disc = within(arrow && !editor.link ? 2 : 12);
    return disc ? { state: disc.name } : { edge: arrow ? { from: arrow.dataset.from, to: arrow.dataset.to } : undefined };
  }

  /** @type {(event: PointerEvent) => void} */
  function drag(event) {
    const at = inFigure(event);
    if (press.knob) {
      editor.link = { from: press.state, to: at };
      editor.render();
      return;
    }
    const others = draft.machine.states.filter((s) => s.name !== press.state).map((s) => s.at);
    const aligned = (axis) => {
      const free = at[axis] - press.grip[axis];
      return (others.find((other) => Math.abs(other[axis] - free) < snap) || { [axis]: free })[axis];
    };
    editor.selected = { state: press.state };
    draft.move(changeState(draft.machine, press.state, { at: { x: aligned("x"), y: aligned("y") } }), press.moved);
  }

  /** Ends a move on a state, or on a new one. @type {(event: PointerEvent) => void} */
  function land(event) {
    const { link } = editor;
    const { left, right, top, bottom } = canvas.getBoundingClientRect();
    if (event.clientX < left || event.clientX > right || event.clientY < top || event.clientY > bottom) {
      editor.select({ state: link.from });
      return;
    }
    const near = editor.discs.find((disc) => distance(disc.at, inFigure(event)) < disc.radius + 26);
    const to = near ? near.name : editor.addState(inFigure(event));
    editor.link = link;
    editor.endLink(to);
  }

  /** @type {(event: PointerEvent, on: Hit) => void} */
  function tap(event, { knob, state, edge }) {
    const again = lastTap && event.timeStamp - lastTap.time < doubleTap && distance(lastTap.screen, onScreen(event)) < 24 && lastTap.state === state;
    lastTap = undefined;
    if (knob && !editor.link) {
      editor.beginLink(state);
    } else if (editor.link && state !== undefined) {
      editor.endLink(state);
    } else if (state !== undefined && again) {
      draft.draw(toggleAccept(draft.machine, state));
    } else if (state === undefined && !edge && (again || draft.machine.states.length === 0)) {
      editor.addState(inFigure(event));
    } else {
      lastTap = { time: event.timeStamp, screen: onScreen(event), state };
      editor.focus({ state, edge });
    }
  }

  function release() {
    press = undefined;
    editor.dragging = false;
    editor.render();
  }

  // A finger on a state drags it. Anywhere else it scrolls and zooms the page.
  canvas.addEventListener("touchstart", (event) => {
    if (press && press.state !== undefined && event.cancelable) {
      event.preventDefault();
    }
  }, { passive: false });
  // Focus is given by the gesture's end, and not by the element that happens to be on top.
  canvas.addEventListener("mousedown", (event) => event.preventDefault());

  canvas.addEventListener("pointerdown", (event) => {
    if (event.button !== 0 || !event.isPrimary) {
      return;
    }
    if (!canvas.contains(document.activeElement)) {
      document.activeElement.blur(); // a half-typed field counts, for what was selected when it was typed
    }
    if (draft.drawable) {
      press = { ...hit(event), id: event.pointerId, screen: onScreen(event), moved: false };
      if (press.state !== undefined) {
        const [at, centre] = [inFigure(event), stateNamed(draft.machine, press.state).at];
        press.grip = { x: at.x - centre.x, y: at.y - centre.y };
      }
      canvas.setPointerCapture(event.pointerId);
    }
  });
  canvas.addEventListener("pointermove", (event) => {
    if (press && press.id === event.pointerId && (press.moved || distance(press.screen, onScreen(event)) > slop)) {
      editor.dragging = true;
      if (press.state !== undefined) {
        drag(event);
      }
      press.moved = true;
    } else if (!press && editor.link) {
      editor.link.to = inFigure(event);
      editor.render();
    }
  });
  canvas.addEventListener("pointerup", (event) => {
    if (!press || press.id !== event.pointerId) {
      return;
    }
    if (!press.moved) {
      tap(event, press);
    } else if (press.knob && editor.link) {
      land(event);
    } else if (press.state !== undefined) {
      editor.focus({ state: press.state });
    }
    release();
  });
  canvas.addEventListener("pointercancel", release);
}
