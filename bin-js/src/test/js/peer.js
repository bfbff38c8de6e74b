// The other side of ExchangeTest. Each line of a file is JSON, a tab, and a message in hex.

import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { Readable } from "node:stream";
import { decode, decodeStream, encode } from "../../main/js/compact.js";
import { bytesOf, hexOf, randomIntegers, randomValue } from "./support.js";

const [command, file] = process.argv.slice(2);
const lines = () =>
  readFileSync(file, "utf8")
    .trim()
    .split("\n")
    .map((line) => line.split("\t"));

if (command === "write") {
  const below = randomIntegers(3);
  const values = Array.from({ length: 300 }, () => randomValue(below));
  writeFileSync(file, values.map((v) => `${JSON.stringify(v)}\t${hexOf(encode(v))}\n`).join(""));
} else if (command === "read") {
  for (const [json, hex] of lines()) assert.deepEqual(decode(bytesOf(hex)), JSON.parse(json));
  console.log(`${lines().length} equal`);
} else {
  const values = [];
  const chunks = Readable.from(lines().map(([, hex]) => bytesOf(hex)));
  for await (const value of decodeStream(chunks)) values.push(value);
  assert.deepEqual(
    values,
    lines().map(([json]) => JSON.parse(json)),
  );
  console.log(`${values.length} equal`);
}
