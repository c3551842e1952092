// A status on the screen: the countdown, each electrode's state, and the advice.

import { card, definitions, html } from "./dom.js";
import { adviceItem, alarm } from "./result.js";
import { electrode, NAMES, placement, torso } from "./torso.js";
import { label, say } from "./words.js";

const CAPTURE_S = 10;
const MARKS = { good: "✓", poor: "!", off: "×", unknown: "?" };

/** Gives a function that fills `element` anew only when `key` changes, so nothing is read out twice. */
function refresher(element) {
  let shown;
  return (key, children) => {
    if (shown === (shown = JSON.stringify(key))) return;
    element.replaceChildren(...[children()].flat().filter(Boolean));
  };
}

function headlineOf({ check_patient, good_for_s, electrodes }) {
  if (good_for_s > 0) return ["accept", "live-hold-still"];
  if (check_patient) return ["retake", "page-patient-first"];
  return ["review", Object.values(electrodes).every((state) => state === "good") ? "live-follow-advice" : "live-attach"];
}

function body({ electrodes, findings }) {
  const named = (state) => NAMES.filter((name) => electrodes[name] === state);
  const states = Object.keys(MARKS);
  const lines = states.filter((state) => named(state).length).map((state) => `${say(`live-${state}`)}: ${named(state).map(label).join(", ")}.`);
  // From right to left, so that no disc covers its neighbour's badge.
  const discs = NAMES.filter((name) => electrodes[name]).reverse();
  return torso(lines.join(" "), discs.map((name) => electrode(name, electrodes[name], MARKS[electrodes[name]])), findings);
}

function advice({ findings, electrodes }) {
  const faults = findings.filter(({ code }) => code !== "no_heartbeat");
  const next = NAMES.find((name) => name !== "RL" && ["off", "poor"].includes(electrodes[name]));
  // A fault's span moves with every status, and is always "now".
  const items = faults.map((finding) => adviceItem({ ...finding, leads: [], spans: [] }));
  return [
    faults.length ? html("ol", {}, items) : html("p", {}, say("live-no-advice")),
    next && definitions("places", [placement(next)]),
  ];
}

/** `onTouch`, if there is one, hears of an electrode that is tapped. */
export function guidance(onTouch) {
  const warning = html("div", { role: "alert" });
  const title = html("h2", { tabindex: -1, "aria-live": "polite" });
  const seconds = html("p", { class: "seconds", role: "timer" });
  const progress = html("progress", { max: CAPTURE_S, "aria-label": say("live-progress") });
  const headline = html("div", {}, html("div", { class: "action" }, title, seconds, progress));
  const onclick = ({ target }) => onTouch?.(target.closest("[data-electrode]")?.dataset.electrode);
  const [drawing, words] = [html("div", { onclick }), html("div", { "aria-live": "polite" })];
  const key = Object.entries(MARKS).map(([state, mark]) =>
    html("li", { class: state }, html("span", { "aria-hidden": true }, mark), say(`live-${state}`)),
  );
  const [setWarning, setTitle, setDrawing, setWords] = [warning, title, drawing, words].map(refresher);

  function show(status) {
    const { check_patient, electrodes, findings, good_for_s } = status;
    const [tone, id] = headlineOf(status);
    const gist = findings.map(({ cause, electrodes }) => [cause, electrodes]);
    headline.className = `banner countdown ${tone}`;
    setTitle(id, () => say(id));
    const left = Math.max(1, Math.ceil(CAPTURE_S - good_for_s));
    seconds.textContent = good_for_s > 0 ? say("live-capture-in", { seconds: left }) : say("live-capture-when");
    progress.value = good_for_s;
    const alarms = findings.filter(({ code }) => code === "no_heartbeat").map(({ advice }) => advice);
    setWarning(alarms, () => check_patient && alarm(status));
    setDrawing([electrodes, gist], () => body(status));
    setWords([electrodes, gist], () => advice(status));
  }

  show({ electrodes: Object.fromEntries(NAMES.map((name) => [name, "unknown"])), findings: [], good_for_s: 0 });
  return {
    show,
    alarm: warning,
    headline,
    torso: card("torso", say("page-electrodes"), drawing, html("ul", { class: "key" }, key)),
    advice: Object.assign(card("advice", say("page-what-to-do"), words), { tabIndex: 0 }),
  };
}
