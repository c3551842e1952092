// The public API. Paths are relative, so that the page also works under a proxy's prefix.

import { send } from "./link.js";
import { learn, wording } from "./words.js";

const json = (...request) => send(...request, (response) => response.json());
const text = (...request) => send(...request, (response) => response.text());
const blob = (...request) => send(...request, (response) => response.blob());
const pathOf = (id) => `v1/assessments/${encodeURIComponent(id)}`;

/** The value on each line of an answer, as soon as that line is whole. */
async function* lines(response) {
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let rest = "";
  for (let piece; !(piece = await reader.read()).done; ) {
    const whole = (rest + piece.value).split("\n");
    rest = whole.pop();
    yield* whole.map((line) => JSON.parse(line));
  }
  if (rest) yield JSON.parse(rest);
}

/** Files, ready to be sent any number of times and stored once. Text shrinks to about a quarter. */
export async function pack(files) {
  const form = new FormData();
  for (const file of files) form.append("file", file);
  const encoded = new Response(form);
  // `crypto.randomUUID` is missing on plain HTTP.
  const key = crypto.getRandomValues(new Uint32Array(4)).join("-");
  const headers = { "Content-Type": encoded.headers.get("Content-Type"), "Idempotency-Key": key };
  if (!globalThis.CompressionStream) return { method: "POST", headers, body: await encoded.arrayBuffer() };
  const body = await new Response(encoded.body.pipeThrough(new CompressionStream("gzip"))).arrayBuffer();
  return { method: "POST", headers: { ...headers, "Content-Encoding": "gzip" }, body };
}

/** Resolves with the assessment, while `sheets`, its plots, are still on their way. */
export function assess(upload, query, options) {
  const headers = { ...upload.headers, Accept: "application/x-ndjson" };
  return send("v1/assessments", { ...query, ...wording }, { ...upload, ...options, headers }, async (response) => {
    const sheets = lines(response);
    const { value: assessment, done } = await sheets.next();
    if (done) throw new Error("the answer is empty");
    return { assessment, sheets };
  });
}

export function setReview(id, review) {
  const headers = { "Content-Type": "application/json" };
  return json(`${pathOf(id)}/review`, {}, { method: "PUT", headers, body: JSON.stringify(review) });
}

export const withdrawReview = (id) => text(`${pathOf(id)}/review`, {}, { method: "DELETE" });
export const plot = (upload, query, signal) => text("v1/plots", { ...query, ...wording }, { ...upload, signal });
export const samples = (upload, signal) => json("v1/live/samples", {}, { ...upload, signal });
export const storedPlot = (id, start_s, signal) => text(`${pathOf(id)}/plot`, { start_s, ...wording }, { signal });
export const assessment = (id, signal) => json(pathOf(id), wording, { signal });
export const list = (filters, signal) => json("v1/assessments", { ...filters, indices: "none" }, { signal });
export const spreadsheet = (filters, signal) => blob("v1/assessments.csv", filters, { signal });
export const summary = (filters, signal) => json("v1/summary", filters, { signal });
export const sample = (name, signal) => blob(`samples/${name}.json`, {}, { signal });

/** Adds the words of a view that has a catalogue of its own. */
export const loadWords = async (area) => learn(await json(`words/${area}`, { language: wording.language }, {}));
