// The whole of a long recording as a bar: its quality, its findings, and the part that is drawn.

import { html, svg } from "./dom.js";
import { rounded, say, span } from "./words.js";

const BAR_HEIGHT = 28;
/** A finding's mark is at least this share of the width, however long the recording. */
const LEAST_MARK = 0.006;

function slider({ duration_s, window }, showFrom) {
  const max = Math.ceil(duration_s - (window.end_s - window.start_s));
  const onchange = ({ target }) => showFrom(target.valueAsNumber);
  return html("input", { type: "range", class: "screen-only", max, "aria-label": say("page-move"), onchange });
}

/**
 * Nothing if the recording is all in its judged window. `mark(span)` says what is drawn.
 * `showJudged()` and `showFrom(start_s)` each get a control if they are given.
 */
export function timeline({ recording, findings }, showJudged, showFrom) {
  if (!recording.timeline?.length) return null;
  const { duration_s, window } = recording;
  const across = ({ start_s, end_s }) => ({
    x: `${(100 * start_s) / duration_s}%`,
    width: `${100 * Math.max((end_s - start_s) / duration_s, LEAST_MARK)}%`,
  });
  const score = (entry) =>
    svg("rect", { class: "score", ...across(entry), y: 2 + BAR_HEIGHT * (1 - entry.score), height: BAR_HEIGHT * entry.score });
  const marks = ({ severity, code, spans }) =>
    spans.map((time) => svg("rect", { class: `mark ${severity} ${code}`, ...across(time), y: BAR_HEIGHT + 5, height: 7 }));
  const frame = (time) => svg("rect", { class: "drawn", ...across(time), y: 2, height: BAR_HEIGHT });
  const legend = say("plot-timeline", { duration: rounded(duration_s) });
  const bar = svg(
    "svg",
    { height: BAR_HEIGHT + 12, role: "img", "aria-label": legend },
    svg("rect", { class: "ground", width: "100%", y: 2, height: BAR_HEIGHT }),
    recording.timeline.map(score),
    // The gravest finding comes first, and is painted last.
    findings.flatMap(marks).reverse(),
    frame(window),
  );
  const caption = html("p", { class: "drawn-part" });
  const back = html("button", { class: "screen-only", hidden: "", onclick: showJudged }, say("page-show-judged"));
  const mover = showFrom ? slider(recording, showFrom) : null;

  function mark(drawn) {
    const [shown, judged] = [drawn, window].map(span);
    bar.lastChild.replaceWith(frame(drawn));
    caption.textContent = say(shown === judged ? "plot-judged-part" : "plot-other-part", { drawn: shown, judged });
    back.hidden = shown === judged;
    if (mover) Object.assign(mover, { value: drawn.start_s, ariaValueText: shown });
  }

  const foot = html("div", { class: "buttons" }, caption, back);
  return { mark, element: html("div", { class: "timeline" }, html("p", { class: "hint" }, legend), bar, mover, foot) };
}
