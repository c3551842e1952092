// The second view: past assessments. Its filters live in the address, so a list can be bookmarked.

import * as api from "./api.js";
import { card, download, html, icon, loader, table } from "./dom.js";
import { callsForPatient } from "./result.js";
import { summaryCards } from "./summary.js";
import { findingName, label, moment, say } from "./words.js";

const PAGE_SIZE = 25;
const ACTIONS = ["accept", "review", "retake"];
const CODES = [
  "missing_leads", "lead_off", "dropout", "clipping", "baseline_wander", "muscle_noise", "mains_interference",
  "motion_artifact", "no_heartbeat", "implausible_amplitude", "inconsistent_leads", "electrodes_swapped", "poor_signal",
];
const time_zone = Intl.DateTimeFormat().resolvedOptions().timeZone;
const form = document.querySelector("#filters");
const fields = [...form.elements].filter((field) => field.name);
const load = loader(document.querySelector("#history"));

function outcome(assessment) {
  const { action } = assessment;
  const alert = callsForPatient(assessment) && html("strong", { class: "patient" }, say("check-patient"));
  return html("span", {}, alert, html("span", { class: "result" }, icon(action), say(`action-${action}`)));
}

// Each column's heading in the catalogue, and its content.
const COLUMNS = {
  "page-checked-at": ({ id, created_at }) =>
    html("a", { href: `#assessment?${new URLSearchParams({ id })}` }, moment(created_at)),
  "page-result": outcome,
  "page-findings": ({ findings }) =>
    findings.map((finding) => [findingName(finding), ...finding.electrodes.map(label)].join(" ")).join(", "),
  "page-reference": ({ reference }) => reference,
  "page-site": ({ site }) => site,
  "page-device": ({ device }) => device,
  "page-clinician": ({ review }) => review && [say(`page-${review.verdict}`), review.reviewer].filter(Boolean).join(" · "),
};

function row(assessment) {
  const cell = ([title, content]) => html("td", { "data-title": say(title) }, content(assessment) || null);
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
  const list = table(Object.keys(COLUMNS).map((id) => say(id)), firstPage.items.map(row));
  const problem = html("p", { class: "problem", role: "alert" });
  const more = html("button", { onclick: showMore }, say("page-show-more"));
  const save = html("button", { onclick: saveAll }, say("page-export"));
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

  function saveAll() {
    // Where the decimal mark is a comma, spreadsheets expect semicolons.
    const delimiter = say("decimal-mark") === "," && "semicolon";
    api.spreadsheet({ ...filters, delimiter }, signal).then(
      (file) => download(file, "assessments.csv"),
      (error) => (problem.textContent = error.message),
    );
  }

  return card("list", say("page-assessments"), list, problem, html("div", { class: "buttons screen-only" }, more, save));
}

/** A phone's token may list its own assessments, but not summarise. */
function unlessForbidden(problem) {
  if (problem.code !== "forbidden") throw problem;
}

export function show(query) {
  document.querySelector("#back").hash = location.hash;
  for (const field of fields) field.value = query.get(field.name) ?? "";
  load(say("page-loading"), async (signal) => {
    const { from, to, interval: chosen, ...rest } = Object.fromEntries(new FormData(form));
    const interval = chosen || "day";
    const filters = { ...rest, from: midnight(from, 0), to: midnight(to, 1) };
    const [summary, page] = await Promise.all([
      api.summary({ ...filters, interval, time_zone }, signal).catch(unlessForbidden),
      api.list({ ...filters, limit: PAGE_SIZE }, signal),
    ]);
    if (page.items.length === 0) {
      const why = say(query.size ? "page-no-match" : "page-nothing-yet");
      return [html("p", { class: "card empty" }, why)];
    }
    const list = listCard(page, filters, signal);
    return summary?.total ? [summaryCards(summary, interval, query), list] : [list];
  });
}

function apply(entries) {
  const query = new URLSearchParams(entries.filter(([, value]) => value));
  const hash = query.size ? `#history?${query}` : "#history";
  if (location.hash === hash) show(query);
  else location.hash = hash;
}

form.elements.action.append(...ACTIONS.map((action) => new Option(say(`action-${action}`), action)));
form.elements.finding.append(...CODES.map((code) => new Option(findingName({ code }), code)));
form.addEventListener("submit", (event) => {
  event.preventDefault();
  apply([...new FormData(form)]);
});
form.addEventListener("reset", (event) => {
  event.preventDefault();
  apply([]);
});
