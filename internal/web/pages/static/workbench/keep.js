// Keeps the draft in the browser. Storage may be refused or full, and then nothing is kept.

import { button, html } from "./dom.js";

/**
 * @typedef {import("./draft.js").Version} Version
 * @typedef {{version: Version, page: string, unsent: boolean}} Kept page names the attempt that it was made from
 */

/** @type {(storage: "localStorage" | "sessionStorage", key: string) => {load: () => Kept | undefined, save: (kept?: Kept) => boolean}} */
function slot(storage, key) {
  return {
    load() {
      try {
        const kept = JSON.parse(window[storage].getItem(key));
        return typeof kept.version.text === "string" && kept.version.machine.states.every((s) => s.at) ? kept : undefined;
      } catch (_) {
        return undefined;
      }
    },
    save(kept) {
      try {
        window[storage].setItem(key, JSON.stringify(kept || null));
        return true;
      } catch (_) {
        return false;
      }
    },
  };
}

/** @type {(a: string, b: string) => boolean} */
const sameText = (a, b) => a.replace(/\r/g, "") === b.replace(/\r/g, "");

/**
 * Starts the draft from the page or from storage, and stores each change.
 * @param {import("./draft.js").Draft} draft
 * @param {HTMLFormElement} form
 * @param {string} served the text that the page came with
 */
export function keep(draft, form, served) {
  const { course, name, user } = form.dataset;
  // A visitor has no name to keep it under, so theirs ends with the tab. site.js knows the prefix.
  const visitors = slot("sessionStorage", `draft ${course} ${name}`);
  const own = user ? slot("localStorage", `draft ${user} ${course} ${name}`) : visitors;
  const page = location.pathname.split("/").pop();
  let kept = own.load();
  // A visitor's first answer makes them a guest, who takes over its layout.
  const asVisitor = visitors.load();
  if (user && asVisitor && served && sameText(asVisitor.version.text, served)) {
    kept = asVisitor;
    visitors.save();
  }
  const stored = kept && { ...kept.version, reading: undefined };
  const caughtUp = kept && served !== "" && sameText(stored.text, served) && (stored.source === "text" || Boolean(kept.version.reading));
  const status = html("span", { class: "aside quiet", id: "kept" });
  form.querySelector("h2").append(status);

  const blank = draft.now;
  const fromPage = served.trim() === "" ? blank : { ...blank, ...kept && { machine: stored.machine, arranged: stored.arranged }, text: served, reading: undefined };
  const unsent = kept && kept.unsent && !caughtUp;
  if (caughtUp) {
    own.save({ ...kept, unsent: !document.querySelector("#result") });
  }
  const restore = unsent && (served === "" || kept.page === page && Boolean(document.querySelector("#result")));
  draft.past = restore ? [fromPage] : [];
  draft.show(restore ? stored : fromPage);
  if (restore) {
    status.append("Your unsent draft is back.");
  } else if (unsent) {
    status.append(button("Go back to your unsent draft", () => {
      draft.remember();
      draft.show(stored);
    }, { class: "link" }));
  }

  // Only looking at an old attempt must not overwrite the draft.
  draft.addEventListener("change", () => {
    if (draft.edits > 0) {
      const { now } = draft;
      const changed = now.source === "drawing" && !now.reading || !sameText(now.text, served) || !document.querySelector("#result");
      const saved = own.save({ version: { ...now, reading: now.reading && { text: "" } }, page, unsent: changed && (now.text !== "" || now.machine.states.length > 0) });
      status.textContent = saved ? "Draft kept in this browser" : "This browser keeps no draft";
    }
  });
}
