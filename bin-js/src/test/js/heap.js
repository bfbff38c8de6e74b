// The child process of memory.test.js. It prints the bytes that stay alive after reading a file.

import { readFileSync } from "node:fs";
import { decode, decodeStream } from "../../main/js/compact.js";

const [command, file] = process.argv.slice(2);
const bytes = readFileSync(file);

async function liveBytes() {
  // Array buffers are freed a moment after the collection that finds them dead.
  for (let round = 0; round < 2; round++) {
    globalThis.gc();
    await new Promise(setImmediate);
  }
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

/** Returns a stream that has given all its values and waits for more. */
function openStream() {
  return new Promise((resolve, reject) => {
    const values = decodeStream(
      (async function* () {
        yield bytes;
        await new Promise((resume) => resolve([values, resume]));
      })(),
    );
    (async () => {
      while (!(await values.next()).done);
    })().catch(reject);
  });
}

const read = { decode: () => decode(bytes), json: () => JSON.parse(bytes), stream: openStream };
const before = await liveBytes();
globalThis.kept = await read[command]();
console.log((await liveBytes()) - before);
