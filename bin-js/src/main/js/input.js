import { BinError } from "./errors.js";
import * as Head from "./heads.js";
import { checkDepth, checkMessageBytes, overLimit } from "./limits.js";
import { digitsOf, hex, narrowed, offsetText, padded, shortestDecimal, textOf } from "./text.js";

/** @import { Options } from "../../../compact.d.ts" */

/** What a value is taken to cost in memory, besides its text. */
export const VALUE_BYTES = 16;
export const CONTAINER_BYTES = 48;

const FIRST_SECOND = -62135596800;
const LAST_SECOND = 253402300799;

/** Reused, so that a short string allocates nothing but itself. */
const codesByLength = Array.from({ length: 64 }, (_, length) => Array.from({ length }, () => 0));

const utf8Decoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

/** The bytes of one message: reads the values that hold no others, and keeps the limits. */
export class Input {
  /**
   * @param {Uint8Array} bytes
   * @param {Required<Options>} settings
   */
  constructor(bytes, settings) {
    checkMessageBytes(bytes.length, settings);
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.at = 0;
    this.settings = settings;
    this.depth = 0;
    this.decodedBytes = 0;
    this.maxDecodedBytes = settings.maxDecodedBytes;
  }

  /** @param {number} head */
  name(head) {
    if (head !== Head.TAGGED) return this.literal(head);
    this.varint();
    return this.literal(this.byte());
  }

  /** @param {number} head */
  literal(head) {
    if (head >= Head.SHORT_STRING && head < Head.SHORT_REFERENCE)
      return this.latin1(head - Head.SHORT_STRING);
    if (head === Head.LATIN1) return this.latin1(this.count(1));
    if (head === Head.UTF16) {
      const count = this.count(2);
      this.charge(count * 2);
      return textOf(new Uint16Array(count).map(() => this.view.getUint16(this.take(2), true)));
    }
    if (head !== Head.UTF8) throw this.malformed(`Expected a string but found ${hex(head)}`);
    const bytes = this.slice(this.count(1));
    this.charge(bytes.length * 2);
    try {
      return utf8Decoder.decode(bytes);
    } catch {
      throw this.malformed("A string is not valid UTF-8");
    }
  }

  /** @param {number} length */
  latin1(length) {
    this.charge(length);
    if (length > 63) return textOf(this.slice(length));
    const start = this.take(length);
    const { bytes } = this;
    const codes = codesByLength[length];
    for (let index = 0; index < length; index++) codes[index] = bytes[start + index];
    return String.fromCharCode.apply(null, codes);
  }

  base64() {
    const count = this.count(1);
    this.charge(Math.ceil(count / 3));
    return btoa(this.latin1(count));
  }

  /**
   * Reads an integer exactly: as a number where that is safe, else as a bigint.
   * @param {number} head
   * @returns {number | bigint}
   */
  integer(head) {
    if (head < Head.SHORT_STRING) return head;
    if (head === Head.BIG_INTEGER) return this.bigInteger();
    if (head < Head.POSITIVE || head >= Head.REFERENCE) {
      throw this.malformed(`Expected an integer but found ${hex(head)}`);
    }
    const start = this.take((head & 7) + 1);
    let size = 0;
    for (let at = this.at - 1; at >= start; at--) size = size * 256 + this.bytes[at];
    if (size < Number.MAX_SAFE_INTEGER) return head < Head.NEGATIVE ? size : -1 - size;
    let big = 0n;
    for (let at = this.at - 1; at >= start; at--) big = (big << 8n) | BigInt(this.bytes[at]);
    return narrowed(head < Head.NEGATIVE ? big : -1n - big);
  }

  bigInteger() {
    const count = this.count(1);
    if (count === 0) throw this.malformed("An integer has no bytes");
    // A byte holds over 2.4 digits, so this refuses a huge number before it is worked out.
    this.checkDigits(Math.floor((count - 1) * 2.4));
    this.charge(count);
    const digits = Array.from(this.slice(count), hex).join("");
    const value = BigInt.asIntN(count * 8, BigInt(`0x${digits}`));
    this.checkDigits(digitsOf(value).length);
    return narrowed(value);
  }

  /** @returns {[unscaled: number | bigint, scale: number]} */
  decimal() {
    const scale = this.within(-(2 ** 31), 2 ** 31 - 1, "as a scale");
    const unscaled = this.integer(this.byte());
    const precision = digitsOf(unscaled).length;
    this.checkDigits(Math.max(precision, Math.abs(precision - scale)));
    return [unscaled, scale];
  }

  /** @param {number} width */
  signed(width) {
    const at = this.take(width);
    if (width === 1) return this.view.getInt8(at);
    if (width === 2) return this.view.getInt16(at, true);
    if (width === 4) return this.view.getInt32(at, true);
    return narrowed(this.view.getBigInt64(at, true));
  }

  /** @param {number | bigint} integer */
  asAsked(integer) {
    return typeof integer === "number" || this.settings.bigint ? integer : Number(integer);
  }

  float32() {
    const value = this.view.getFloat32(this.take(4), true);
    return Number.isFinite(value) ? shortestDecimal(value) : String(value);
  }

  float64() {
    const value = this.view.getFloat64(this.take(8), true);
    return Number.isFinite(value) ? value : String(value);
  }

  uuid() {
    this.charge(CONTAINER_BYTES);
    const digits = Array.from(this.slice(16), hex).join("");
    return digits.replace(/(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
  }

  date() {
    return this.isoText(this.within(-(2 ** 31), 2 ** 31, "days") * 86400).slice(0, 10);
  }

  /** @param {number} head */
  time(head) {
    const seconds = this.within(Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER, "seconds");
    const nanos = this.within(0, 999_999_999, "nanoseconds");
    const offset =
      head === Head.OFFSET_TIME ? this.within(-18 * 60, 18 * 60, "minutes of offset") : 0;
    const digits = nanos === 0 ? "" : `.${padded(nanos, 9)}`;
    const fraction = digits.replace(head === Head.INSTANT ? /(000)+$/ : /0+$/, "");
    const zone = head === Head.LOCAL_TIME ? "" : offsetText(offset);
    // Joining makes one string, where `+` would keep every part, at five times the memory.
    return [this.isoText(seconds + offset * 60), fraction, zone].join("");
  }

  /** @param {number} seconds */
  isoText(seconds) {
    if (seconds < FIRST_SECOND || seconds > LAST_SECOND) {
      throw this.malformed("A time lies outside the years 1 to 9999");
    }
    this.charge(CONTAINER_BYTES);
    return new Date(seconds * 1000).toISOString().slice(0, 19);
  }

  /**
   * @param {number} min
   * @param {number} max
   * @param {string} unit
   */
  within(min, max, unit) {
    const value = this.integer(this.byte());
    if (typeof value === "number" && value >= min && value <= max) return value;
    throw this.malformed(`Expected ${min} to ${max} ${unit} but found ${value}`);
  }

  varint() {
    let value = 0;
    for (let index = 0; index < 10; index++) {
      const byte = this.byte();
      value += (byte & 0x7f) * 128 ** index;
      if (byte < (index < 9 ? 0x80 : 2)) return value;
    }
    throw this.malformed("A varint has more than 64 bits");
  }

  /**
   * Reads a count, and checks it against the bytes that are there.
   * @param {number} bytesEach
   */
  count(bytesEach) {
    const count = this.varint();
    if (count * bytesEach <= this.bytes.length - this.at) return count;
    throw this.malformed(`A count of ${count} is more than the message holds`);
  }

  byte() {
    const byte = this.bytes[this.at];
    if (byte === undefined) throw this.malformed("The message is cut short");
    this.at++;
    return byte;
  }

  /** @param {number} head */
  skips(head) {
    if (this.bytes[this.at] !== head) return false;
    this.at++;
    return true;
  }

  /** @param {number} byteCount */
  slice(byteCount) {
    return this.bytes.subarray(this.take(byteCount), this.at);
  }

  /**
   * Moves past some bytes, and returns where they start.
   * @param {number} byteCount
   */
  take(byteCount) {
    const start = this.at;
    if (start + byteCount > this.bytes.length) throw this.malformed("The message is cut short");
    this.at += byteCount;
    return start;
  }

  enter() {
    checkDepth(++this.depth, this.settings.maxDepth);
    this.charge(CONTAINER_BYTES);
  }

  /** @param {number} byteCount */
  charge(byteCount) {
    this.decodedBytes += byteCount;
    if (this.decodedBytes > this.maxDecodedBytes) {
      const found = `The message would decode into at least ${this.decodedBytes} bytes`;
      throw overLimit(found, "maxDecodedBytes", this.maxDecodedBytes);
    }
  }

  /** @param {number} digitCount */
  checkDigits(digitCount) {
    const max = this.settings.maxNumberDigits;
    if (digitCount > max)
      throw overLimit(`A number has ${digitCount} digits`, "maxNumberDigits", max);
  }

  /** @param {string} problem */
  malformed(problem) {
    return new BinError("malformed", `${problem} (at byte ${this.at})`);
  }
}
