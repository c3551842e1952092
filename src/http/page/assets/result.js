// One assessment: the action, the advice, the electrodes, the plot and the numbers.

import { card, definitions, html, icon } from "./dom.js";
import { indicesCard } from "./indices.js";
import { torsoCard } from "./torso.js";
import { ACTIONS, VERDICTS, findingName, moment, percent, rounded, span } from "./wording.js";

const SPANS_SHOWN = 4;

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
      html("h2", { tabindex: -1 }, ACTIONS[action].title),
      html("p", {}, ACTIONS[action].line),
    ),
    definitions("figures", [
      ["Quality score", percent(score)],
      ["Usable leads", `${usable} of ${leads.length}`],
      ["Heart rate", heart_rate_bpm ? `${heart_rate_bpm} bpm` : "Not found"],
    ]),
  );
}

function extent({ leads, spans }) {
  const names = leads.length === 1 ? `Lead ${leads[0]}` : `Leads ${leads.join(", ")}`;
  const times = spans.slice(0, SPANS_SHOWN).map(span);
  if (spans.length > SPANS_SHOWN) times.push("and more");
  const parts = [leads.length === 12 ? "All leads" : leads.length && names, times.join(", ")];
  return parts.filter(Boolean).join(" · ");
}

function adviceItem(finding) {
  const weight = finding.severity === "blocking" ? "Must fix" : "Worth checking";
  return html(
    "li",
    { class: finding.severity },
    html("h3", {}, findingName(finding.code), " ", html("span", { class: "tag" }, weight)),
    html("p", {}, finding.advice),
    html("p", { class: "hint" }, extent(finding)),
  );
}

function adviceCard({ action, findings }) {
  const otherwise =
    action === "accept"
      ? "Nothing needs fixing. Send the recording on."
      : "The quality is borderline. Look at the trace, and record again if the patient is still there.";
  const advice = findings.length ? html("ol", {}, findings.map(adviceItem)) : html("p", {}, otherwise);
  return card("advice", "What to do", advice);
}

function factsCard({ id, created_at, verdict, reference, site, device, recording, model }, fileNames) {
  const { format, duration_s, sample_rate_hz, window, timeline, assumptions } = recording;
  return card(
    "about",
    "About this recording",
    definitions("facts", [
      ["Checked", moment(created_at)],
      ["Verdict", VERDICTS[verdict]],
      ["File", fileNames],
      ["Reference", reference],
      ["Site", site],
      ["Device", device],
      ["Signal", `${rounded(duration_s)} s at ${rounded(sample_rate_hz)} Hz (${format})`],
      ["Part judged", timeline && `${span(window)}, the best of the recording`],
      ["Model", `${model.name} ${model.version}`],
      ["Rule", model.rule],
      ["Assessment", html("a", { href: `#assessment?${new URLSearchParams({ id })}` }, id)],
    ]),
    assumptions.length > 0 && html("h3", {}, "Assumed in reading the file"),
    assumptions.length > 0 && html("ul", {}, assumptions.map((text) => html("li", {}, text))),
  );
}

/** The elements that show `assessment`. `plot` is the card that draws it. */
export function result(assessment, plot, fileNames) {
  const guidance = html("div", { class: "guidance" }, adviceCard(assessment), torsoCard(assessment));
  return [
    banner(assessment, fileNames),
    html("div", { class: "evidence" }, guidance, plot),
    indicesCard(assessment),
    factsCard(assessment, fileNames),
  ];
}
