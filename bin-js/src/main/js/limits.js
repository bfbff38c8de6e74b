import { BinError } from "./errors.js";

/** @import { Options } from "../../../compact.d.ts" */

/** So little repeated text does no harm, however few bytes stand for it. */
const FREE_REPEATED_LENGTH = 64 << 10;

/**
 * @param {Options} [options]
 * @returns {Required<Options>}
 */
export function settingsOf(options = {}) {
  /**
   * @param {Exclude<keyof Options, "bigint">} name
   * @param {number} otherwise
   */
  const limit = (name, otherwise) => {
    const value = options[name] ?? otherwise;
    if (value >= 1) return value;
    throw new RangeError(`${name} must be at least 1, but is ${value}`);
  };
  return {
    bigint: options.bigint ?? false,
    maxMessageBytes: limit("maxMessageBytes", 32 << 20),
    maxDepth: limit("maxDepth", 500),
    maxDecodedBytes: limit("maxDecodedBytes", 256 << 20),
    maxNumberDigits: limit("maxNumberDigits", 1000),
    maxExpansion: limit("maxExpansion", Number.POSITIVE_INFINITY),
  };
}

/**
 * @param {number} byteCount
 * @param {Required<Options>} settings
 */
export function checkMessageBytes(byteCount, { maxMessageBytes }) {
  if (byteCount <= maxMessageBytes) return;
  throw overLimit(
    `The message has at least ${byteCount} bytes`,
    "maxMessageBytes",
    maxMessageBytes,
  );
}

/**
 * @param {number} repeatedLength
 * @param {number} byteCount
 * @param {Required<Options>} settings
 */
export function checkExpansion(repeatedLength, byteCount, { maxExpansion }) {
  const expansion = (repeatedLength - FREE_REPEATED_LENGTH) / byteCount;
  if (expansion <= maxExpansion) return;
  const found = `The input repeats ${Math.ceil(expansion)} characters for each of its bytes`;
  throw overLimit(found, "maxExpansion", maxExpansion);
}

/**
 * @param {number} depth
 * @param {number} maxDepth
 */
export function checkDepth(depth, maxDepth) {
  if (depth > maxDepth) throw overLimit(`The value is nested ${depth} deep`, "maxDepth", maxDepth);
}

/**
 * @param {string} found
 * @param {keyof Options} option
 * @param {number} limit
 */
export function overLimit(found, option, limit) {
  return new BinError("limit", `${found}, over the limit of ${limit}; the option is ${option}`);
}
