// The hands that can spoil a simulated hook-up.

import { card, html } from "./dom.js";
import { CABLES } from "./live-sources.js";
import { label, say } from "./words.js";

const SWAPS = [
  ["RA", "LA"],
  ["RA", "LL"],
  ["V2", "V3"],
];

export function controls(patient) {
  const switches = CABLES.map((name) => html("button", { onclick: () => patient.toggle(name) }, label(name)));
  patient.onChange = () => switches.forEach((button, cable) => (button.ariaPressed = !patient.off.has(CABLES[cable])));
  patient.onChange();
  const swaps = html(
    "select",
    { onchange: () => (patient.swapped = SWAPS[swaps.selectedIndex - 1] ?? []) },
    html("option", {}, say("live-cables-right")),
    SWAPS.map((pair) => html("option", {}, say("live-cables-swapped", { electrodes: pair.map(label) }))),
  );
  return card(
    "bench",
    say("live-try"),
    html("p", { class: "hint", id: "live-switches" }, say("live-try-how")),
    html("div", { class: "switches", role: "group", "aria-labelledby": "live-switches" }, switches),
    html("label", {}, say("live-cables"), swaps),
  );
}
