// Keeps the text in the browser. Storage may be refused or full, and then nothing is kept.

/**
 * Restores an unsent draft into the text area.
 * @param {HTMLFormElement} form
 * @param {HTMLTextAreaElement} area
 * @returns {() => void} stores the text as it is now
 */
export function keep(form, area) {
  const { course, name, user } = form.dataset;
  // A visitor's draft ends with the tab. site.js knows the prefix.
  const storage = () => (user ? localStorage : sessionStorage);
  const key = `draft ${user || ""} ${course} ${name} ${form.elements.instance ? form.elements.instance.value : ""}`;
  const page = location.pathname;
  const status = Object.assign(document.createElement("span"), { className: "aside quiet", id: "kept" });
  form.querySelector("h2").append(status);
  try {
    const kept = JSON.parse(storage().getItem(key));
    const answered = document.querySelector("#result") !== null;
    if (kept && answered && kept.text === area.value) {
      storage().removeItem(key);
    } else if (kept && (kept.page === page || !answered && area.value === area.dataset.blank)) {
      area.value = kept.text;
      status.textContent = "Your unsent draft is back.";
    }
  } catch (_) {
    // Nothing was kept.
  }
  return () => {
    try {
      storage().setItem(key, JSON.stringify({ text: area.value, page }));
      status.textContent = "Draft kept in this browser";
    } catch (_) {
      status.textContent = "This browser keeps no draft";
    }
  };
}
