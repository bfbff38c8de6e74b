// Messages that are small beside their values, each as its bytes in hex and as its JSON.

import { Output } from "../../main/js/output.js";
import { hexOf, randomIntegers } from "./support.js";

export const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

export function varint(value) {
  const out = new Output();
  out.counted(0, value);
  return hexOf(out.written().subarray(1));
}

export function literal(text) {
  const out = new Output();
  out.literal(text);
  return hexOf(out.written());
}

export function newShape(names) {
  const hex = names.map(literal).join("");
  return `f3${varint(hex.length / 2)}${hex}`;
}

export const frame = (hex) => varint(hex.length / 2) + hex;

const objectJson = (names) => `{${names.map((name) => `"${name}":0`)}}`;

const listOf = (items) => ({
  hex: `ef${varint(items.length)}${items.map((item) => item.hex).join("")}`,
  json: `[${items.map((item) => item.json)}]`,
});

const repeated = (count, hex, json) => listOf(Array(count).fill({ hex, json }));

const map = (names) => ({
  hex: `f1${names.map((name) => `${literal(name)}00`).join("")}f2`,
  json: objectJson(names),
});

const maps = (count, names) => listOf(Array(count).fill(map(names)));

function records(count, names, isPresent = () => true) {
  return listOf(
    times(count, (index) => {
      const present = names.map(isPresent);
      const fields = present.map((is) => (is ? "00" : "e3")).join("");
      return {
        hex: (index === 0 ? newShape(names) : "a0") + fields,
        json: objectJson(names.filter((_, at) => present[at])),
      };
    }),
  );
}

const date = (day) => ({
  hex: `fac1${hexOf([day & 0xff, day >> 8])}`,
  json: `"${new Date(day * 86_400_000).toISOString().slice(0, 10)}"`,
});

const below = randomIntegers(5);
const words = (count) => times(count, (index) => index.toString(36).replace(/^\d/, "_$&"));
const spaced = (count, step) => times(count, (index) => String(index * step));
const shuffled = (names) =>
  names
    .map((name) => [below(1e6), name])
    .sort(([a], [b]) => a - b)
    .map(([, name]) => name);

/** V8 stops sharing hidden classes once some 1,500 different names have followed the same ones. */
function afterManyFirstNames({ hex, json }) {
  const firsts = times(2000, (index) => map([`first${index}`]));
  return listOf([...firsts, { hex, json }]);
}

export const COSTLY = {
  'records whose one name is "1000"': () => records(50_000, ["1000"]),
  'records whose one name is "30"': () => records(50_000, ["30"]),
  'records whose one name is "0"': () => records(50_000, ["0"]),
  "records with indexes 1,000 apart": () => records(20_000, spaced(4, 1000)),
  "records with indexes among other names": () => records(30_000, ["a", "900", "b", "5"]),
  "records that lack all but the last index": () =>
    records(20_000, spaced(100, 1), (name) => name === "99"),
  'maps whose one key is "1000"': () => maps(50_000, ["1000"]),
  "maps whose one key is the integer 1000": () => repeated(50_000, "f1c1e80300f2", '{"1000":0}'),
  "maps whose one key is the decimal 1000": () =>
    repeated(50_000, "f1e700c1e80300f2", '{"1000":0}'),
  "maps with a far index after near ones": () => maps(20_000, [...spaced(4, 1), "1020"]),
  "maps with indexes 5 apart": () => maps(3000, spaced(50, 5)),
  "maps with indexes 20 apart": () => maps(3000, spaced(50, 20)),
  "maps with dense indexes, from the last": () => maps(200, spaced(2000, 1).reverse()),
  "records of 20 names": () => records(20_000, words(20)),
  "records of 100 names": () => records(5000, words(100)),
  "records of 200 names": () => records(1000, words(200)),
  "records that each lack other fields": () => records(10_000, words(30), () => below(2) === 0),
  "narrow records that each lack other fields": () =>
    records(10_000, words(16), () => below(4) > 0),
  "wide records that each lack a few fields": () => records(3000, words(50), () => below(10) > 0),
  "records after many other first names": () => afterManyFirstNames(records(10_000, words(12))),
  "records after many other shapes": () =>
    listOf([
      ...times(2000, (index) => records(1, [`first${index}`])),
      records(1, words(12)),
      repeated(10_000, `f4${varint(2000)}${"00".repeat(12)}`, objectJson(words(12))),
    ]),
  "records that each have a shape of their own": () =>
    listOf(
      times(700, (shape) =>
        records(
          1,
          words(16).map((word) => `${word}.${shape}`),
        ),
      ),
    ),
  "maps that each have their keys in another order": () =>
    listOf(times(8000, () => map(shuffled(words(14))))),
  "wide records that all lack one field": () => records(4000, words(45), (name) => name !== "b"),
  "maps of the same 44 keys": () => maps(4000, words(44)),
  "wide maps that each end with another key": () =>
    listOf(times(3000, (index) => map([...words(43), `last${index}`]))),
  "wide maps that each come twice": () =>
    listOf(times(1000, () => map(shuffled(words(44)))).flatMap((one) => [one, one])),
  "one map of many keys": () => map(words(180_000)),
  "lists of one": () => repeated(50_000, "b1b1b100", "[[[0]]]"),
  "open lists of one": () => repeated(50_000, "f0f000f2f2", "[[0]]"),
  "packed lists of one": () => repeated(100_000, "f5010100", "[0]"),
  "lists of 18": () => repeated(30_000, `ef12${"00".repeat(18)}`, `[${Array(18).fill(0)}]`),
  "empty records": () => records(100_000, []),
  dates: () => listOf(times(60_000, date)),
  instants: () => repeated(100_000, "f80001", '"1970-01-01T00:00:00.000000001Z"'),
  "times with an offset": () =>
    repeated(100_000, "fc000101", '"1970-01-01T00:01:00.000000001+00:01"'),
  UUIDs: () => repeated(100_000, `f9${"00".repeat(16)}`, '"00000000-0000-0000-0000-000000000000"'),
  bytes: () => repeated(100_000, `ee09${"00".repeat(9)}`, `"${"A".repeat(12)}"`),
};
