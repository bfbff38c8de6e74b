import { byId, byteCount, element, explain, hexOf, request } from "./common.js";

const URL = "orders/stream?count=5&intervalMillis=600";

let running = new AbortController();

// Shows each order of the stream as it arrives.
export async function playStream() {
  running.abort();
  const { signal } = (running = new AbortController());
  const startedAt = performance.now();
  const state = byId("stream-state");
  byId("stream").replaceChildren();
  state.textContent = "live";
  try {
    const response = await request(URL, { headers: { Accept: "application/x-bin-stream" }, signal });
    for await (const bytes of messages(response.body.getReader())) {
      const seconds = (performance.now() - startedAt) / 1000;
      byId("stream").append(row(seconds, bytes, await explain(bytes, "order", "DESCRIBED", signal)));
    }
    state.textContent = "ended";
  } catch (error) {
    if (!signal.aborted) state.textContent = error.message;
  }
}

// Each message follows its byte count, which is a varint.
async function* messages(reader) {
  const pending = [];
  const fill = async (count) => {
    while (pending.length < count) {
      const { done, value } = await reader.read();
      if (done) return false;
      value.forEach((byte) => pending.push(byte));
    }
    return true;
  };
  const take = async (count) => {
    if (!(await fill(count))) throw new Error("The stream was cut");
    return pending.splice(0, count);
  };

  while (await fill(1)) {
    let count = 0;
    for (let scale = 1, more = true; more; scale *= 128) {
      const [byte] = await take(1);
      count += (byte & 0x7f) * scale;
      more = byte >= 0x80;
    }
    yield Uint8Array.from(await take(count));
  }
}

function row(seconds, bytes, parts) {
  const valueOf = (name) => parts.findLast((part) => part.path === `$.${name}`)?.value.replace(/^"|"$/g, "") ?? "";
  return element(
    "li",
    "",
    element("span", "quiet", `${seconds.toFixed(2)} s`),
    element("span", "", `#${valueOf("id")}`),
    element("span", "customer", valueOf("customer")),
    element("span", "status", valueOf("status")),
    element("span", "quiet", byteCount(bytes.length)),
    element("span", "strip", ...parts.map((part) => hexOf(bytes, part))),
  );
}
