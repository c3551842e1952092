// A past assessment, on which a clinician can record their own verdict.

import * as api from "./api.js";
import { card, html, loader } from "./dom.js";
import { noPlotCard, plotCard } from "./plot.js";
import { result } from "./result.js";
import { VERDICTS, moment } from "./wording.js";

const load = loader(document.querySelector("#assessment"));

function reviewCard({ id, review: initial }) {
  const state = html("p", { role: "status" });
  const choice = ([verdict, name]) => {
    const record = async () => (await api.setReview(id, verdict)).review;
    return html("button", { value: verdict, onclick: () => save(record) }, name);
  };
  const choices = Object.entries(VERDICTS).map(choice);
  const erase = () => api.withdrawReview(id).then(() => null);
  const withdraw = html("button", { class: "quiet", onclick: () => save(erase) }, "Withdraw");

  function show(review) {
    state.textContent = review
      ? `Recorded as ${review.verdict} on ${moment(review.reviewed_at)}.`
      : "None yet. Was this recording good enough for you to read?";
    for (const button of choices) button.ariaPressed = button.value === review?.verdict;
    if (!review && document.activeElement === withdraw) choices[0].focus();
    withdraw.hidden = !review;
  }

  function save(change) {
    change().then(show, (problem) => state.replaceChildren(`Not saved. ${problem.message}`));
  }

  show(initial);
  return card("clinician", "Clinician's verdict", state, html("div", { class: "buttons screen-only" }, choices, withdraw));
}

export function showDetail(query) {
  load("Loading…", async (signal) => {
    const assessment = await api.assessment(query.get("id") || "none", signal);
    const plot = assessment.has_waveform
      ? plotCard(assessment, api.storedPlot(assessment.id, signal))
      : noPlotCard();
    const [banner, ...rest] = result(assessment, plot);
    return [banner, reviewCard(assessment), ...rest];
  });
}
