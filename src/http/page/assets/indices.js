// The quality indices of each lead, with a line on what each means.

import { card, html, icon, scroller, table } from "./dom.js";
import { percent } from "./wording.js";

const fixed = (digits) => (value) => value.toFixed(digits);
const yesOrNo = (value) => (value ? "Yes" : "No");

// Each index's field in the API, its title, how to write it, and its meaning.
const INDICES = [
  ["lead_fall", "Flat", yesOrNo, "The lead moves by less than 0.025 mV, as when an electrode is off."],
  ["baseline_max_mv", "Baseline offset (mV)", fixed(2), "How far the baseline gets from zero."],
  ["baseline_drift_s", "Baseline drift (s)", fixed(1), "Time that the baseline stays beyond 1.5 mV."],
  ["huge_amplitude_samples", "Huge samples", fixed(0), "Samples beyond 5 mV, which few hearts reach."],
  ["low_frequency_power_ratio", "Slow power", fixed(2), "Relative power below 1 Hz. Rises with breathing and movement."],
  ["high_frequency_power_ratio", "Fast power", fixed(2), "Relative power above 10 Hz. Rises with muscle noise and hum."],
  ["lz_complexity", "LZ complexity", fixed(2), "How little the trace repeats itself. About 1 for pure noise."],
  ["encoded_lz_complexity", "Encoded LZ complexity", fixed(2), "The same, also counting the direction and size of each step."],
  ["permutation_entropy", "Permutation entropy", fixed(2), "How jagged the trace is, from 0 (smooth) to 1 (random)."],
];

export function indicesCard({ leads }) {
  const row = (title, meaning, cell) =>
    html(
      "tr",
      {},
      html("th", { scope: "row" }, title, html("span", { class: "hint" }, meaning)),
      leads.map((lead) => html("td", lead.usable ? {} : { class: "unusable" }, cell(lead))),
    );
  const usable = (lead) => [icon(lead.usable ? "accept" : "retake"), yesOrNo(lead.usable)];
  const indexRow = ([field, title, write, meaning]) =>
    row(title, meaning, ({ indices }) => (indices[field] == null ? "–" : write(indices[field])));
  const headings = ["Index", ...leads.map(({ name, derived }) => (derived ? `${name}*` : name))];
  const rows = [
    row("Usable", "Whether this lead can be read.", usable),
    row("Score", "The probability that it can.", ({ score }) => percent(score)),
    ...INDICES.map(indexRow),
  ];
  return card(
    "indices",
    "Lead by lead",
    scroller("Indices of each lead", table(headings, rows)),
    leads.some(({ derived }) => derived) && html("p", { class: "hint" }, "* Computed from the other limb leads."),
  );
}
