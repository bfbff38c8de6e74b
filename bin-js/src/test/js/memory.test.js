import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Readable } from "node:stream";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { decode, decodeStream } from "../../main/js/compact.js";
import { COSTLY, frame, newShape, times } from "./costly.js";
import { bytesOf } from "./support.js";

const HEAP = fileURLToPath(new URL("heap.js", import.meta.url));
const OVER_BUDGET = { kind: "limit", message: /maxDecodedBytes/ };

/** Returns the memory that reading leaves alive, in a process that dies if it needs 64 MB. */
function liveBytes(command, input) {
  const directory = mkdtempSync(join(tmpdir(), "bin-js-"));
  try {
    const file = join(directory, "input");
    writeFileSync(file, input);
    const args = ["--max-old-space-size=64", "--expose-gc", HEAP, command, file];
    return Number.parseInt(execFileSync(process.execPath, args, { stdio: "pipe" }), 10);
  } finally {
    rmSync(directory, { recursive: true });
  }
}

/** Where an assignment cannot get the layout that `JSON.parse` gets. */
const TIMES_JSON = {
  'records whose one name is "0"': 3,
  "records after many other first names": 5,
  "records after many other shapes": 5,
  "wide maps that each end with another key": 4,
};

for (const [name, make] of Object.entries(COSTLY)) {
  test(`takes about JSON's memory, and charges for it: ${name}`, (context) => {
    const { hex, json } = make();
    const bytes = bytesOf(`61${hex}`);
    const [taken, jsonTaken] = [liveBytes("decode", bytes), liveBytes("json", json)];
    context.diagnostic(`${bytes.length} bytes take ${taken}, and as JSON ${jsonTaken}`);
    assert.ok(taken < jsonTaken * (TIMES_JSON[name] ?? 2));
    assert.throws(() => decode(bytes, { maxDecodedBytes: taken / 2 }), OVER_BUDGET);
    assert.ok(JSON.stringify(decode(bytes)) === JSON.stringify(JSON.parse(json)));
  });
}

/** A message that defines a shape of short names, in a record that lacks them all. */
function shapeMessage(first, number, nameCount) {
  const names = times(nameCount, (index) => (number * nameCount + index).toString(36));
  return frame(first + newShape(names) + "e3".repeat(nameCount));
}

const shapeMessages = (count, nameCount) =>
  bytesOf(times(count, (at) => shapeMessage(at === 0 ? "61" : "62", at, nameCount)).join(""));

async function countValues(bytes, options) {
  let count = 0;
  for await (const _ of decodeStream(Readable.from([bytes]), options)) count++;
  return count;
}

for (const [count, nameCount] of [
  [2100, 100],
  [4096, 1],
]) {
  test(`charges a stream for ${count} kept shapes of ${nameCount} names`, async (context) => {
    const bytes = shapeMessages(count, nameCount);
    const taken = liveBytes("stream", bytes);
    context.diagnostic(`${bytes.length} bytes keep ${taken}`);
    await assert.rejects(countValues(bytes, { maxDecodedBytes: taken / 2 }), OVER_BUDGET);
    assert.equal(await countValues(bytes), count);
  });
}

test("stops charging for shapes when the stream begins again", async () => {
  const bytes = bytesOf(shapeMessage("61", 0, 100).repeat(200));
  assert.equal(await countValues(bytes, { maxDecodedBytes: 20_000 }), 200);
});

test("lets go of shapes that no later message may use, and of a large frame", () => {
  assert.ok(liveBytes("stream", shapeMessages(1, 300_000)) < 1 << 20);
});
