// The figures of a period: how many were rejected, why, where and on which device.

import { card, definitions, html, scroller, table } from "./dom.js";
import { findingName, percent } from "./wording.js";

const FINDINGS_SHOWN = 5;

function totals({ total, rejected, rejection_rate, findings }) {
  const bar = ({ code, count }) =>
    html(
      "li",
      {},
      html("span", {}, findingName(code)),
      html("meter", { value: count, max: findings[0].count, "aria-hidden": true }),
      html("span", {}, count),
    );
  return card(
    "totals",
    "Summary",
    definitions("figures", [
      ["Recordings", String(total)],
      ["Rejected", String(rejected)],
      ["Rejection rate", percent(rejection_rate)],
    ]),
    findings.length > 0 && html("h3", {}, "Commonest findings"),
    findings.length > 0 && html("ul", { class: "bars" }, findings.slice(0, FINDINGS_SHOWN).map(bar)),
  );
}

function groups(kind, entries) {
  const row = ({ name, total, rejection_rate, findings: [commonest] }) =>
    html(
      "tr",
      {},
      html("th", { scope: "row" }, name ?? "Not given"),
      [total, percent(rejection_rate), commonest ? findingName(commonest.code) : "–"].map((cell) =>
        html("td", {}, cell),
      ),
    );
  const title = `By ${kind.toLowerCase()}`;
  return card("groups", title, scroller(title, table([kind, "Total", "Rejected", "Top finding"], entries.map(row))));
}

export function summaryCards(summary) {
  return html(
    "div",
    { class: "summary" },
    totals(summary),
    groups("Site", summary.by_site),
    groups("Device", summary.by_device),
  );
}
