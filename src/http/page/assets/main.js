// Shows the view that the address names: #check, #history?FILTERS or #assessment?id=ID.

import { showCheck } from "./check.js";
import { showDetail } from "./detail.js";
import { showHistory } from "./history.js";

const VIEWS = new Map([
  ["check", { title: "Check a recording", tab: "check", show: showCheck }],
  ["history", { title: "History", tab: "history", show: showHistory }],
  ["assessment", { title: "Past assessment", tab: "history", show: showDetail }],
]);

function route() {
  const [wanted, query] = location.hash.slice(1).split("?");
  const name = VIEWS.has(wanted) ? wanted : "check";
  const { title, tab, show } = VIEWS.get(name);
  document.title = `${title} · ecg-gate`;
  for (const link of document.querySelectorAll("nav [data-view]")) {
    link.ariaCurrent = link.dataset.view === tab ? "page" : null;
  }
  for (const id of VIEWS.keys()) document.getElementById(id).hidden = id !== name;
  show(new URLSearchParams(query));
  return document.getElementById(name);
}

addEventListener("hashchange", () => {
  const view = route();
  if (!view.contains(document.activeElement)) view.querySelector("h1").focus();
});
route();
