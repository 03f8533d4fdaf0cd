/* global temml */

// Temml refuses \href and its like unless it is told to trust its input.
for (const formula of document.querySelectorAll(".math")) {
  const source = formula.textContent;
  try {
    temml.render(source, formula, { displayMode: formula.classList.contains("display"), throwOnError: true });
  } catch (error) {
    formula.textContent = source;
    formula.title = error.message;
  }
}
