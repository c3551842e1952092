// The second view: past assessments. Its filters live in the address, so a list can be bookmarked.

import * as api from "./api.js";
import { card, html, icon, loader, table } from "./dom.js";
import { summaryCards } from "./summary.js";
import { ACTIONS, FINDINGS, VERDICTS, findingName, moment } from "./wording.js";

const PAGE_SIZE = 25;
const form = document.querySelector("#filters");
const fields = [...form.elements].filter((field) => field.name);
const load = loader(document.querySelector("#history"));

const COLUMNS = {
  Checked: ({ id, created_at }) =>
    html("a", { href: `#assessment?${new URLSearchParams({ id })}` }, moment(created_at)),
  Result: ({ action }) => html("span", { class: "result" }, icon(action), ACTIONS[action].title),
  Findings: ({ findings }) =>
    findings.map(({ code, electrodes }) => [findingName(code), ...electrodes].join(" ")).join(", "),
  Reference: ({ reference }) => reference,
  Site: ({ site }) => site,
  Device: ({ device }) => device,
  Clinician: ({ review }) => review && VERDICTS[review.verdict],
};

function row(assessment) {
  const cell = ([title, content]) => html("td", { "data-title": title }, content(assessment) || null);
  return html("tr", {}, Object.entries(COLUMNS).map(cell));
}

/** The start of a day in the viewer's time zone, `later` days after `date`. */
function midnight(date, later) {
  if (!date) return null;
  const time = new Date(`${date}T00:00`);
  time.setDate(time.getDate() + later);
  return time.toISOString();
}

function listCard(firstPage, filters, signal) {
  const list = table(Object.keys(COLUMNS), firstPage.items.map(row));
  const problem = html("p", { class: "problem", role: "alert" });
  const more = html("button", { class: "screen-only", onclick: showMore }, "Show more");
  let cursor = firstPage.next_cursor;
  more.hidden = !cursor;

  async function showMore() {
    more.disabled = true;
    problem.textContent = "";
    try {
      const page = await api.list({ ...filters, limit: PAGE_SIZE, cursor }, signal);
      const rows = page.items.map(row);
      list.tBodies[0].append(...rows);
      rows[0]?.querySelector("a").focus();
      cursor = page.next_cursor;
      more.hidden = !cursor;
    } catch (error) {
      problem.textContent = error.message;
    }
    more.disabled = false;
  }

  return card("list", "Assessments", list, problem, more);
}

export function showHistory(query) {
  document.querySelector("#back").hash = location.hash;
  for (const field of fields) field.value = query.get(field.name) ?? "";
  load("Loading…", async (signal) => {
    const { from, to, ...rest } = Object.fromEntries(new FormData(form));
    const filters = { ...rest, from: midnight(from, 0), to: midnight(to, 1) };
    const [summary, page] = await Promise.all([
      api.summary(filters, signal),
      api.list({ ...filters, limit: PAGE_SIZE }, signal),
    ]);
    if (page.items.length === 0) {
      const why = query.size ? "No assessment matches these filters." : "Nothing has been checked yet.";
      return [html("p", { class: "card empty" }, why)];
    }
    return [summaryCards(summary), listCard(page, filters, signal)];
  });
}

function apply(entries) {
  const query = new URLSearchParams(entries.filter(([, value]) => value));
  const hash = query.size ? `#history?${query}` : "#history";
  if (location.hash === hash) showHistory(query);
  else location.hash = hash;
}

form.elements.action.append(...Object.entries(ACTIONS).map(([code, { title }]) => new Option(title, code)));
form.elements.finding.append(...Object.entries(FINDINGS).map(([code, name]) => new Option(name, code)));
form.addEventListener("submit", (event) => {
  event.preventDefault();
  apply([...new FormData(form)]);
});
form.addEventListener("reset", (event) => {
  event.preventDefault();
  apply([]);
});
