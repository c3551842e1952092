// A torso seen from the front, with the electrodes to fix.

import { card, definitions, html, svg } from "./dom.js";

// Each electrode's place in the drawing, its label on IEC cables, and where it belongs.
const ELECTRODES = {
  RA: { x: -140, y: 272, iec: "R", place: "Right arm, just above the wrist" },
  LA: { x: 140, y: 272, iec: "L", place: "Left arm, just above the wrist" },
  RL: { x: -46, y: 338, iec: "N", place: "Right leg, just above the ankle" },
  LL: { x: 46, y: 338, iec: "F", place: "Left leg, just above the ankle" },
  V1: { x: -17, y: 128, iec: "C1", place: "Between ribs 4 and 5, at the right edge of the breastbone" },
  V2: { x: 17, y: 128, iec: "C2", place: "Between ribs 4 and 5, at the left edge of the breastbone" },
  V3: { x: 29, y: 151, iec: "C3", place: "Halfway between V2 and V4" },
  V4: { x: 41, y: 174, iec: "C4", place: "Between ribs 5 and 6, below the middle of the left collarbone" },
  V5: { x: 65, y: 174, iec: "C5", place: "Level with V4, below the front of the left armpit" },
  V6: { x: 89, y: 174, iec: "C6", place: "Level with V4, below the middle of the left armpit" },
};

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

/** One to fix is larger, filled and ringed, and carries an exclamation mark. */
function electrode(name, severity) {
  const { x, y } = ELECTRODES[name];
  const badge = () =>
    svg("g", { class: "badge", transform: "translate(15 -15)" }, svg("circle", { r: 8 }), svg("text", {}, "!"));
  return svg(
    "g",
    { class: `electrode ${severity ?? "fine"}`, "data-electrode": name, transform: `translate(${x} ${y})` },
    severity ? svg("circle", { class: "ring", r: 20 }) : null,
    svg("circle", { r: severity ? 14 : 11.5 }),
    svg("text", {}, name),
    severity ? badge() : null,
  );
}

/** A dashed line between two cables that have changed places. */
function swapLine({ electrodes }) {
  const [from, to] = electrodes.map((name) => ELECTRODES[name]);
  const bend = `${(from.x + to.x) / 2} ${Math.min(from.y, to.y) - 70}`;
  return svg("path", { class: "swap", d: `M${from.x} ${from.y}Q${bend} ${to.x} ${to.y}` });
}

export function torsoCard({ findings }) {
  // Blocking findings come first, so the first one to name an electrode is its worst.
  const severityOf = (name) => findings.find(({ electrodes }) => electrodes.includes(name))?.severity;
  const names = Object.keys(ELECTRODES);
  const faulty = names.filter(severityOf);
  const swaps = findings.filter(({ code, electrodes }) => code === "electrodes_swapped" && electrodes.length === 2);
  const summary = faulty.length ? `Electrodes to fix: ${faulty.join(", ")}` : "No electrode is singled out";
  const drawing = svg(
    "svg",
    { viewBox: "-180 0 360 366", role: "img", "aria-label": `A torso from the front. ${summary}.` },
    half("scale(1 1)"),
    half("scale(-1 1)"),
    svg("text", { class: "side", x: -128, y: 16 }, "Patient's right"),
    svg("text", { class: "side", x: 128, y: 16 }, "Patient's left"),
    swaps.map(swapLine),
    names.filter((name) => !severityOf(name)).map((name) => electrode(name)),
    faulty.map((name) => electrode(name, severityOf(name))),
  );
  const places = faulty.map((name) => [`${name} (${ELECTRODES[name].iec})`, ELECTRODES[name].place]);
  const legend = faulty.length ? definitions("places", places) : html("p", { class: "hint" }, `${summary}.`);
  return card("torso", faulty.length ? "Electrodes to fix" : "Electrodes", drawing, legend);
}
