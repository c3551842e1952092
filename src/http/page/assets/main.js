// Shows the view that the address names: #check, #live, #history?FILTERS or #assessment?id=ID.

import * as check from "./check.js";
import { offerReload } from "./dom.js";
import { preference, remember, say, wording } from "./words.js";

// A view's module has `show(query)`, and may have `hide()`. All but the first load when opened.
const VIEWS = new Map([
  ["check", { title: "page-check-title", tab: "check", open: async () => check }],
  ["live", { title: "page-live-title", tab: "live", open: () => import("./live.js") }],
  ["history", { title: "page-history", tab: "history", open: () => import("./history.js") }],
  ["assessment", { title: "page-past-assessment", tab: "history", open: () => import("./detail.js") }],
]);

let shown = null;

async function route() {
  const address = location.hash;
  const [wanted, query] = address.slice(1).split("?");
  const name = VIEWS.has(wanted) ? wanted : "check";
  const { title, tab, open } = VIEWS.get(name);
  const section = document.getElementById(name);
  document.title = `${say(title)} · ecg-gate`;
  for (const link of document.querySelectorAll("nav [data-view]")) {
    link.ariaCurrent = link.dataset.view === tab ? "page" : null;
  }
  const view = await open().catch(() => offerReload(section));
  if (address !== location.hash) return null;
  if (shown !== view) shown?.hide?.();
  shown = view;
  for (const id of VIEWS.keys()) document.getElementById(id).hidden = id !== name;
  view?.show(new URLSearchParams(query));
  return section;
}

/** The service words the page, so another language means another page. */
function reopenWith(name, value) {
  const address = new URL(location);
  address.searchParams.set(name, value);
  location.replace(address);
}

const preferences = document.querySelector("#preferences");
for (const field of preferences.elements) field.value = wording[field.name];
preferences.addEventListener("change", ({ target: { name, value } }) => {
  remember(name, value);
  reopenWith(name, value);
});

addEventListener("hashchange", async () => {
  const section = await route();
  if (!section?.contains(document.activeElement)) section?.querySelector("h1")?.focus();
});

const language = preference("language") ?? wording.language;
if (language === wording.language || new URLSearchParams(location.search).has("language")) route();
else reopenWith("language", language);
