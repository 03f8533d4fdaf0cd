// Decides whether the workbench starts from the page's answer or from a stored draft, and stores each edit.

import { addDraftStatus, draftMessages, StoredDraft } from "../draft-storage.js";
import { button } from "./dom.js";

/**
 * @typedef {import("./draft.js").Draft} Draft
 * @typedef {import("./draft.js").Version} Version
 * @typedef {object} Saved
 * @property {Version} version
 * @property {string} page the last part of the address at which it was edited, which names the attempt
 * @property {boolean} unsent
 */

/** @type {(a: string, b: string) => boolean} */
const sameText = (a, b) => a.replace(/\r/g, "") === b.replace(/\r/g, "");

/** @type {() => boolean} */
const showsResult = () => document.querySelector("#result") !== null;

/**
 * Ignores what is stored if it has another shape.
 * @type {(storage: StoredDraft<Saved>) => Saved | undefined}
 */
function load(storage) {
  const saved = storage.load();
  try {
    const { text, machine } = saved.version;
    return typeof text === "string" && machine.states.every((state) => state.at) ? saved : undefined;
  } catch (_) {
    return undefined;
  }
}

/** @type {(form: HTMLFormElement, pageText: string) => {storage: StoredDraft<Saved>, saved?: Saved}} */
function findSaved(form, pageText) {
  const { course, name, user } = form.dataset;
  const visitorStorage = new StoredDraft(undefined, [course, name]);
  const savedAsVisitor = load(visitorStorage);
  if (!user) {
    return { storage: visitorStorage, saved: savedAsVisitor };
  }
  const storage = new StoredDraft(user, [user, course, name]);
  // A visitor's first answer makes them a guest. The guest takes over that draft, for its layout.
  if (savedAsVisitor && pageText && sameText(savedAsVisitor.version.text, pageText)) {
    visitorStorage.remove();
    return { storage, saved: savedAsVisitor };
  }
  return { storage, saved: load(storage) };
}

/**
 * Whether a version has the page's answer and nothing newer.
 * @type {(version: Version, pageText: string) => boolean}
 */
function isOnPage({ text, source, reading }, pageText) {
  const textIsCurrent = source === "text" || Boolean(reading);
  return pageText !== "" && textIsCurrent && sameText(text, pageText);
}

/**
 * The page's answer, with its states where the saved draft has them.
 * @type {(blank: Version, pageText: string, saved?: Saved) => Version}
 */
function versionOfPage(blank, pageText, saved) {
  if (pageText.trim() === "") {
    return blank;
  }
  const layout = saved && { machine: saved.version.machine, arranged: saved.version.arranged };
  return { ...blank, ...layout, text: pageText, reading: undefined };
}

/** @type {(version: Version, pageText: string) => boolean} */
function isUnsent({ text, machine, source, reading }, pageText) {
  const drawingIsAhead = source === "drawing" && !reading;
  const differs = drawingIsAhead || !sameText(text, pageText) || !showsResult();
  return differs && (text !== "" || machine.states.length > 0);
}

/**
 * Starts the draft from the page or from storage, and stores each change.
 * @param {Draft} draft
 * @param {HTMLFormElement} form
 * @param {string} pageText the answer that the page came with
 */
export function autosave(draft, form, pageText) {
  const { storage, saved } = findSaved(form, pageText);
  const page = location.pathname.split("/").pop();
  const status = addDraftStatus(form);
  const fromPage = versionOfPage(draft.now, pageText, saved);
  const fromStorage = saved && { ...saved.version, reading: undefined };

  const savedIsOnPage = saved && isOnPage(saved.version, pageText);
  if (savedIsOnPage) {
    storage.save({ ...saved, unsent: !showsResult() });
  }
  const hasUnsent = saved && saved.unsent && !savedIsOnPage;
  // An unsent draft replaces a blank answer, or the attempt that it grew from. Elsewhere it is only offered.
  const restore = hasUnsent && (pageText === "" || (saved.page === page && showsResult()));
  draft.past = restore ? [fromPage] : [];
  draft.show(restore ? fromStorage : fromPage);
  if (restore) {
    status.append(draftMessages.restored);
  } else if (hasUnsent) {
    const goBack = () => {
      draft.remember();
      draft.show(fromStorage);
    };
    status.append(button("Go back to your unsent draft", goBack, { class: "link" }));
  }

  draft.addEventListener("change", () => {
    if (draft.edits === 0) {
      return; // only looking at an old attempt must not overwrite the draft
    }
    const { now } = draft;
    // The reading itself is asked for again on loading. All that is stored is whether there was one.
    const version = { ...now, reading: now.reading && { text: "" } };
    const stored = storage.save({ version, page, unsent: isUnsent(now, pageText) });
    status.textContent = stored ? draftMessages.saved : draftMessages.notSaved;
  });
}
