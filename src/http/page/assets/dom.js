// Builds elements. Strings become text nodes, never markup, so users' text stays text.

import { say } from "./words.js";

function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else element.setAttribute(name, value);
  }
  // An absent part may be given as null or false.
  element.append(...children.flat().filter((child) => child !== null && child !== false));
  return element;
}

export function html(tag, attributes = {}, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

export function svg(tag, attributes = {}, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

export function card(kind, title, ...children) {
  return html("section", { class: `card ${kind}` }, html("h2", {}, title), ...children);
}

/** A region that scrolls sideways on a narrow screen, by keyboard too. */
export function scroller(label, content) {
  return html("div", { class: "scroller", tabindex: 0, role: "group", "aria-label": label }, content);
}

export function table(headings, rows) {
  const heads = headings.map((heading) => html("th", { scope: "col" }, heading));
  return html("table", {}, html("thead", {}, html("tr", {}, heads)), html("tbody", {}, rows));
}

/** A list of terms and their values, without those that have none. */
export function definitions(kind, pairs) {
  const entry = ([term, value]) => html("div", {}, html("dt", {}, term), html("dd", {}, value));
  return html("dl", { class: kind }, pairs.filter(([, value]) => value).map(entry));
}

const SYMBOLS = {
  accept: "M7 12.5l3.5 3.5 6.5-7.5",
  review: "M12 6.5v7m0 4v.01",
  retake: "M8 8l8 8m0-8l-8 8",
};

/** A tick, an exclamation mark or a cross, so that no state rests on colour. */
export function icon(action) {
  return svg(
    "svg",
    { class: `icon ${action}`, viewBox: "0 0 24 24", "aria-hidden": true },
    svg("circle", { cx: 12, cy: 12, r: 12 }),
    svg("path", { d: SYMBOLS[action] }),
  );
}

export function download(blob, name) {
  const href = URL.createObjectURL(blob);
  html("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** A browser never fetches a module again that failed once, so only a new page helps. */
export function offerReload(section) {
  const reload = html("button", { onclick: () => location.reload() }, say("page-try-again"));
  section.replaceChildren(html("p", { class: "problem", role: "alert" }, say("page-unreachable"), reload));
}

/** Resolves once the style sheet of a view that loads late is in force. */
export function loadStyles(url) {
  return new Promise((onload, onerror) =>
    document.head.append(html("link", { rel: "stylesheet", href: url, onload, onerror })),
  );
}

/**
 * Gives a function that fills the end of `view` with the elements that `work` resolves to, or shows
 * why it failed. Their headline, if any, takes the focus. Starting new work abandons the old, so a
 * slow answer never replaces a newer one. `work` may report a message, and the share that is done.
 */
export function loader(view) {
  const status = html("p", { id: `${view.id}-status`, class: "status", role: "status" });
  const progress = html("progress", { "aria-labelledby": status.id, hidden: "" });
  const problem = html("p", { class: "problem", role: "alert" });
  const outcome = html("div", { class: "outcome" });
  view.append(status, progress, problem, outcome);
  let current;

  function report(message, share) {
    // A screen reader would speak the same message again.
    if (status.textContent !== message) status.textContent = message;
    progress.hidden = share === undefined;
    progress.value = share ?? 0;
  }

  return async function load(message, work) {
    current?.abort();
    const { signal } = (current = new AbortController());
    report(message);
    problem.textContent = "";
    outcome.replaceChildren();
    try {
      const elements = await work(signal, report);
      if (signal.aborted) return;
      outcome.replaceChildren(...elements);
      outcome.querySelector('[tabindex="-1"]')?.focus();
    } catch (error) {
      if (signal.aborted) return;
      const again = html("button", { onclick: () => load(message, work) }, say("page-try-again"));
      problem.replaceChildren(error.message, error.isPassing ? again : "");
    }
    report("");
  };
}
