import assert from "node:assert/strict";
import { test } from "node:test";
import { decode, encode } from "../../main/js/compact.js";
import { hexOf, randomIntegers, randomValue } from "./support.js";

const roundTrip = (value, options) => decode(encode(value), options);

test("gives random values back", () => {
  const below = randomIntegers(2);
  for (let round = 0; round < 500; round++) {
    const value = randomValue(below);
    assert.deepEqual(roundTrip(value), value);
  }
});

test("writes a shape once", () => {
  const lines = [
    { sku: "A", qty: 2 },
    { sku: "B", qty: 200 },
  ];
  assert.equal(hexOf(encode(lines)), "61b2f30843736b7543717479414102a04142c0c8");
});

test("means what JSON.stringify writes", () => {
  const value = {
    missing: undefined,
    method() {},
    list: [undefined, () => 1, Symbol("s"), ...new Array(2)],
    date: new Date(0),
    url: new URL("http://localhost/a"),
    own: { toJSON: (key) => `at ${key}` },
    boxed: [Object(1), Object("a"), Object(false)],
    inherited: Object.create({ hidden: 1 }),
  };
  assert.deepEqual(roundTrip(value), JSON.parse(JSON.stringify(value)));
  assert.equal(roundTrip(2 ** 60, { bigint: true }), BigInt(JSON.stringify(2 ** 60)));
});

test("keeps what JSON.stringify would lose", () => {
  const bigints = [2n ** 63n, -(2n ** 63n), 2n ** 55n - 1n, -(2n ** 55n) - 1n, 7n ** 99n];
  assert.deepEqual(roundTrip(bigints, { bigint: true }), bigints);
  assert.deepEqual(roundTrip([-0, Number.NaN, -1 / 0]), [-0, "NaN", "-Infinity"]);
  assert.deepEqual(roundTrip(new Map([[1, new Set(["a"])]])), { 1: ["a"] });
  assert.deepEqual(roundTrip(Int16Array.of(-1, 2)), [-1, 2]);
  for (const bytes of [
    Uint8Array.of(251, 255),
    Buffer.of(251, 255),
    Uint8Array.of(251, 255).buffer,
  ]) {
    assert.equal(hexOf(encode(bytes)), "61ee02fbff");
  }
});

test("goes on with maps and literals once its tables are full", () => {
  const value = Array.from({ length: 10_000 }, (_, at) => ({
    [`k${at % 5000}`]: `text ${at % 5000}`,
  }));
  assert.deepEqual(roundTrip(value), value);
});

test("refuses a cycle, and what JSON cannot mean", () => {
  const cycle = {};
  cycle.self = cycle;
  assert.throws(() => encode(cycle), { kind: "limit", message: /maxDepth/ });
  assert.throws(() => encode(undefined), TypeError);
  assert.throws(() => encode(new Map([[{}, 1]])), /as a key/);
});
