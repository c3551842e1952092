// Requests over a link that is slow and breaks: retries, an upload's progress, and refusals.

import { askForKey, storedKey } from "./key.js";
import { knows, say } from "./words.js";

const TRIES = 4;
const WORTH_RETRYING = [408, 429, 502, 503, 504];
const LONGEST_WAIT_S = 10;
/** An upload in which no byte has moved for this long is taken for broken. */
const STALL_S = 40;

/** A failure, in the page's language, with the `code` and English `detail` of a problem document. */
export class Problem extends Error {
  constructor(summary, { code, detail = "", isPassing = false } = {}) {
    super(`${say(summary)}\n${detail.charAt(0).toUpperCase()}${detail.slice(1)}`.trim());
    Object.assign(this, { code, detail, isPassing });
  }
}

async function refusal(response) {
  // A proxy's error page is no problem document.
  const { code, detail = `HTTP ${response.status}` } = await response.json().catch(() => ({}));
  const isPassing = WORTH_RETRYING.includes(response.status);
  const summary = [`page-problem-${code}`, isPassing ? "page-busy" : "page-refused"].find(knows);
  return new Problem(summary, { code, detail, isPassing });
}

/** As `fetch`, which cannot tell how much of a body has gone. The answer must be text. */
function fetchWithProgress(url, { method, headers, body, signal, onProgress }) {
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    let answer, response, stall;
    let received = 0;
    const stream = new ReadableStream({ start: (controller) => (answer = controller) });
    const moved = () => {
      clearTimeout(stall);
      stall = setTimeout(() => request.abort(), 1000 * STALL_S);
    };
    const passOn = () => {
      moved();
      answer.enqueue(new TextEncoder().encode(request.responseText.slice(received)));
      received = request.responseText.length;
      const wait = request.getResponseHeader("Retry-After") ?? "";
      response ??= new Response(stream, { status: request.status, headers: { "Retry-After": wait } });
      resolve(response);
    };
    request.upload.onprogress = ({ loaded, total }) => (moved(), onProgress(loaded / total));
    request.onprogress = () => request.status && passOn();
    request.onload = () => (passOn(), answer.close());
    request.onerror = request.onabort = (event) => (answer.error(event), reject(event));
    request.onloadend = () => clearTimeout(stall);
    signal.addEventListener("abort", () => request.abort());
    request.open(method, url);
    for (const [name, value] of Object.entries(headers)) request.setRequestHeader(name, value);
    request.send(body);
    moved();
  });
}

/** Waits `seconds` or, if the device knows that it is offline, until it no longer is. */
function pause(seconds) {
  return new Promise((resolve) => {
    if (navigator.onLine) setTimeout(resolve, 1000 * seconds);
    else addEventListener("online", resolve, { once: true });
  });
}

/**
 * Sends a request that is safe to repeat, and gives what `read` makes of the answer. It asks for a
 * key if the service wants one. `onProgress` hears the share that has gone, `onRetry` of a new try.
 */
export async function send(path, query, options, read) {
  const given = Object.entries(query).filter(([, value]) => value);
  const url = given.length ? `${path}?${new URLSearchParams(given)}` : path;
  const transport = options.onProgress ? fetchWithProgress : fetch;
  for (let attempt = 1; ; attempt++) {
    options.signal?.throwIfAborted();
    const key = storedKey();
    const headers = { ...options.headers, ...(key && { Authorization: `Bearer ${key}` }) };
    let response = null;
    try {
      response = await transport(url, { ...options, headers });
      if (response.ok) return await read(response);
    } catch {
      // The link broke, before the answer or in the middle of it.
      response = null;
    }
    options.signal?.throwIfAborted();
    if (response?.status === 401) {
      if (await askForKey(say(key ? "page-key-refused" : "page-key-needed"))) continue;
      throw new Problem("page-key-needed", { isPassing: true });
    }
    const problem = response ? await refusal(response) : new Problem("page-unreachable", { isPassing: true });
    // Only an upload is worth waiting for a network to come back.
    if (attempt >= TRIES || !problem.isPassing || !(navigator.onLine || options.onRetry)) throw problem;
    options.onRetry?.();
    await pause(Math.min(Number(response?.headers.get("Retry-After")) || attempt, LONGEST_WAIT_S));
  }
}
