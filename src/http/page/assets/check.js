// The first view: takes files or a sample, and shows the result.

import * as api from "./api.js";
import { loader } from "./dom.js";
import { plotCard } from "./plot.js";
import { ask, canAnswer, dismissQuestions } from "./questions.js";
import { result } from "./result.js";

const view = document.querySelector("#check");
const picker = document.querySelector("#files");
const labels = document.querySelector("#labels");
const load = loader(view);

async function judge(files, query, title, signal) {
  const assessment = await api.assess(files, query, signal);
  return result(assessment, plotCard(assessment, api.plot(files, query, signal)), title);
}

/** `answers` state what these files do not. They never carry over to other files. */
function checkFiles(files, answers = {}) {
  const title = files.map((file) => file.name).join(", ");
  const query = { ...Object.fromEntries(new FormData(labels)), ...answers };
  dismissQuestions();
  load(`Checking ${title}…`, async (signal) => {
    try {
      const elements = await judge(files, query, title, signal);
      labels.elements.reference.value = "";
      return elements;
    } catch (problem) {
      if (!canAnswer(problem, answers)) throw problem;
      ask(problem, answers, (more) => checkFiles(files, more));
      return [];
    }
  });
}

function checkSample(button) {
  const title = `Sample: ${button.textContent.toLowerCase()}`;
  // Samples get a site of their own, so that they stay out of a clinic's figures.
  const query = { site: "Samples", device: "Synthetic", reference: title };
  dismissQuestions();
  load("Checking the sample…", async (signal) =>
    judge([await api.sample(button.dataset.sample, signal)], query, null, signal),
  );
}

export function showCheck() {
  view.classList.remove("dragging");
}

picker.addEventListener("change", () => {
  if (picker.files.length) checkFiles([...picker.files]);
  // Or choosing the same file again would do nothing.
  picker.value = "";
});

for (const button of view.querySelectorAll("[data-sample]")) {
  button.addEventListener("click", () => checkSample(button));
}

// The whole window takes a drop: one that missed would make the browser leave for the file.
addEventListener("dragover", (event) => {
  if (!event.dataTransfer.types.includes("Files")) return;
  event.preventDefault();
  view.classList.add("dragging");
});
addEventListener("dragleave", showCheck);
addEventListener("drop", (event) => {
  if (!event.dataTransfer.files.length) return;
  event.preventDefault();
  showCheck();
  if (view.hidden) location.hash = "check";
  checkFiles([...event.dataTransfer.files]);
});
