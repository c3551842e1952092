// The access key: asked for when the service wants one, and kept for this tab only.

import { say } from "./words.js";

const STORED_AS = "ecg-gate-key";
const button = document.querySelector("#key-button");
const dialog = document.querySelector("#key-dialog");
const form = dialog.querySelector("form");
let answer = null;

export function storedKey() {
  return sessionStorage.getItem(STORED_AS);
}

/** Resolves to whether a key was entered. Requests that fail together share one dialog. */
export function askForKey(reason) {
  answer ??= new Promise((resolve) => {
    document.querySelector("#key-reason").textContent = reason;
    dialog.returnValue = "";
    dialog.onclose = () => {
      const entered = dialog.returnValue === "use";
      if (entered) sessionStorage.setItem(STORED_AS, form.elements.key.value.trim());
      form.reset();
      labelButton();
      answer = null;
      resolve(entered);
    };
    dialog.showModal();
  });
  return answer;
}

function labelButton() {
  button.textContent = say(storedKey() ? "page-forget-key" : "page-enter-key");
}

button.addEventListener("click", async () => {
  if (storedKey()) sessionStorage.removeItem(STORED_AS);
  else if (!(await askForKey(say("page-key-prompt")))) return;
  // What is on the screen belongs to the previous key.
  location.reload();
});
labelButton();
