// The steps of an LTI launch that happen in the browser.

/**
 * Sends a message to the platform's storage frame, and waits for its answer.
 * @param {DOMStringMap} storage the frame's name, its origin, and our key
 * @param {string} subject
 * @param {string} [value]
 * @returns {Promise<string>} the stored value
 */
function ask(storage, subject, value) {
  return new Promise((resolve, reject) => {
    const platform = window.parent === window ? window.opener : window.parent;
    const frame = storage.target === "_parent" ? platform : platform.frames[storage.target];
    const id = `${subject} ${storage.key}`;
    window.addEventListener("message", ({ origin, data }) => {
      if (origin === storage.origin && data && data.message_id === id && data.subject === `${subject}.response`) {
        if (data.error || !data.value) {
          reject(new Error("the platform keeps no data"));
        } else {
          resolve(data.value);
        }
      }
    });
    setTimeout(reject, 3000, new Error("the platform did not answer"));
    frame.postMessage({ subject, message_id: id, key: storage.key, value }, storage.origin);
  });
}

/** @param {HTMLFormElement} form */
async function useStorage(form) {
  const storage = form.dataset;
  const offer = document.querySelector("#new-window");
  offer.hidden = true;
  try {
    if (storage.next) {
      await ask(storage, "lti.put_data", storage.value);
      window.location.replace(storage.next);
    } else {
      const stored = await ask(storage, "lti.get_data");
      form.elements.namedItem("stored").value = stored;
      form.submit();
    }
  } catch (error) {
    offer.hidden = false;
  }
}

/**
 * Finds the form in our own frame, if that frame opened this window.
 * @returns {HTMLFormElement | null}
 */
function findRelay() {
  try {
    return window.opener.document.querySelector("#relay");
  } catch (error) {
    return null; // There is no opener, or it is another site's.
  }
}

/**
 * Sends the chosen content to the LMS. The LMS takes it only in the frame that asked
 * for it, so a new window hands it to that frame.
 * @param {HTMLFormElement} form
 */
function returnContent(form) {
  const relay = findRelay();
  if (!relay) {
    form.submit();
    return;
  }
  relay.action = form.action;
  relay.elements.namedItem("JWT").value = form.elements.namedItem("JWT").value;
  window.opener.addEventListener("pagehide", () => window.close());
  relay.submit();
}

function finishRegistration() {
  // It carries nothing, so any origin may see it.
  (window.opener || window.parent).postMessage({ subject: "org.imsglobal.lti.close" }, "*");
}

document.querySelectorAll("#storage").forEach(useStorage);
document.querySelectorAll("#return").forEach(returnContent);
if (document.querySelector("#registered")) {
  // The page has this button when it has a warning, which must be read first.
  const close = document.querySelector("#close");
  if (close) {
    close.addEventListener("click", finishRegistration);
  } else {
    finishRegistration();
  }
}
