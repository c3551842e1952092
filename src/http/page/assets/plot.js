// The drawn ECG, 10 s at a time. It is shown as an image, in which nothing can run.

import { card, download, html, scroller } from "./dom.js";
import { timeline } from "./timeline.js";
import { say } from "./words.js";

const SHEET_S = 10;
/** A finding's stretch starts this much earlier, as in the sheets that come with an answer. */
const LEAD_IN_S = 2;
const SAME_TIME_S = 0.05;

/** Whether the stretch `drawn` shows all of `time`, or as much as is worth a sheet of its own. */
export function shows(drawn, time) {
  const shown_s = Math.min(drawn.end_s, time.end_s) - Math.max(drawn.start_s, time.start_s);
  return shown_s + SAME_TIME_S >= Math.min(time.end_s - time.start_s, SHEET_S - LEAD_IN_S);
}

/** A plot says what it shows, which is not what was asked for where the samples end. */
function sheetOf(svg) {
  const [start_s, end_s] = svg.match(/data-start-s="(.*?)" data-end-s="(.*?)"/)?.slice(1).map(Number) ?? [];
  return { start_s, end_s, svg };
}

/** Gives a function that finds a sheet that `suits`: one at hand, one on its way, or a new one. */
function finder({ sheets, draw }) {
  const held = [];
  return async (suits, start_s) => {
    while (!held.some(suits)) {
      const next = await sheets?.next().catch(() => null);
      held.push(next?.value ?? sheetOf(await draw(start_s)));
      if (!next?.value) return held.at(-1);
    }
    return held.find(suits);
  };
}

function description({ leads }) {
  return say("page-plot-description", { leads: leads.filter((lead) => !lead.usable).map((lead) => lead.name) });
}

/** The image and its tools, which stay hidden until a sheet is put in. */
function figure(assessment) {
  const image = html("img", { alt: description(assessment) });
  let drawing;
  const enlarge = ({ currentTarget }) => {
    currentTarget.ariaPressed = image.classList.toggle("enlarged");
  };
  const tools = html(
    "div",
    { class: "buttons screen-only" },
    html("button", { "aria-pressed": false, onclick: enlarge }, say("page-enlarge")),
    html("button", { onclick: () => download(drawing, `ecg-${assessment.id}.svg`) }, say("page-save")),
    html("button", { onclick: () => print() }, say("page-print")),
  );
  const frame = scroller(say("page-plot"), image);
  tools.hidden = frame.hidden = true;

  function put({ svg }) {
    drawing = new Blob([svg], { type: "image/svg+xml" });
    const url = URL.createObjectURL(drawing);
    image.addEventListener("load", () => URL.revokeObjectURL(url), { once: true });
    // The sheet's view `paper` leaves out its caption, which would repeat the page.
    image.src = `${url}#paper`;
    tools.hidden = frame.hidden = false;
  }

  return { tools, frame, put };
}

/**
 * A card that fills in when its sheet has come, so the verdict does not wait, and `goTo(span)`.
 * It opens on the span `first`, or else on the judged window.
 *
 * `plots.sheets` yields the sheets that follow an answer, if any, and `plots.draw(start_s)` fetches
 * the SVG of any other. Without `plots` there is only the timeline.
 */
export function plotCard(assessment, plots, first) {
  const title = say("page-recording");
  if (!plots) {
    const why = html("p", { class: "hint" }, say("page-no-waveform"));
    return { card: card("plot", title, timeline(assessment)?.element ?? null, why) };
  }
  const judged = assessment.recording.window;
  const find = finder(plots);
  const note = html("p", { class: "hint", role: "status" });
  const { tools, frame, put } = figure(assessment);
  let latest;

  async function display(suits, start_s) {
    const search = (latest = find(suits, start_s));
    note.replaceChildren(say("page-drawing"));
    try {
      const sheet = await search;
      if (search !== latest) return;
      put(sheet);
      overview?.mark(sheet);
      note.replaceChildren();
    } catch (problem) {
      const again = html("button", { onclick: () => display(suits, start_s) }, say("page-try-again"));
      if (search === latest) note.replaceChildren(`${say("page-not-drawn")} ${problem.message} `, again);
    }
  }

  const startsAt = (start_s) => (sheet) => Math.abs(sheet.start_s - start_s) < SAME_TIME_S;
  const showFrom = (start_s) => display(startsAt(start_s), start_s.toFixed(2));
  const showJudged = () => display(startsAt(judged.start_s));
  const showSpan = (time) => display((sheet) => shows(sheet, time), Math.max(0, time.start_s - LEAD_IN_S).toFixed(2));
  // Moving freely would mean an upload for each move, unless the service has the samples.
  const overview = timeline(assessment, showJudged, assessment.has_waveform && showFrom);
  const element = card("plot", title, tools, overview?.element ?? null, note, frame);

  if (first && !shows(judged, first)) showSpan(first);
  else showJudged();
  return { card: element, goTo: (time) => (element.scrollIntoView(), showSpan(time)) };
}
