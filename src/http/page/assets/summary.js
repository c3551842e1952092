// The figures of a period: how many were rejected, why, at which electrode, where and on which device.

import { card, definitions, html, scroller, table } from "./dom.js";
import { sparkline, trendCard } from "./trend.js";
import { findingName, label, percent, say } from "./words.js";

const CAUSES_SHOWN = 8;

function totals({ total, rejected, rejection_rate, check_patient, agreement }) {
  const { reviewed, rate, wrongly_accepted, wrongly_rejected } = agreement;
  return card(
    "totals",
    say("page-summary"),
    definitions("figures", [
      [say("page-recordings"), String(total)],
      [say("page-rejected"), String(rejected)],
      [say("page-rejection-rate"), percent(rejection_rate)],
      [say("page-patient-alerts"), String(check_patient)],
    ]),
    reviewed > 0 && html("h3", {}, say("page-agreement")),
    reviewed > 0 &&
      definitions("figures agreement", [
        [say("page-reviews"), String(reviewed)],
        [say("page-agreed"), percent(rate)],
        [say("page-wrongly-accepted"), String(wrongly_accepted)],
        [say("page-wrongly-rejected"), String(wrongly_rejected)],
      ]),
  );
}

/** `counts` come commonest first. */
function bars(kind, title, counts, nameOf) {
  const bar = (entry) =>
    html(
      "li",
      {},
      html("span", {}, nameOf(entry)),
      html("meter", { value: entry.count, max: counts[0].count, "aria-hidden": true }),
      html("span", {}, entry.count),
    );
  return counts.length > 0 && card(kind, title, html("ul", { class: "bars" }, counts.map(bar)));
}

const electrodeName = ({ electrode }) => (electrode.startsWith("V") ? label(electrode) : say(`electrode-${electrode}`));

/** Each name leads to that site's or device's own history. */
function groups(field, entries, periods, query) {
  const link = (name) => {
    const narrowed = new URLSearchParams({ ...Object.fromEntries(query), [field]: name });
    return html("a", { href: `#history?${narrowed}` }, name);
  };
  const row = ({ name, total, rejection_rate, trend, causes: [cause], electrodes: [worst] }) => {
    const toTeach = [cause && findingName(cause), worst && label(worst.electrode)].filter(Boolean).join(" · ");
    const cells = [total, percent(rejection_rate), sparkline(trend, periods), toTeach || "–"];
    const heading = html("th", { scope: "row" }, name === null ? say("page-not-given") : link(name));
    return html("tr", {}, heading, cells.map((cell) => html("td", {}, cell)));
  };
  const title = say(`page-by-${field}`);
  const headings = [`page-${field}`, "page-total", "page-rejected", "page-trend", "page-commonest"].map((id) => say(id));
  return card("groups", title, scroller(title, table(headings, entries.map(row))));
}

export function summaryCards(summary, interval, query) {
  const periods = summary.trend.map(({ start }) => start);
  return html(
    "div",
    { class: "summary" },
    totals(summary),
    trendCard(summary.trend, interval),
    bars("causes", say("page-by-cause"), summary.causes.slice(0, CAUSES_SHOWN), findingName),
    bars("by-electrode", say("page-by-electrode"), summary.electrodes, electrodeName),
    groups("site", summary.by_site, periods, query),
    groups("device", summary.by_device, periods, query),
  );
}
