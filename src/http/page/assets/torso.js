// A torso seen from the front, with each electrode in the colours of its cable.

import { card, definitions, html, svg } from "./dom.js";
import { label, say, wording } from "./words.js";

// Each electrode's place in the drawing, and its cable's colour under each standard.
const ELECTRODES = {
  RA: { x: -140, y: 272, aha: "white", iec: "red" },
  LA: { x: 140, y: 272, aha: "black", iec: "yellow" },
  RL: { x: -46, y: 338, aha: "green", iec: "black" },
  LL: { x: 46, y: 338, aha: "red", iec: "green" },
  V1: { x: -17, y: 126, aha: "red", iec: "red" },
  V2: { x: 17, y: 126, aha: "yellow", iec: "yellow" },
  V3: { x: 28, y: 151, aha: "green", iec: "green" },
  V4: { x: 39, y: 176, aha: "blue", iec: "brown" },
  V5: { x: 66, y: 176, aha: "orange", iec: "black" },
  V6: { x: 93, y: 176, aha: "violet", iec: "violet" },
};
// The colour that all chest cables bear beside their own.
const CHEST = { aha: "brown", iec: "white" };

export const NAMES = Object.keys(ELECTRODES);

const colourOf = (name) => ELECTRODES[name][wording.electrode_labels];

// The patient's left half; the right is its mirror image.
const OUTLINE =
  "M25 0c0 20 3 31 20 38l42 15c24 9 33 25 37 49l14 82 21 104c3 17-23 22-28 6l-24-96-11-68" +
  "c0 36-4 66-13 98-4 26 7 50 7 82l-8 54H14l-8-48q-1-8-6-8";
const BONES =
  "M8 56q14 2 30-2t44 6M6 62v92l-6 10M14 78q32 8 58-6M14 98q36 10 64-8M14 118q38 12 68-10" +
  "M14 140q40 16 70-12M12 160q40 26 72-10M18 182q36 30 64-6";

function half(transform) {
  return svg(
    "g",
    { transform },
    svg("path", { class: "skin", d: `${OUTLINE}h-1V0z` }),
    svg("path", { class: "outline", d: OUTLINE }),
    svg("path", { class: "bones", d: BONES }),
  );
}

/**
 * One electrode, with `state` as its class. Colour belongs to the cable, so a state shows in shape:
 * with a `mark`, such as an exclamation mark, it is ringed and carries that mark as a badge.
 */
export function electrode(name, state, mark) {
  const { x, y } = ELECTRODES[name];
  const rim = name.startsWith("V") ? CHEST[wording.electrode_labels] : colourOf(name);
  const badge = () =>
    svg("g", { class: "badge", transform: "translate(15 -15)" }, svg("circle", { r: 8 }), svg("text", {}, mark));
  return svg(
    "g",
    { class: `electrode ${state}`, "data-electrode": name, transform: `translate(${x} ${y})` },
    mark ? svg("circle", { class: "ring", r: 17.5 }) : null,
    svg("circle", { class: `rim ${rim}`, r: 13 }),
    svg("g", { class: `cable ${colourOf(name)}` }, svg("circle", { r: 10.5 }), svg("text", {}, label(name))),
    mark ? badge() : null,
  );
}

/** A dashed line between two cables that have changed places. */
function swapLine({ electrodes }) {
  const [from, to] = electrodes.map((name) => ELECTRODES[name]);
  const bend = `${(from.x + to.x) / 2} ${Math.min(from.y, to.y) - 70}`;
  return svg("path", { class: "swap", d: `M${from.x} ${from.y}Q${bend} ${to.x} ${to.y}` });
}

/** The body with `electrodes` on it, and a line for each swap among `findings`. */
export function torso(description, electrodes, findings) {
  const swaps = findings.filter(({ code, electrodes }) => code === "electrodes_swapped" && electrodes.length === 2);
  return svg(
    "svg",
    { viewBox: "-180 0 360 366", role: "img", "aria-label": description },
    half("scale(1 1)"),
    half("scale(-1 1)"),
    svg("text", { class: "side right", x: -178, y: 16 }, say("page-patients-right")),
    svg("text", { class: "side left", x: 178, y: 16 }, say("page-patients-left")),
    swaps.map(swapLine),
    electrodes,
  );
}

/** An electrode's label and colour, and where it belongs. */
export function placement(name) {
  const swatch = html("span", { class: `swatch ${colourOf(name)}` });
  return [html("span", {}, swatch, say(`page-cable-${colourOf(name)}`, { label: label(name) })), say(`page-place-${name}`)];
}

export function torsoCard({ findings }) {
  // Blocking findings come first, so the first one to name an electrode is its worst.
  const severityOf = (name) => findings.find(({ electrodes }) => electrodes.includes(name))?.severity;
  const faulty = NAMES.filter(severityOf);
  const electrodes = [
    ...NAMES.filter((name) => !severityOf(name)).map((name) => electrode(name, "fine")),
    ...faulty.map((name) => electrode(name, severityOf(name), "!")),
  ];
  const drawing = torso(say("page-torso", { electrodes: faulty.map(label) }), electrodes, findings);
  return faulty.length
    ? card("torso", say("page-electrodes-to-fix"), drawing, definitions("places", faulty.map(placement)))
    : card("torso", say("page-electrodes"), drawing, html("p", { class: "hint" }, say("page-no-electrode")));
}
