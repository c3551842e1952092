// Traces that sweep from left to right, as on a monitor.

import { html } from "./dom.js";
import { say } from "./words.js";

const PIXELS_PER_S = 100;
/** The blank strip ahead of the pen. */
const GAP_S = 0.15;
/** The height of one lead's lane. */
const LANE_MV = 2.6;
/** The baseline follows the signal this slowly, so that an offset keeps no trace out of its lane. */
const BASELINE_S = 0.8;

export function traces({ rate, leads }) {
  const canvas = html("canvas", { role: "img", "aria-label": say("live-traces") });
  const element = html("div", { class: "lanes" }, leads.map((lead) => html("span", {}, lead)), canvas);
  const pen = canvas.getContext("2d");
  const [baselines, heights] = [[], []];
  let x = 0;

  function fit() {
    const [width, height] = [canvas.clientWidth, canvas.clientHeight].map((size) => Math.round(size * devicePixelRatio));
    if (canvas.width === width && canvas.height === height) return;
    Object.assign(canvas, { width, height });
    Object.assign(pen, { lineWidth: 1.3 * devicePixelRatio, lineJoin: "round", strokeStyle: getComputedStyle(canvas).color });
    x = 0;
  }

  function draw(frames) {
    fit();
    const [step, lane] = [(PIXELS_PER_S * devicePixelRatio) / rate, canvas.height / leads.length];
    const room = Math.ceil((canvas.width - x) / step);
    const shown = frames.slice(0, room);
    pen.clearRect(x + 1, 0, (shown.length + GAP_S * rate) * step, canvas.height);
    pen.beginPath();
    for (const column of leads.keys()) {
      pen.moveTo(x, heights[column]);
      shown.forEach(({ [column]: mv }, index) => {
        const isJoined = Number.isFinite(heights[column]);
        if (!Number.isNaN(mv)) baselines[column] = (baselines[column] ?? mv) + (mv - (baselines[column] ?? mv)) / (BASELINE_S * rate);
        const lanes = Math.max(-0.6, Math.min(0.6, (mv - baselines[column]) / LANE_MV));
        heights[column] = (column + 0.5 - lanes) * lane;
        pen[isJoined ? "lineTo" : "moveTo"](x + (index + 1) * step, heights[column]);
      });
    }
    pen.stroke();
    x += shown.length * step;
    if (x < canvas.width || canvas.width === 0) return;
    x = 0;
    pen.clearRect(0, 0, 2, canvas.height);
    draw(frames.slice(room));
  }

  return { element, draw };
}
