// A past assessment, on which a clinician can record their own verdict.

import * as api from "./api.js";
import { card, html, loader } from "./dom.js";
import { result } from "./result.js";
import { moment, say } from "./words.js";

const load = loader(document.querySelector("#assessment"));
/** Who reviewed last in this tab, since one clinician goes through many. */
let lastReviewer = "";

function described(review) {
  if (!review) return say("page-no-review");
  const values = { verdict: review.verdict, time: moment(review.reviewed_at), reviewer: review.reviewer };
  return say(review.reviewer ? "page-review-by" : "page-review-on", values);
}

function reviewCard({ id, review: initial }) {
  const state = html("p", { role: "status" });
  const reviewer = html("input", { name: "reviewer", maxlength: 200 });
  const note = html("textarea", { name: "note", maxlength: 2000, rows: 2 });
  const choice = (verdict) => {
    const record = async () => {
      lastReviewer = reviewer.value.trim();
      const review = { verdict, reviewer: lastReviewer || undefined, note: note.value.trim() || undefined };
      return (await api.setReview(id, review)).review;
    };
    return html("button", { value: verdict, onclick: () => save(record) }, say(`page-${verdict}`));
  };
  const choices = ["acceptable", "unacceptable"].map(choice);
  const erase = () => api.withdrawReview(id).then(() => null);
  const withdraw = html("button", { class: "quiet", onclick: () => save(erase) }, say("page-withdraw"));

  function display(review) {
    state.replaceChildren(described(review), review?.note ? html("q", {}, review.note) : "");
    note.value = review?.note ?? "";
    for (const button of choices) button.ariaPressed = button.value === review?.verdict;
    if (!review && document.activeElement === withdraw) choices[0].focus();
    withdraw.hidden = !review;
  }

  function save(change) {
    change().then(display, (problem) => state.replaceChildren(`${say("page-not-saved")} ${problem.message}`));
  }

  reviewer.value = lastReviewer;
  display(initial);
  const form = html(
    "div",
    { class: "review-form screen-only" },
    html("label", {}, say("page-reviewer"), reviewer),
    html("label", {}, say("page-note"), note),
    html("div", { class: "buttons" }, choices, withdraw),
  );
  return card("clinician", say("page-review"), state, form);
}

export function show(query) {
  load(say("page-loading"), async (signal) => {
    const assessment = await api.assessment(query.get("id") || "none", signal);
    const draw = (start_s) => api.storedPlot(assessment.id, start_s, signal);
    const [headlines, ...rest] = result(assessment, assessment.has_waveform ? { draw } : null);
    return [headlines, reviewCard(assessment), ...rest];
  });
}
