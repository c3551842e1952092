// Sends a source's samples to /v1/live as the clock gives them.

import { askForKey, storedKey } from "./key.js";
import { Problem } from "./link.js";
import { knows, say, wording } from "./words.js";

const SEND_EVERY_MS = 40;
const LOST = -32768;
/** Steps of 1 µV, which reach 32 mV either way. */
const COUNTS_PER_MV = 1000;

const count = (mv) => (Number.isNaN(mv) ? LOST : Math.max(-32767, Math.min(32767, Math.round(mv * COUNTS_PER_MV))));

/** A source has `rate`, `leads`, and `frame(index)`, which gives mV for each lead, or null at its end. */
export class Stream {
  #source;
  #reference;
  #socket;
  #sent = [];

  constructor(source, reference) {
    this.#source = source;
    this.#reference = reference;
  }

  /** Resolves with the assessment. It asks for a key if the service wants one. */
  async run(listeners) {
    for (;;) {
      const key = storedKey();
      const { assessment, problem } = await this.#attempt(key, listeners);
      if (assessment) return assessment;
      listeners.signal.throwIfAborted();
      if (!problem) throw new Problem("page-unreachable", { isPassing: true });
      if (problem.status === 401 && (await askForKey(say(key ? "page-key-refused" : "page-key-needed")))) continue;
      const isPassing = [401, 408, 429, 503].includes(problem.status);
      const summary = [`page-problem-${problem.code}`, problem.status === 503 ? "page-busy" : "page-refused"].find(knows);
      throw new Problem(summary, { ...problem, isPassing });
    }
  }

  /** Resolves with the last message, or with none if the socket just closes. */
  #attempt(token, { signal, onFrames, onStatus }) {
    const address = new URL("v1/live", document.baseURI);
    address.protocol = address.protocol.replace("http", "ws");
    const socket = (this.#socket = new WebSocket(address));
    const { rate, leads } = this.#source;
    this.#sent = [];
    let timer;
    socket.onopen = () => {
      const settings = { sample_rate_hz: rate, gain: COUNTS_PER_MV, leads, reference: this.#reference, token };
      socket.send(JSON.stringify({ type: "start", ...settings, ...wording }));
      const started = performance.now();
      timer = setInterval(() => onFrames(this.#sendUntil(((performance.now() - started) / 1000) * rate)), SEND_EVERY_MS);
    };
    const ending = new Promise((resolve) => {
      signal.addEventListener("abort", () => resolve({}));
      socket.onclose = () => resolve({});
      socket.onmessage = ({ data }) => {
        const message = JSON.parse(data);
        if (message.type === "status") onStatus(message);
        else resolve(message);
      };
    });
    return ending.finally(() => {
      clearInterval(timer);
      socket.close();
    });
  }

  #sendUntil(due) {
    if (this.#socket.readyState !== WebSocket.OPEN) return [];
    // A tab that has slept catches up a few seconds at a time.
    const end = Math.min(due, this.#sent.length + 4 * this.#source.rate);
    const first = this.#sent.length;
    let frame = [];
    while (this.#sent.length < end && (frame = this.#source.frame(this.#sent.length))) this.#sent.push(frame);
    const frames = this.#sent.slice(first);
    this.#socket.send(Int16Array.from(frames.flat(), count));
    if (!frame) this.finish();
    return frames;
  }

  finish() {
    this.#socket.send(JSON.stringify({ type: "finish" }));
  }

  /** A JSON recording of all that was sent or, given an assessment, of a window's length from `start_s`. */
  recording(start_s, assessment) {
    const { rate, leads } = this.#source;
    let frames = this.#sent;
    if (assessment) {
      const { window } = assessment.recording;
      const length = Math.round((window.end_s - window.start_s) * rate);
      frames = frames.slice(0, Math.round(start_s * rate) + length).slice(-length);
    }
    const samples = (column) => frames.map((frame) => Math.round(frame[column] * 1000));
    const named = Object.fromEntries(leads.map((lead, column) => [lead, samples(column)]));
    return new Blob([JSON.stringify({ sample_rate_hz: rate, unit: "uV", leads: named })]);
  }
}
