import * as Head from "./heads.js";
import { narrowed } from "./text.js";

const utf8Encoder = new TextEncoder();

/** Bytes that grow, and the spelling of strings and numbers. */
export class Output {
  bytes = new Uint8Array(64);
  length = 0;

  /** @param {number} byteCount */
  reserve(byteCount) {
    if (this.length + byteCount <= this.bytes.length) return;
    const grown = new Uint8Array(Math.max(this.length + byteCount, this.bytes.length * 2));
    grown.set(this.written());
    this.bytes = grown;
  }

  /** @param {number} byte */
  byte(byte) {
    this.reserve(1);
    this.bytes[this.length++] = byte;
  }

  /** @param {Uint8Array} bytes */
  append(bytes) {
    this.reserve(bytes.length);
    this.bytes.set(bytes, this.length);
    this.length += bytes.length;
  }

  written() {
    return this.bytes.subarray(0, this.length);
  }

  /**
   * @param {number} head
   * @param {number} count
   */
  counted(head, count) {
    this.byte(head);
    let rest = count;
    for (; rest >= 0x80; rest >>>= 7) this.byte(rest | 0x80);
    this.byte(rest);
  }

  /** @param {string} text */
  literal(text) {
    if (!/[\u0100-\uffff]/.test(text)) {
      if (text.length < 64) this.byte(Head.SHORT_STRING + text.length);
      else this.counted(Head.LATIN1, text.length);
      for (let index = 0; index < text.length; index++) this.byte(text.charCodeAt(index));
    } else if (/\p{Surrogate}/u.test(text)) {
      this.counted(Head.UTF16, text.length);
      for (let index = 0; index < text.length; index++) {
        this.byte(text.charCodeAt(index));
        this.byte(text.charCodeAt(index) >> 8);
      }
    } else {
      const bytes = utf8Encoder.encode(text);
      this.counted(Head.UTF8, bytes.length);
      this.append(bytes);
    }
  }

  /** @param {number} value */
  number(value) {
    const thousandths = Math.round(value * 1000);
    if (Number.isSafeInteger(value) && !Object.is(value, -0)) {
      this.integer(value);
    } else if (Number.isInteger(value) && value !== 0 && Math.abs(value) < 1e21) {
      // JSON has these as integers, by their shortest digits.
      this.bigInteger(BigInt(String(value)));
    } else if (value !== 0 && Math.abs(thousandths) < 2 ** 48 && thousandths / 1000 === value) {
      this.byte(Head.THOUSANDTHS);
      this.integer(thousandths);
    } else {
      this.byte(Head.FLOAT64);
      this.reserve(8);
      new DataView(this.bytes.buffer).setFloat64(this.length, value, true);
      this.length += 8;
    }
  }

  /** @param {number} value */
  integer(value) {
    if (value >= 0 && value < Head.SHORT_STRING) return this.byte(value);
    let size = value < 0 ? -1 - value : value;
    const headAt = this.length;
    this.byte(value < 0 ? Head.NEGATIVE : Head.POSITIVE);
    for (; size > 0xff; size = Math.floor(size / 256)) {
      this.byte(size % 256);
      this.bytes[headAt]++;
    }
    this.byte(size);
  }

  /** @param {bigint} value */
  bigInteger(value) {
    const small = narrowed(value);
    if (typeof small === "number") return this.integer(small);
    const bitCount = (value < 0n ? -1n - value : value).toString(2).length;
    const byteCount = (bitCount >> 3) + 1;
    const digits = BigInt.asUintN(byteCount * 8, value).toString(16);
    const all = digits.padStart(byteCount * 2, "0");
    this.counted(Head.BIG_INTEGER, byteCount);
    for (let at = 0; at < all.length; at += 2)
      this.byte(Number.parseInt(all.slice(at, at + 2), 16));
  }
}
