import { COMPACT_STREAM, decodeStream } from "./binformat/compact.js";
import { byId, byteCount, element, hexOf, messageOf } from "./common.js";
import { explain, overNetwork, request } from "./server.js";

/**
 * @import { Part } from "./common.js"
 * @typedef {{ id: number, customer: string, status: string }} Order
 */

const URL = "orders/stream?count=8&intervalMillis=400";

/** @type {AbortController | null} */
let running = null;

/** Starts the stream, or stops it if it is running. */
export async function toggleStream() {
  if (running) return running.abort();
  running = new AbortController();
  const { signal } = running;
  showState("live", "Stop");
  const outcome = await showOrders(signal).then(
    () => "ended",
    (error) => (signal.aborted ? "stopped" : messageOf(error)),
  );
  // After an error of the page's own, the server would still be sending.
  running.abort();
  running = null;
  showState(outcome, "Start");
}

/**
 * @param {string} state
 * @param {string} action
 */
function showState(state, action) {
  byId("stream-state").textContent = state;
  byId("play").textContent = action;
}

/** @param {AbortSignal} signal */
async function showOrders(signal) {
  const startedAt = performance.now();
  const rows = byId("stream");
  rows.replaceChildren();
  const response = await request(URL, { headers: { Accept: COMPACT_STREAM }, signal });
  /** @type {number[]} */
  const received = [];
  for await (const order of decodeStream(copyingTo(received, response))) {
    const seconds = (performance.now() - startedAt) / 1000;
    // A message may use the shapes of any before it, so the server is sent them all.
    const bytes = Uint8Array.from(received);
    const query = { type: "any", form: "COMPACT", framing: "COUNTED" };
    const { parts } = await explain(bytes, query, signal);
    const own = parts.filter((part) => part.path.startsWith(`$[${rows.childElementCount}]`));
    rows.append(row(seconds, /** @type {Order} */ (order), bytes, own));
  }
}

/**
 * @param {number[]} received
 * @param {Response} response
 */
async function* copyingTo(received, response) {
  const reader = response.body?.getReader();
  while (reader) {
    const { done, value } = await overNetwork(reader.read());
    if (done) return;
    received.push(...value);
    yield value;
  }
}

/**
 * @param {number} seconds
 * @param {Order} order
 * @param {Uint8Array} bytes
 * @param {Part[]} parts
 */
function row(seconds, order, bytes, parts) {
  return element(
    "li",
    "",
    element("span", "quiet", `${seconds.toFixed(2)} s`),
    element("span", "", `#${order.id}`),
    element("span", "customer", order.customer),
    element("span", "status", order.status),
    element("span", "quiet", byteCount(parts.reduce((sum, part) => sum + part.byteCount, 0))),
    element("span", "strip", ...parts.map((part) => hexOf(bytes, part))),
  );
}
