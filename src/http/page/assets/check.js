// The first view: takes files or a sample, and shows the result.

import * as api from "./api.js";
import { loader, offerReload } from "./dom.js";
import { ask, canAnswer, dismissQuestions } from "./questions.js";
import { say } from "./words.js";

const view = document.querySelector("#check");
const picker = document.querySelector("#files");
const labels = document.querySelector("#labels");
const load = loader(view);
// A file can be chosen, and be on its way, while the scripts that show a result still load.
const results = import("./result.js");
results.catch(() => offerReload(view));

async function judge(upload, query, fileNames, signal, report) {
  const { assessment, sheets } = await api.assess(upload, query, {
    signal,
    onProgress: (share) => report(say(share < 1 ? "page-sending" : "page-checking"), share),
    onRetry: () => report(say("page-retrying")),
  });
  // The files go again only for a stretch that did not come with the answer and was not kept.
  const draw = (start_s) =>
    assessment.has_waveform
      ? api.storedPlot(assessment.id, start_s, signal)
      : api.plot(upload, { ...query, start_s }, signal);
  return (await results).result(assessment, { sheets, draw }, fileNames);
}

/** `answers` state what these files do not. They never carry over to other files. */
function checkFiles(files, answers = {}) {
  const fileNames = files.map((file) => file.name).join(", ");
  const query = { ...Object.fromEntries(new FormData(labels)), ...answers };
  const upload = api.pack(files);
  dismissQuestions();
  load(say("page-sending"), async (signal, report) => {
    try {
      const elements = await judge(await upload, query, fileNames, signal, report);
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
  const reference = say("page-sample-reference", { name: button.textContent });
  // Samples get a site of their own, so that they stay out of a clinic's figures.
  const query = { site: "Samples", device: "Synthetic", reference };
  let upload;
  dismissQuestions();
  load(say("page-loading"), async (signal, report) => {
    upload ??= await api.pack([await api.sample(button.dataset.sample, signal)]);
    return judge(upload, query, null, signal, report);
  });
}

export function show() {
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
addEventListener("dragleave", show);
addEventListener("drop", (event) => {
  if (!event.dataTransfer.files.length) return;
  event.preventDefault();
  show();
  if (view.hidden) location.hash = "check";
  checkFiles([...event.dataTransfer.files]);
});
