import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { BinError, decode, encode } from "../../main/js/compact.js";
import { literal, newShape, times } from "./costly.js";
import { bytesOf, randomIntegers, randomValue } from "./support.js";

const VECTORS = "../../../../bin-core/src/test/resources/vectors/compact.jsonl";
const vectors = readFileSync(new URL(VECTORS, import.meta.url), "utf8")
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line));
const valid = vectors.filter((vector) => !vector.error);
const read = (hex, options) => decode(bytesOf(hex), options);

for (const { name, hex, json, error } of vectors) {
  test(`vector: ${name}`, () => {
    if (error) return assert.throws(() => read(hex), { name: "BinError", kind: "malformed" });
    assert.deepEqual(read(hex), JSON.parse(json));
    assert.deepEqual(decode(encode(JSON.parse(json))), JSON.parse(json));
  });
}

test("refuses a message that is cut anywhere", () => {
  for (const { hex } of valid) {
    for (let end = 0; end < hex.length; end += 2) {
      assert.throws(() => read(hex.slice(0, end)), { kind: "malformed" }, hex);
    }
  }
});

test("gives a value or a BinError for changed bytes", () => {
  const below = randomIntegers(1);
  for (let round = 0; round < 20_000; round++) {
    const bytes = bytesOf(valid[below(valid.length)].hex);
    bytes[below(bytes.length)] = below(256);
    try {
      assert.equal(typeof JSON.stringify(decode(bytes)), "string");
    } catch (error) {
      if (!(error instanceof BinError)) throw error;
    }
  }
});

test("gives a bigint only where a number is not safe, and only when asked", () => {
  const exact = (hex) => read(hex, { bigint: true });
  assert.equal(exact("61 c6 ffffffffffff1f"), Number.MAX_SAFE_INTEGER);
  assert.equal(exact("61 ce feffffffffff1f"), Number.MIN_SAFE_INTEGER);
  assert.equal(exact("61 ce ffffffffffff1f"), -(2n ** 53n));
  assert.equal(exact("61 e8 09 fe0000000000000001"), -36893488147419103231n);
  assert.equal(exact("61 e8 02 0005"), 5);
  assert.equal(exact("61 e7 00 c7 ffffffffffffffff"), 2n ** 64n - 1n);
  assert.deepEqual(exact("61 f5 02 11 c7 ffffffffffffff7f 01"), [2n ** 63n - 1n, -(2n ** 63n)]);
  assert.deepEqual(exact("61 f5 02 08 0100000000002000 ffffffffffffffff"), [2n ** 53n + 1n, -1]);
  assert.equal(read("61 c6 01000000000020"), JSON.parse("9007199254740993"));
});

test("treats __proto__ as an ordinary key, in a record and in a map", () => {
  const name = "49 5f5f70726f746f5f5f";
  for (const hex of [`61 f3 0a ${name} f1 4161 01 f2`, `61 f1 ${name} f1 4161 01 f2 f2`]) {
    assert.deepEqual(read(hex), JSON.parse('{"__proto__":{"a":1}}'));
    assert.equal(read(hex).a, undefined);
  }
});

test("keeps a byte order mark, and the control characters of Latin-1", () => {
  assert.equal(read("61 ea 04 efbbbf61"), "\ufeffa");
  assert.equal(read(`61 e9 40 ${"80".repeat(64)}`), "\u0080".repeat(64));
});

test("gives the smallest floats with two digits, as Java prints them", () => {
  assert.deepEqual(read("61 f6 02 01000000 02000000"), [1.4e-45, 2.8e-45]);
});

test("gives NaN and the infinities as strings", () => {
  assert.deepEqual(read("61 f6 03 0000c07f 0000807f 000080ff"), ["NaN", "Infinity", "-Infinity"]);
});

test("gives a key that is not a string as its text in Java", () => {
  const keys = {
    "c7 ffffffffffffffff": "18446744073709551615",
    "e6 c1d007": "2.0",
    "e5 000000205fa00242": "1.0E10",
    "e4 cdcccc3d": "0.1",
    "e7 02 c1ba04": "12.10",
    "e7 c802 01": "1E+3",
    "e7 09 c80b": "-1.2E-8",
    "fa 00": "1970-01-01",
    e2: "true",
  };
  for (const [hex, text] of Object.entries(keys)) {
    assert.deepEqual(read(`61 f1 ${hex} 00 f2`), { [text]: 0 });
  }
  assert.throws(() => read("61 f1 b0 00 f2"), /as a key has no meaning/);
});

test("reads an ArrayBuffer and a view into one, and refuses text", () => {
  assert.equal(decode(bytesOf("6105").buffer), 5);
  assert.equal(decode(bytesOf("ffff 61e4 0000c03f ff").subarray(2, 8)), 1.5);
  assert.throws(() => decode("6105"), /Expected a Uint8Array/);
});

test("refuses more shapes or strings than the tables hold", () => {
  for (const entry of ["f300", "ec40"]) {
    assert.equal(read(`61 f0 ${entry.repeat(4096)} f2`).length, 4096);
    assert.throws(() => read(`61 f0 ${entry.repeat(4097)} f2`), /more than 4096/);
  }
});

test("keeps each limit, and names it", () => {
  const over = (option) => ({ kind: "limit", message: new RegExp(option) });
  assert.equal(read("61 4161", { maxMessageBytes: 3 }), "a");
  assert.throws(() => read("61 4161", { maxMessageBytes: 2 }), over("maxMessageBytes"));
  assert.throws(() => decode(new Uint8Array((32 << 20) + 1)), over("maxMessageBytes"));
  assert.deepEqual(read(`61 ${"b1".repeat(500)} 00`).flat(500), [0]);
  assert.throws(() => read(`61 ${"b1".repeat(501)} 00`), over("maxDepth"));
  assert.equal(decode(encode(10n ** 999n), { bigint: true }), 10n ** 999n);
  assert.throws(() => decode(encode(10n ** 1000n)), over("maxNumberDigits"));
  assert.throws(() => read("61 e7 c2ffffff 01"), over("maxNumberDigits"));
  assert.throws(() => read("6100", { maxDepth: 0 }), /maxDepth must be at least 1/);
});

test("counts each use of a remembered string or a name against maxDecodedBytes", () => {
  const text = `e9 808004 ${"61".repeat(65536)}`;
  assert.throws(() => read(`61 f0 ec ${text} ${"80".repeat(5000)} f2`), /maxDecodedBytes/);
  assert.throws(
    () => read(`61 f0 f3 848004 ${text} 00 ${"a000".repeat(5000)} f2`),
    /maxDecodedBytes/,
  );
});

test("gives indexes, and names that look like them, as JSON.parse does", () => {
  const names = ["b", "1000", "01", "4294967294", "4294967295", "-1", "1e3", "7", "1.0", "", "0"];
  for (const used of [names, names.slice(0, 3), [...names, "__proto__"], ["2", "a", "1", "0"]]) {
    const json = `{${used.map((name, at) => `"${name}":${at}`)}}`;
    const fields = used.map((_, at) => at.toString(16).padStart(2, "0"));
    const entries = used.map((name, at) => literal(name) + fields[at]);
    for (const hex of [newShape(used) + fields.join(""), `f1 ${entries.join("")} f2`]) {
      assert.deepEqual(read(`61 ${hex}`), JSON.parse(json));
      assert.deepEqual(Object.keys(read(`61 ${hex}`)), Object.keys(JSON.parse(json)));
    }
  }
  assert.deepEqual(read("61 f1 3f 01 05 02 423633 03 f2"), JSON.parse('{"63":1,"5":2,"63":3}'));
});

test("refuses 300 times a request's size with the limits that the manual gives", () => {
  const byMemory = (body) =>
    decode(body, { maxDecodedBytes: Math.min(65_536 + 300 * body.length, 64 << 20) });
  const byExpansion = (body) => decode(body, { maxExpansion: 300 });
  const long = "x".repeat(1000);
  for (const hex of [
    `f0 ec ${literal(long)} ${"80".repeat(1000)} f2`,
    `f0 ${"ec40".repeat(32)} ec ${literal(long)} ${"d020".repeat(4000)} f2`,
    `f0 ec ${literal(long)} ${"f18000f2".repeat(9)} f1 ${"8000".repeat(4000)} f2 f2`,
    `f0 ${newShape([long])} 00 ${"a000".repeat(4000)} f2`,
  ]) {
    assert.ok(Array.isArray(read(`61 ${hex}`)));
    assert.throws(() => byMemory(bytesOf(`61 ${hex}`)), /maxDecodedBytes/);
    assert.throws(() => byExpansion(bytesOf(`61 ${hex}`)), /maxExpansion/);
  }
  const below = randomIntegers(2);
  for (const value of [
    times(50_000, () => "x".repeat(255)),
    times(50_000, () => ({ 1000: 0 })),
    times(50_000, () => ({})),
    ...times(50, () => randomValue(below)),
  ]) {
    const expected = JSON.parse(JSON.stringify(value));
    assert.deepEqual(byMemory(encode(value)), expected);
    assert.deepEqual(byExpansion(encode(value)), expected);
  }
});

test("charges ordinary objects for their layout only once", () => {
  const wide = times(40, (index) => `field${index}`);
  const rows = {
    records: [newShape(wide) + "00".repeat(40), `a0${"00".repeat(40)}`, 1000],
    "records that lack a field": [`${newShape(["a", "b", "c"])}00e300`, "a000e300", 110],
    "wide records that lack a field": [
      `${newShape(wide)}e3${"00".repeat(39)}`,
      `a0e3${"00".repeat(39)}`,
      1000,
    ],
    maps: ["f1416100416200f2", "f1416100416200f2", 140],
  };
  for (const [name, [first, next, bytesEach]] of Object.entries(rows)) {
    const options = { maxDecodedBytes: 5000 * bytesEach };
    assert.equal(read(`61 f0 ${first} ${next.repeat(4999)} f2`, options).length, 5000, name);
  }
});
