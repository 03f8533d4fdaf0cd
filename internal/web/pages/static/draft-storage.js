// Keeps unsent answers in the browser, for the workbench and the worksheet alike.
// Storage may be refused or full, and then nothing is kept.

const keyPrefix = "draft ";

/** What the page says about a draft, beside the heading of the answer. */
export const draftMessages = {
  restored: "Your unsent draft is back.",
  saved: "Draft kept in this browser",
  notSaved: "This browser keeps no draft",
};

/**
 * The place in the browser's storage for one draft.
 * @template T
 */
export class StoredDraft {
  /**
   * @param {string | undefined} user the owner's id; the draft of a visitor, who has none, ends with the tab
   * @param {string[]} key the parts of its key; changing them would lose the drafts that browsers hold now
   */
  constructor(user, key) {
    this.storageName = user ? "localStorage" : "sessionStorage";
    this.key = keyPrefix + key.join(" ");
  }

  /** @returns {T | null} */
  load() {
    try {
      return JSON.parse(window[this.storageName].getItem(this.key));
    } catch (_) {
      return null;
    }
  }

  /**
   * @param {T} draft
   * @returns {boolean} whether the browser stored it
   */
  save(draft) {
    try {
      window[this.storageName].setItem(this.key, JSON.stringify(draft));
      return true;
    } catch (_) {
      return false;
    }
  }

  /** Call it only after load has found a draft, which shows that storage is allowed. */
  remove() {
    window[this.storageName].removeItem(this.key);
  }
}

/**
 * Adds the element that shows draftMessages.
 * @param {HTMLFormElement} form
 * @returns {HTMLElement}
 */
export function addDraftStatus(form) {
  const status = document.createElement("span");
  status.className = "aside quiet";
  status.id = "kept";
  form.querySelector("h2").append(status);
  return status;
}

/** Removes every draft, since the next person may sit at the same computer. */
export function removeAllDrafts() {
  try {
    for (const storage of [localStorage, sessionStorage]) {
      const keys = Object.keys(storage).filter((key) => key.startsWith(keyPrefix));
      keys.forEach((key) => storage.removeItem(key));
    }
  } catch (_) {
    // A browser that refuses storage has kept nothing.
  }
}
