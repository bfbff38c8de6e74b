import assert from "node:assert/strict";
import { Readable } from "node:stream";
import { test } from "node:test";
import { decodeStream, encode } from "../../main/js/compact.js";
import { frame, literal, newShape, times } from "./costly.js";
import { bytesOf, hexOf } from "./support.js";

async function collect(chunks, values = [], options = {}) {
  for await (const value of decodeStream(Readable.from(chunks), options)) values.push(value);
  return values;
}

test("keeps shapes from message to message, wherever the bytes are split", async () => {
  const long = "x".repeat(200);
  const bytes = bytesOf(`06 61f302416101 03 62a002 cc01 ${hexOf(encode(long))} 02 61e0`);
  const expected = [{ a: 1 }, { a: 2 }, long, null];
  for (let at = 0; at <= bytes.length; at++) {
    assert.deepEqual(await collect([bytes.subarray(0, at), bytes.subarray(at)]), expected);
  }
  assert.deepEqual(await collect(Array.from(bytes, (byte) => Uint8Array.of(byte))), expected);
  assert.deepEqual(await collect([]), []);
});

test("forgets shapes at 61, and strings at each message", async () => {
  await assert.rejects(collect([bytesOf("03 61f300 02 6100 02 62a0")]), /Unknown shape/);
  await assert.rejects(collect([bytesOf("03 61ec40 02 6280")]), /Unknown string/);
  await assert.rejects(collect([bytesOf("02 6200")]), /nothing came before/);
});

test("refuses to keep more than 1 MiB of shapes", async () => {
  const wide = encode({ ["k".repeat(1 << 20)]: 0 });
  const count = Uint8Array.of(wide.length | 0x80, (wide.length >> 7) | 0x80, wide.length >> 14);
  await assert.rejects(collect([count, wide, bytesOf("02 6200")]), /1 MiB of shapes/);
});

test("gives the elements so far, then the error", async () => {
  const endings = {
    "03 61": /ends inside/,
    80: /ends inside/,
    ["ff".repeat(10)]: /writer failed/,
    "00": /cut short/,
  };
  for (const [ending, message] of Object.entries(endings)) {
    const values = [];
    await assert.rejects(collect([bytesOf(`02 6107 ${ending}`)], values), message);
    assert.deepEqual(values, [7]);
  }
});

test("refuses a large element before its bytes arrive", async () => {
  await assert.rejects(collect([bytesOf("09")], [], { maxMessageBytes: 8 }), { kind: "limit" });
});

test("cancels a ReadableStream when the loop is left", async () => {
  let cancelled = false;
  const endless = new ReadableStream({
    pull: (controller) => controller.enqueue(bytesOf("02 6107")),
    cancel() {
      cancelled = true;
    },
  });
  for await (const value of decodeStream(endless)) {
    assert.equal(value, 7);
    break;
  }
  assert.ok(cancelled);
  assert.equal(endless.locked, false);
});

test("gives no values for the body of a 204", async () => {
  const { body } = new Response(null, { status: 204 });
  assert.deepEqual(await decodeStream(body).next(), { done: true, value: undefined });
});

test("unlocks a ReadableStream after the last value", async () => {
  const { body } = new Response(bytesOf("02 6107 02 6108"));
  const values = [];
  for await (const value of decodeStream(body)) values.push(value);
  assert.deepEqual(values, [7, 8]);
  assert.equal(body.locked, false);
});

test("unlocks a ReadableStream after bad bytes, and after its own failure", async () => {
  for (const hex of ["02 61fe", "03 61"]) {
    const { body } = new Response(bytesOf(hex));
    await assert.rejects(decodeStream(body).next(), { kind: "malformed" });
    assert.equal(body.locked, false);
  }
  const failing = new ReadableStream({ pull: (stream) => stream.error(new Error("reset")) });
  await assert.rejects(decodeStream(failing).next(), /reset/);
  assert.equal(failing.locked, false);
});

test("holds all the elements together to maxExpansion", async () => {
  const long = "x".repeat(2000);
  const names = frame(`61${newShape([long])}00`) + frame("62a000").repeat(1000);
  const many = frame(`61f0ec${literal(long)}${"80".repeat(380)}f2`).repeat(15);
  const over = { kind: "limit", message: /maxExpansion/ };
  assert.equal((await collect([bytesOf(names)])).length, 1001);
  await assert.rejects(collect([bytesOf(names)], [], { maxExpansion: 300 }), over);
  const values = [];
  await assert.rejects(collect([bytesOf(many)], values, { maxExpansion: 300 }), over);
  assert.equal(values.length, 1);
});

test("lets the writer's longest remembered strings through a maxExpansion of 300", async () => {
  const value = times(20_000, () => "x".repeat(255));
  const bytes = bytesOf(frame(hexOf(encode(value))).repeat(3));
  assert.deepEqual(await collect([bytes], [], { maxExpansion: 300 }), [value, value, value]);
});
