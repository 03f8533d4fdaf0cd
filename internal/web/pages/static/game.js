// Plays the pumping game in place, so that a move leaves the rest of the page alone.
// Without this, each move loads the page again.

/** @param {HTMLFormElement} form @returns {Promise<HTMLElement | null>} the board after the form's move */
async function boardAfter(form) {
  const url = new URL(form.action);
  url.search = new URLSearchParams(new FormData(form)).toString();
  const reply = await fetch(url);
  return new DOMParser().parseFromString(await reply.text(), "text/html").querySelector("#game");
}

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
    form.submit(); // the page that comes says what is wrong
    return;
  }
  document.querySelector("#game").replaceWith(board);
  (board.querySelector("#game-says") || board.querySelector("[name=i]") || board.querySelector("[name=word]")).focus();
});
