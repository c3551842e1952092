// The operator's language and electrode labels, and the API's values in those words.
// The service sends the entries of its Fluent catalogues already parsed.

const IEC = { RA: "R", LA: "L", LL: "F", RL: "N", V1: "C1", V2: "C2", V3: "C3", V4: "C4", V5: "C5", V6: "C6" };

const entries = JSON.parse(document.querySelector("#words").textContent);
const language = document.documentElement.lang;
const plurals = new Intl.PluralRules(language);
// The browser knows the region, which decides the order of day and month.
const locale = navigator.languages.find((tag) => tag.split("-")[0] === language.split("-")[0]) ?? language;

/** What the address says, or else what was last chosen in this browser. */
export const preference = (name) =>
  new URLSearchParams(location.search).get(name) ?? localStorage.getItem(`ecg-gate-${name}`);

export const remember = (name, value) => localStorage.setItem(`ecg-gate-${name}`, value);

/** The parameters that make the API answer as the page speaks. */
export const wording = { language, electrode_labels: preference("electrode_labels") === "iec" ? "iec" : "aha" };

/** What is printed on the cable of an electrode, which the API names as AHA does. */
export const label = (electrode) => (wording.electrode_labels === "iec" ? IEC[electrode] : electrode);

export const learn = (more) => Object.assign(entries, more);

export const knows = (id) => Object.hasOwn(entries, id);

export const number = (value, decimals) =>
  (decimals === undefined ? String(value) : value.toFixed(decimals)).replace(".", say("decimal-mark"));

function written(value) {
  if (typeof value === "number") return number(value);
  if (!Array.isArray(value)) return value;
  const add = (list, item, index) => say(index === value.length - 1 ? "list-end" : "list-middle", { list, item });
  return value.length ? value.reduce(add) : "";
}

/** A pattern is a list of texts, variables, and choices between patterns. */
function fill(pattern, values) {
  const valueOf = (name) => values[name] ?? values[name.replace(/_count$/, "")]?.length ?? label(name);
  const part = ({ variable, cases, otherwise }) => {
    const value = valueOf(variable);
    if (!cases) return written(value);
    const form = typeof value === "number" && plurals.select(value);
    return fill(cases[value] ?? cases[form] ?? cases[otherwise], values);
  };
  return pattern.map((it) => (typeof it === "string" ? it : part(it))).join("");
}

/** The catalogue's entry `id`. A value is a text, a number, or a list of texts. */
export const say = (id, values = {}) => (knows(id) ? fill(entries[id], values) : `[${id}]`);

/** A cause without a name of its own goes by that of its code. */
export function findingName({ cause, code }) {
  const id = [`finding-${cause}`, `finding-${code}`].find(knows);
  return id ? say(id) : (cause ?? code).replaceAll("_", " ");
}

export const rounded = (value) => Number(value.toFixed(1));

export const percent = (share) => say("page-percent", { value: Math.round(100 * share) });

export const span = ({ start_s, end_s }) => say("span", { start: rounded(start_s), end: rounded(end_s) });

export const moment = (time) => new Date(time).toLocaleString(locale, { dateStyle: "medium", timeStyle: "short" });

/** A date such as 2026-03-31, which is the same in every time zone. */
export const day = (date) => new Date(date).toLocaleDateString(locale, { dateStyle: "medium", timeZone: "UTC" });
