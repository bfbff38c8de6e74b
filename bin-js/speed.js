// Prints decode beside JSON.parse as a Markdown table: node speed.js [more.json ...]

import { deepStrictEqual } from "node:assert";
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { decode, encode } from "./src/main/js/compact.js";

const ROUNDS = 7;
const ROUND_MILLIS = 250;

/** @param {number} id */
function order(id) {
  return {
    id: 1_000_000 + id,
    customer: `customer-${(id * 7919) % 3000}`,
    status: ["NEW", "PAID", "SHIPPED"][id % 3],
    placedAt: new Date(1_700_000_000_000 + id * 61_234).toISOString(),
    lines: Array.from({ length: 1 + (id % 5) }, (_, line) => ({
      sku: `SKU-${(id * 31 + line * 17) % 500}`,
      quantity: 1 + ((id + line) % 9),
      price: ((id * 131 + line * 977) % 20_000) / 100,
    })),
  };
}

/**
 * Returns the microseconds of one call, over one round.
 * @param {() => unknown} work
 */
function round(work) {
  const start = performance.now();
  let calls = 0;
  for (; performance.now() - start < ROUND_MILLIS; calls += 10) {
    for (let call = 0; call < 10; call++) work();
  }
  return ((performance.now() - start) * 1000) / calls;
}

/** @param {number[]} values */
function median(values) {
  return values.sort((a, b) => a - b)[values.length >> 1];
}

/** @type {[string, unknown][]} */
const workloads = [
  ["one order", order(2)],
  ["1,000 orders", Array.from({ length: 1000 }, (_, id) => order(id))],
  ["10,000 floats", Array.from({ length: 10_000 }, (_, index) => Math.sin(index))],
];
for (const file of process.argv.slice(2)) {
  workloads.push([`\`${basename(file)}\``, JSON.parse(readFileSync(file, "utf8"))]);
}

console.log(`Node ${process.version}; from bytes to a value; the median of ${ROUNDS} rounds.\n`);
console.log("| value | JSON, bytes | compact, bytes | `JSON.parse`, µs | `decode`, µs | ratio |");
console.log("| --- | ---: | ---: | ---: | ---: | ---: |");
for (const [name, value] of workloads) {
  const json = new TextEncoder().encode(JSON.stringify(value));
  const compact = encode(value);
  const utf8 = new TextDecoder();
  const parseJson = () => JSON.parse(utf8.decode(json));
  deepStrictEqual(decode(compact), parseJson());
  const rounds = Array.from({ length: ROUNDS }, () => [
    round(parseJson),
    round(() => decode(compact)),
  ]);
  const [parsing, decoding] = [0, 1].map((side) => median(rounds.map((pair) => pair[side])));
  const sizes = [json, compact].map((bytes) => bytes.length.toLocaleString("en"));
  const times = [parsing.toFixed(1), decoding.toFixed(1), (decoding / parsing).toFixed(2)];
  console.log(`| ${[name, ...sizes, ...times].join(" | ")} |`);
}
