// The public API. Paths are relative, so that the page also works under a proxy's prefix.

import { askForKey, storedKey } from "./key.js";

const TRIES = 3;
const WORTH_RETRYING = [408, 429, 502, 503, 504];
const LONGEST_WAIT_S = 10;

/** A refusal, with the `code` and `detail` of its problem document. */
class Problem extends Error {
  constructor({ code, detail }) {
    super(detail.charAt(0).toUpperCase() + detail.slice(1));
    this.code = code;
  }
}

async function problemOf(response) {
  if (!response) {
    return new Problem({ detail: "The service cannot be reached. Check the connection, then try again." });
  }
  // A proxy's error page is no problem document.
  const document = await response.json().catch(() => ({}));
  return new Problem({ detail: `The service answered ${response.status}. Try again.`, ...document });
}

/** Sends a request that is safe to repeat, asking for a key if the service wants one. */
async function send(path, query, options) {
  const given = Object.entries(query).filter(([, value]) => value);
  const url = given.length ? `${path}?${new URLSearchParams(given)}` : path;
  for (let attempt = 1; ; attempt++) {
    const key = storedKey();
    const headers = { ...options.headers, ...(key && { Authorization: `Bearer ${key}` }) };
    const response = await fetch(url, { ...options, headers }).catch(() => null);
    options.signal?.throwIfAborted();
    if (response?.ok) return response;
    if (response?.status === 401) {
      const reason = key ? "That key was refused. Enter another." : "This service needs a key.";
      if (await askForKey(reason)) continue;
      throw new Problem({ detail: "This service needs a key. Choose “Enter key” to go on." });
    }
    if (attempt >= TRIES || (response && !WORTH_RETRYING.includes(response.status))) {
      throw await problemOf(response);
    }
    const seconds = Math.min(Number(response?.headers.get("Retry-After")) || attempt, LONGEST_WAIT_S);
    await new Promise((resolve) => setTimeout(resolve, 1000 * seconds));
  }
}

const json = async (...request) => (await send(...request)).json();
const blob = async (...request) => (await send(...request)).blob();
const pathOf = (id) => `v1/assessments/${encodeURIComponent(id)}`;

function upload(files, signal) {
  const body = new FormData();
  for (const file of files) body.append("file", file);
  return { method: "POST", body, signal };
}

export function assess(files, query, signal) {
  // `crypto.randomUUID` is missing on plain HTTP.
  const headers = { "Idempotency-Key": crypto.getRandomValues(new Uint32Array(4)).join("-") };
  return json("v1/assessments", query, { ...upload(files, signal), headers });
}

export function setReview(id, verdict) {
  const headers = { "Content-Type": "application/json" };
  return json(`${pathOf(id)}/review`, {}, { method: "PUT", headers, body: JSON.stringify({ verdict }) });
}

export const withdrawReview = (id) => send(`${pathOf(id)}/review`, {}, { method: "DELETE" });
export const plot = (files, query, signal) => blob("v1/plots", query, upload(files, signal));
export const storedPlot = (id, signal) => blob(`${pathOf(id)}/plot`, {}, { signal });
export const assessment = (id, signal) => json(pathOf(id), {}, { signal });
export const list = (filters, signal) => json("v1/assessments", filters, { signal });
export const summary = (filters, signal) => json("v1/summary", filters, { signal });
export const sample = (name, signal) => blob(`samples/${name}.json`, {}, { signal });
