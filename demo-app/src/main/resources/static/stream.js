import { COMPACT_STREAM, decodeStream } from "./binformat/compact.js";
import { byId, byteCount, element, explain, hexOf, messageOf, request } from "./common.js";

/**
 * @import { Part } from "./common.js"
 * @typedef {{ id: number, customer: string, status: string }} Order
 */

const URL = "orders/stream?count=5&intervalMillis=600";

let running = new AbortController();

/** Shows each order of the stream as it arrives. Only the first brings the names. */
export async function playStream() {
  running.abort();
  running = new AbortController();
  const { signal } = running;
  const startedAt = performance.now();
  const state = byId("stream-state");
  const rows = byId("stream");
  rows.replaceChildren();
  state.textContent = "live";
  try {
    const response = await request(URL, { headers: { Accept: COMPACT_STREAM }, signal });
    /** @type {number[]} */
    const received = [];
    for await (const order of decodeStream(copyingTo(received, response))) {
      const seconds = (performance.now() - startedAt) / 1000;
      // A message may use the shapes of any before it, so the server is sent them all.
      const bytes = Uint8Array.from(received);
      const { parts } = await explain(
        bytes,
        { type: "any", form: "COMPACT", framing: "COUNTED" },
        signal,
      );
      const own = parts.filter((part) => part.path.startsWith(`$[${rows.childElementCount}]`));
      rows.append(row(seconds, /** @type {Order} */ (order), bytes, own));
    }
    state.textContent = "ended";
  } catch (error) {
    if (!signal.aborted) state.textContent = messageOf(error);
  }
}

/**
 * @param {number[]} received
 * @param {Response} response
 * @returns {ReadableStream<Uint8Array>}
 */
function copyingTo(received, response) {
  const copier = new TransformStream({
    transform(chunk, controller) {
      received.push(...chunk);
      controller.enqueue(chunk);
    },
  });
  return (response.body ?? new Blob().stream()).pipeThrough(copier);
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
