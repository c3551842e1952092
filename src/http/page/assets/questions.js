// Asks for what a file does not state: its rate, its unit or its leads.

import { say } from "./words.js";

const form = document.querySelector("#questions");
const reason = document.querySelector("#questions-reason");
const { sample_rate_hz, unit, gain, leads } = form.elements;

const QUESTIONS = [
  { field: sample_rate_hz, code: "missing_sample_rate", gap: "page-lacks-rate" },
  { field: unit, code: "missing_unit", gap: "page-lacks-unit" },
  { field: leads, code: "unknown_leads", gap: "page-lacks-leads" },
];

/** Whether an answer could cure `problem`: something is missing, or an earlier answer was wrong. */
export function canAnswer(problem, answers) {
  const mayBeWrong = ["invalid_parameter", "invalid_recording"].includes(problem.code);
  const answered = Object.keys(answers).length > 0;
  return QUESTIONS.some(({ code }) => code === problem.code) || (answered && mayBeWrong);
}

function offer(field, wanted) {
  field.disabled = field.closest("label").hidden = !wanted;
}

function offerGain() {
  offer(gain, !unit.disabled && unit.value === "counts");
}

/** Asks only for what is missing or was asked before, since an answer overrides the file. */
export function ask(problem, answers, onAnswers) {
  if (Object.keys(answers).length === 0) {
    form.reset();
    for (const { field } of QUESTIONS) offer(field, false);
  }
  // The code gives the first thing that is missing; the detail names the parameters of them all.
  const isMissing = ({ field, code }) =>
    code === problem.code || (problem.code.startsWith("missing_") && problem.detail.includes(`\`${field.name}\``));
  const missing = QUESTIONS.filter(isMissing);
  for (const { field } of missing) offer(field, true);
  offerGain();
  const sentences = [...missing.map(({ gap }) => gap), "page-look-in-manual"].map((id) => say(id));
  reason.textContent = problem.code.startsWith("missing_") ? sentences.join(" ") : problem.message;
  form.onsubmit = (event) => {
    event.preventDefault();
    const given = Object.fromEntries(new FormData(form));
    if (given.gain) delete given.unit;
    onAnswers(given);
  };
  form.hidden = false;
  form.querySelector(":is(input, select):enabled").focus();
}

export function dismissQuestions() {
  form.hidden = true;
}

unit.addEventListener("change", offerGain);
