// Builds the grids of an answer in steps around the exercise page's form, which works without them.

import { addDraftStatus, draftMessages, StoredDraft } from "../draft-storage.js";
import { drawGivens } from "../workbench/givens.js";
import { instanceOf } from "../workbench/server.js";
import { Sheet } from "./sheet.js";

/**
 * Restores an unsent draft into the text area.
 * @param {HTMLFormElement} form
 * @param {HTMLTextAreaElement} area
 * @returns {() => void} a function that stores the text as it is then
 */
function restoreDraft(form, area) {
  const { course, name, user } = form.dataset;
  /** @type {StoredDraft<{text: string, page: string}>} */
  const storage = new StoredDraft(user, [user || "", course, name, instanceOf(form)]);
  const page = location.pathname;
  const status = addDraftStatus(form);
  const saved = storage.load();
  const showsResult = document.querySelector("#result") !== null;
  const isUntouched = !showsResult && area.value === area.dataset.blank;
  if (saved && showsResult && saved.text === area.value) {
    storage.remove(); // it has been handed in
  } else if (saved && (saved.page === page || isUntouched)) {
    area.value = saved.text;
    status.textContent = draftMessages.restored;
  }
  return () => {
    const stored = storage.save({ text: area.value, page });
    status.textContent = stored ? draftMessages.saved : draftMessages.notSaved;
  };
}

const form = document.querySelector("form.answer");
const area = form.querySelector("#answer");
const saveDraft = restoreDraft(form, area);
area.addEventListener("input", saveDraft);
if (form.dataset.form) {
  new Sheet(area, JSON.parse(form.dataset.form), saveDraft).showForm();
}
drawGivens(form);
