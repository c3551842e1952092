// How the number of recordings, and the share of them that was rejected, moved over time.

import { card, html, scroller, svg, table } from "./dom.js";
import { day, percent, say } from "./words.js";

const DAYS = { day: 1, week: 7 };
const DAY_MS = 86_400_000;
/** The chart is at least and at most this many periods wide. Its table has them all. */
const [FEWEST_COLUMNS, MOST_COLUMNS] = [7, 60];
const HEIGHT = 120;
/** Room above the tallest column for the mark of a patient alert. */
const HEADROOM = 14;
/** The service gives a site's or device's trend for this many of the latest periods. */
const SPARK_PERIODS = 12;

function chart(trend, interval) {
  const step_ms = DAYS[interval] * DAY_MS;
  const last_ms = Date.parse(trend.at(-1).start);
  // Periods without recordings are left out of the answer, and stay empty here.
  const age = ({ start }) => Math.round((last_ms - Date.parse(start)) / step_ms);
  const columns = Math.min(Math.max(age(trend[0]) + 1, FEWEST_COLUMNS), MOST_COLUMNS);
  const shown = trend.filter((period) => age(period) < columns);
  const most = Math.max(...shown.map(({ total }) => total));
  const column = (period) => {
    const at = (share) => `${(100 * (columns - 1 - age(period) + share)) / columns}%`;
    const top = (count) => HEIGHT - ((HEIGHT - HEADROOM) * count) / most;
    const bar = (kind, count) =>
      svg("rect", { class: kind, x: at(0.1), width: `${80 / columns}%`, y: top(count), height: HEIGHT - top(count) });
    const { start, rejected, total, check_patient } = period;
    return svg(
      "g",
      {},
      svg("title", {}, say("page-period", { day: day(start), rejected, total })),
      bar("all", total),
      bar("rejected", rejected),
      check_patient > 0 && svg("text", { x: at(0.5), y: top(total) - 3 }, "!"),
    );
  };
  const key = (kind, id) => html("span", {}, html("span", { class: `swatch ${kind}` }), say(id));
  return [
    html("p", { class: "hint key" }, key("all", "page-recordings"), key("rejected", "page-rejected"), html("span", {}, "! ", say("page-patient-alert"))),
    html("p", { class: "hint scale" }, most),
    svg("svg", { height: HEIGHT, role: "img", "aria-label": say("page-trend-chart") }, shown.map(column)),
    html("p", { class: "hint axis" }, [last_ms - (columns - 1) * step_ms, last_ms].map((time) => html("span", {}, day(time)))),
  ];
}

function figures(trend) {
  const row = ({ start, total, rejected, rejection_rate, check_patient }) =>
    html(
      "tr",
      {},
      html("th", { scope: "row" }, day(start)),
      [total, rejected, percent(rejection_rate), check_patient].map((cell) => html("td", {}, cell)),
    );
  const headings = ["page-from", "page-total", "page-rejected", "page-rejection-rate", "page-patient-alerts"];
  const rows = table(headings.map((id) => say(id)), trend.map(row).reverse());
  return html("details", {}, html("summary", {}, say("page-as-table")), scroller(say("page-trend"), rows));
}

export function trendCard(trend, interval) {
  return card("trend", say(`page-trend-by-${interval}`), chart(trend, interval), figures(trend));
}

/** A group's rejection rate in the latest of `periods`, on a scale from none to all. */
export function sparkline(trend = [], periods) {
  if (trend.length === 0) return "–";
  const latest = periods.slice(-SPARK_PERIODS);
  const column = ({ start, rejection_rate }) => {
    const x = 5 * (SPARK_PERIODS - latest.length + latest.indexOf(start));
    return svg("rect", { x, width: 4, y: 23 - 23 * rejection_rate, height: 1 + 23 * rejection_rate });
  };
  const rates = trend.map(({ rejection_rate }) => percent(rejection_rate));
  const size = { width: 5 * SPARK_PERIODS, height: 24 };
  return svg("svg", { class: "spark", ...size, role: "img", "aria-label": rates.join(", ") }, trend.map(column));
}
