// One assessment: the patient, the action, the advice, the electrodes, the plot and the numbers.

import { card, definitions, html, icon } from "./dom.js";
import { indicesCard } from "./indices.js";
import { plotCard, shows } from "./plot.js";
import { torsoCard } from "./torso.js";
import { findingName, moment, percent, rounded, say, span } from "./words.js";

const SPANS_SHOWN = 4;

const isAboutPatient = ({ code }) => code === "no_heartbeat";

/** Assessments that were stored before `check_patient` existed have only the finding. */
export const callsForPatient = ({ check_patient, findings }) => check_patient ?? findings.some(isAboutPatient);

/** Stands above all else, with the advice of the findings that raised it. */
export function alarm({ findings }) {
  return html(
    "div",
    { class: "alarm" },
    icon("review"),
    html("h2", { tabindex: -1 }, say("check-patient")),
    findings.filter(isAboutPatient).map(({ advice }) => html("p", {}, advice)),
  );
}

function banner({ action, score, heart_rate_bpm, leads, reference }, fileNames) {
  const usable = leads.filter((lead) => lead.usable).length;
  return html(
    "div",
    { class: `banner ${action}` },
    icon(action),
    html(
      "div",
      { class: "action" },
      html("p", { class: "hint" }, reference || fileNames || null),
      html("h2", { tabindex: -1 }, say(`action-${action}`)),
      html("p", {}, say(`page-line-${action}`)),
    ),
    definitions("figures", [
      [say("page-quality-score"), percent(score)],
      [say("page-usable-leads"), say("page-some-of", { some: usable, all: leads.length })],
      [say("page-heart-rate"), heart_rate_bpm ? say("beats-a-minute", { rate: heart_rate_bpm }) : "–"],
    ]),
  );
}

function extent({ leads, spans }) {
  const names = leads.length === 12 ? say("page-all-leads") : leads.length && say("page-leads", { leads });
  const times = spans.slice(0, SPANS_SHOWN).map(span);
  if (spans.length > SPANS_SHOWN) times.push(say("spans-untold", { count: spans.length - SPANS_SHOWN }));
  return [names, times.join(", ")].filter(Boolean).join(" · ");
}

/** One finding in a list of advice. `extras` stand below it. */
export function adviceItem(finding, ...extras) {
  // A pause leaves a recording readable, which makes it a warning, but never a slight one.
  const [tone, weight] = isAboutPatient(finding)
    ? ["blocking", "page-patient-first"]
    : [finding.severity, `page-${finding.severity}`];
  return html(
    "li",
    { class: tone },
    html("h3", {}, findingName(finding), " ", html("span", { class: "tag" }, say(weight))),
    html("p", {}, finding.advice),
    html("p", { class: "hint" }, extent(finding)),
    ...extras,
  );
}

function adviceCard({ action, findings, recording }, goTo) {
  const button = (time) => html("button", { onclick: () => goTo(time) }, say("page-show-span", { span: span(time) }));
  const item = (finding) => {
    const elsewhere = finding.spans.filter((time) => goTo && !shows(recording.window, time)).slice(0, SPANS_SHOWN);
    return adviceItem(finding, elsewhere.length > 0 && html("div", { class: "buttons screen-only" }, elsewhere.map(button)));
  };
  const otherwise = say(action === "accept" ? "page-nothing-to-fix" : "page-borderline");
  const advice = findings.length ? html("ol", {}, findings.map(item)) : html("p", {}, otherwise);
  return card("advice", say("page-what-to-do"), advice);
}

function factsCard(assessment, fileNames) {
  const { id, created_at, recorded_at, verdict, reference, site, device, recording, model } = assessment;
  const { format, duration_s, sample_rate_hz, window, timeline, assumptions } = recording;
  const signal = say("plot-signal", { duration: rounded(duration_s), rate: rounded(sample_rate_hz) });
  return card(
    "about",
    say("page-about"),
    definitions("facts", [
      [say("page-recorded-at"), recorded_at && moment(recorded_at)],
      [say("page-checked-at"), moment(created_at)],
      [say("page-verdict"), say(`page-${verdict}`)],
      [say("page-file"), fileNames],
      [say("page-reference"), reference],
      [say("page-site"), site],
      [say("page-device"), device],
      [say("page-signal"), `${signal} (${format})`],
      [say("page-part-judged"), timeline && span(window)],
      [say("page-model"), `${model.name} ${model.version}`],
      [say("page-rule"), model.rule],
      [say("page-assessment"), html("a", { href: `#assessment?${new URLSearchParams({ id })}` }, id)],
    ]),
    assumptions.length > 0 && html("h3", {}, say("page-assumed")),
    assumptions.length > 0 && html("ul", {}, assumptions.map((text) => html("li", {}, text))),
  );
}

/** The elements that show `assessment`. `plots` is where its drawings come from: see `plotCard`. */
export function result(assessment, plots, fileNames) {
  const patient = callsForPatient(assessment);
  const plot = plotCard(assessment, plots, patient ? assessment.findings.find(isAboutPatient)?.spans[0] : null);
  const guidance = html("div", { class: "guidance" }, adviceCard(assessment, plot.goTo), torsoCard(assessment));
  return [
    html("div", { class: "headlines" }, patient && alarm(assessment), banner(assessment, fileNames)),
    html("div", { class: "evidence" }, guidance, plot.card),
    indicesCard(assessment),
    factsCard(assessment, fileNames),
  ];
}
