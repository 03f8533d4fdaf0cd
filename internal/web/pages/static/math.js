/* global temml */

// Temml refuses \href and its like unless it is told to trust its input.
for (const formula of document.querySelectorAll(".math")) {
  const source = formula.textContent;
  const displayMode = formula.classList.contains("display");
  if (displayMode) {
    formula.tabIndex = 0; // a wide formula scrolls, which a keyboard must be able to do too
  }
  try {
    temml.render(source, formula, { displayMode, throwOnError: true });
  } catch (error) {
    formula.textContent = source;
    formula.title = error.message;
  }
}
