// The drawn ECG. It is shown as an image, in which nothing can run.

import { card, html, scroller } from "./dom.js";

const TITLE = "The recording";

function description({ leads }) {
  const unusable = leads.filter((lead) => !lead.usable).map((lead) => lead.name);
  return `The leads on ECG paper. ${unusable.length ? `Unusable: ${unusable.join(", ")}.` : "All are usable."}`;
}

function download(drawing, name) {
  const href = URL.createObjectURL(drawing);
  html("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

function figure(assessment, drawing) {
  const url = URL.createObjectURL(drawing);
  // The sheet's view `paper` leaves out its caption, which would repeat the page.
  const image = html("img", { src: `${url}#paper`, alt: description(assessment) });
  image.addEventListener("load", () => URL.revokeObjectURL(url));
  const enlarge = ({ currentTarget }) => {
    currentTarget.ariaPressed = image.classList.toggle("enlarged");
  };
  const save = () => download(drawing, `ecg-${assessment.id}.svg`);
  const tools = html(
    "div",
    { class: "buttons screen-only" },
    html("button", { "aria-pressed": false, onclick: enlarge }, "Enlarge"),
    html("button", { onclick: save }, "Save"),
    html("button", { onclick: () => print() }, "Print"),
  );
  return [tools, scroller("ECG plot", image)];
}

/** A card that fills in once `drawing`, a promise of an SVG, settles. The verdict does not wait. */
export function plotCard(assessment, drawing) {
  const note = html("p", { class: "hint" }, "Drawing…");
  drawing.then(
    (sheet) => note.replaceWith(...figure(assessment, sheet)),
    (problem) => note.replaceChildren(`The plot could not be drawn. ${problem.message}`),
  );
  return card("plot", TITLE, note);
}

export function noPlotCard() {
  const why = "There is no plot, because this service is set to keep verdicts but not waveforms.";
  return card("plot", TITLE, html("p", { class: "hint" }, why));
}
