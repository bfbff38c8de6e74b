// Compares JSON digit for digit. JSON.parse would round both sides alike, and so hide a loss.

import { TOKEN } from "./json.js";

/**
 * Parsed JSON in which each key and each scalar is still its JSON text.
 * @typedef {string | Tree[] | { [key: string]: Tree }} Tree
 * @typedef {{ path: string, sent: string, received: string }} Change
 */

const NUMBER = /^(-?)(\d+)(?:\.(\d+))?(?:e([+-]?\d+))?$/i;

/**
 * Whether a value that was decoded with `bigint: true` is the one that the JSON spells.
 * @param {unknown} value
 * @param {string} json
 */
export const isSameValue = (value, json) => matches(value, treeOf(json));

/**
 * The numbers that have another value in the second text than in the first.
 * @param {string} sent
 * @param {string} received
 */
export const changedNumbers = (sent, received) => [...changes(treeOf(sent), treeOf(received), "$")];

/** @param {string} json */
export const keyCount = (json) => json.match(TOKEN)?.filter((token) => token === ":").length ?? 0;

/**
 * @param {string} json
 * @returns {Tree}
 */
function treeOf(json) {
  const quoted = json.replace(TOKEN, (token) => {
    if ("{}[],:".includes(token)) return token;
    // A string has many spellings, so it is given the usual one.
    return JSON.stringify(token.startsWith('"') ? JSON.stringify(JSON.parse(token)) : token);
  });
  return JSON.parse(quoted);
}

/**
 * @param {unknown} value
 * @param {Tree | undefined} tree
 * @returns {boolean}
 */
function matches(value, tree) {
  if (typeof tree === "string") {
    return typeof value === "bigint" ? String(value) === tree : value === JSON.parse(tree);
  }
  if (!tree || typeof value !== "object" || value === null) return false;
  const isList = Array.isArray(value);
  const members = Object.entries(value);
  return (
    isList === Array.isArray(tree) &&
    members.length === Object.keys(tree).length &&
    members.every(([key, each]) => matches(each, Object(tree)[isList ? key : JSON.stringify(key)]))
  );
}

/**
 * @param {Tree} sent
 * @param {Tree} received
 * @param {string} path
 * @returns {Generator<Change>}
 */
function* changes(sent, received, path) {
  if (typeof sent !== "string") {
    for (const [key, each] of Object.entries(sent)) {
      const step = Array.isArray(sent) ? `[${key}]` : `.${key.slice(1, -1)}`;
      yield* changes(each, Object(received)[key], path + step);
    }
  } else if (NUMBER.test(sent) && normalized(sent) !== normalized(String(received))) {
    yield { path, sent, received: String(received) };
  }
}

/**
 * Gives all spellings of a number one text: 1.50 and 15e-1 are both "15e-1".
 * @param {string} token
 */
function normalized(token) {
  const [, sign, whole, fraction = "", exponent = "0"] = NUMBER.exec(token) ?? [];
  if (whole === undefined) return token;
  const digits = (whole + fraction).replace(/^0+/, "");
  if (digits === "") return "0";
  const significant = digits.replace(/0+$/, "");
  const shift = digits.length - significant.length - fraction.length;
  return `${sign}${significant}e${BigInt(exponent) + BigInt(shift)}`;
}
