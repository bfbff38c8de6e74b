// The package's entry point; compact.d.ts documents it.

import { asBytes, chunksOf } from "./chunks.js";
import { BinError, ResponseError } from "./errors.js";
import { checkExpansion, checkMessageBytes, settingsOf } from "./limits.js";
import { Output } from "./output.js";
import { Reader } from "./reader.js";
import { Shapes } from "./shapes.js";
import { Writer } from "./writer.js";

/** @import * as Api from "../../../compact.d.ts" */
/** @import { Options } from "../../../compact.d.ts" */

export { BinError, ResponseError };

export const COMPACT = "application/x-bin;form=compact";

export const COMPACT_STREAM = "application/x-bin-stream;form=compact";

const MAX_KEPT_FRAME_BYTES = 1 << 20;

/** What lasts from one message of an input to the next. */
class Messages {
  shapes = new Shapes();
  byteCount = 0;
  repeatedLength = 0;

  /** @param {Required<Options>} settings */
  constructor(settings) {
    this.settings = settings;
  }

  /** @param {Uint8Array} bytes */
  read(bytes) {
    const reader = new Reader(bytes, this.settings, this.shapes);
    const value = reader.message();
    this.byteCount += bytes.length;
    this.repeatedLength += reader.repeatedLength;
    checkExpansion(this.repeatedLength, this.byteCount, this.settings);
    return value;
  }
}

/** @type {typeof Api.decode} */
export function decode(bytes, options) {
  return new Messages(settingsOf(options)).read(asBytes(bytes));
}

/** @type {typeof Api.encode} */
export function encode(value, options) {
  return new Writer(settingsOf(options).maxDepth).message(value);
}

/** @type {typeof Api.decodeStream} */
export async function* decodeStream(source, options) {
  const settings = settingsOf(options);
  const messages = new Messages(settings);
  let frame = new Output();
  let byteCount = 0;
  let countBytes = 0;
  let inCount = true;
  for await (const chunk of chunksOf(source)) {
    for (let at = 0; at < chunk.length; ) {
      if (inCount) {
        byteCount += (chunk[at] & 0x7f) * 128 ** countBytes++;
        inCount = chunk[at++] >= 0x80;
        if (inCount && countBytes === 10) {
          throw new BinError(
            "malformed",
            "The stream has an invalid byte count: its writer failed",
          );
        }
        if (inCount) continue;
        checkMessageBytes(byteCount, settings);
      }
      const part = chunk.subarray(at, at + byteCount - frame.length);
      frame.append(part);
      at += part.length;
      if (frame.length === byteCount) {
        yield messages.read(frame.written());
        if (byteCount > MAX_KEPT_FRAME_BYTES) frame = new Output();
        frame.length = byteCount = countBytes = 0;
        inCount = true;
      }
    }
  }
  if (countBytes > 0) throw new BinError("malformed", "The stream ends inside an element");
}

/** @type {typeof Api.fetchCompact} */
export async function fetchCompact(input, init, options) {
  const settings = settingsOf(options);
  const request = new Request(input, init);
  if (!request.headers.has("Accept")) {
    request.headers.set("Accept", `${COMPACT}, application/json;q=0.9`);
  }
  const response = await fetch(request);
  const body = new Output();
  for await (const chunk of chunksOf(response.body)) {
    checkMessageBytes(body.length + chunk.length, settings);
    body.append(chunk);
  }
  const type = response.headers.get("Content-Type") ?? "";
  let value;
  try {
    value = bodyValue(body.written(), type, settings);
  } catch (error) {
    if (response.ok) throw error;
    value = new TextDecoder().decode(body.written());
  }
  if (!response.ok) throw new ResponseError(response, value);
  return value;
}

/**
 * @param {Uint8Array} bytes
 * @param {string} type
 * @param {Required<Options>} settings
 * @returns {unknown}
 */
function bodyValue(bytes, type, settings) {
  if (bytes.length === 0) return undefined;
  if (/^application\/x-bin\s*(;|$)/i.test(type)) return decode(bytes, settings);
  if (!/^[^;]*[/+]json\s*(;|$)/i.test(type)) {
    throw new BinError("malformed", `Expected compact or JSON but the Content-Type is "${type}"`);
  }
  try {
    return JSON.parse(new TextDecoder().decode(bytes), settings.bigint ? keepDigits : undefined);
  } catch (cause) {
    if (!(cause instanceof SyntaxError)) throw cause;
    throw new BinError("malformed", `The body is not valid JSON: ${cause.message}`, { cause });
  }
}

/**
 * @param {string} key
 * @param {unknown} value
 * @param {{ source?: string }} [context]
 */
function keepDigits(key, value, context) {
  if (typeof value !== "number" || Math.abs(value) <= Number.MAX_SAFE_INTEGER) return value;
  if (context?.source === undefined) {
    throw new RangeError(`The answer is JSON, and this JSON.parse drops digits of "${key}"`);
  }
  return /^-?\d+$/.test(context.source) ? BigInt(context.source) : value;
}
