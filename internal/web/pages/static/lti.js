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

document.querySelectorAll("#storage").forEach(useStorage);
document.querySelectorAll("#return").forEach((form) => form.submit());
if (document.querySelector("#registered")) {
  // It carries nothing, so any origin may see it.
  (window.opener || window.parent).postMessage({ subject: "org.imsglobal.lti.close" }, "*");
}
