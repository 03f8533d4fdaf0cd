// Plays the pumping game in place, so that a move leaves the rest of the page alone.
// Without this, each move loads the page again.

/**
 * @param {HTMLFormElement} form
 * @returns {Promise<HTMLElement | null>} the board after the form's move
 */
async function boardAfter(form) {
  const url = new URL(form.action);
  url.search = new URLSearchParams(new FormData(form)).toString();
  const reply = await fetch(url);
  return new DOMParser().parseFromString(await reply.text(), "text/html").querySelector("#game");
}

/** Counts the moves, so that a reply which comes after a later move is dropped. */
let latest = 0;

document.addEventListener("submit", async (event) => {
  const form = /** @type {HTMLFormElement} */ (event.target);
  if (!form.closest("#game")) {
    return;
  }
  event.preventDefault();
  const move = ++latest;
  const board = await boardAfter(form).catch(() => null);
  if (move !== latest) {
    return;
  }
  if (!board) {
    form.submit(); // the whole page is loaded instead, and it says what is wrong
    return;
  }
  document.querySelector("#game").replaceWith(board);
  const next = ["#game-says", "[name=i]", "[name=word]"].map((selector) => board.querySelector(selector));
  next.find(Boolean).focus();
});
