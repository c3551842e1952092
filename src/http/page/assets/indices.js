// The quality indices of each lead, with a line on what each means.

import { card, html, icon, scroller, table } from "./dom.js";
import { number, percent, say } from "./words.js";

const fixed = (digits) => (value) => number(value, digits);
const yesOrNo = (value) => say(value ? "page-yes" : "page-no");

// Each index's field in the API, which also names its title and meaning, and how to write it.
const INDICES = {
  lead_fall: yesOrNo,
  baseline_max_mv: fixed(2),
  baseline_drift_s: fixed(1),
  huge_amplitude_samples: fixed(0),
  low_frequency_power_ratio: fixed(2),
  high_frequency_power_ratio: fixed(2),
  lz_complexity: fixed(2),
  encoded_lz_complexity: fixed(2),
  permutation_entropy: fixed(2),
};

export function indicesCard({ leads }) {
  const row = (name, cell) =>
    html(
      "tr",
      {},
      html("th", { scope: "row" }, say(`page-index-${name}`), html("span", { class: "hint" }, say(`page-meaning-${name}`))),
      leads.map((lead) => html("td", lead.usable ? {} : { class: "unusable" }, cell(lead))),
    );
  const usable = (lead) => [icon(lead.usable ? "accept" : "retake"), yesOrNo(lead.usable)];
  const indexRow = ([field, write]) =>
    row(field, ({ indices }) => (indices?.[field] == null ? "–" : write(indices[field])));
  const headings = [say("page-index"), ...leads.map(({ name, derived }) => (derived ? `${name}*` : name))];
  const rows = [
    row("usable", usable),
    row("score", ({ score }) => percent(score)),
    ...Object.entries(INDICES).map(indexRow),
  ];
  return card(
    "indices",
    say("page-lead-by-lead"),
    scroller(say("page-indices"), table(headings, rows)),
    leads.some(({ derived }) => derived) && html("p", { class: "hint" }, say("page-derived")),
  );
}
