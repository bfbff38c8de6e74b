/** But for `maxExpansion`, the limits are for one message, and have the same defaults as in Java. */
export interface Options {
  /** Gives integers that a number cannot hold safely as `bigint`. */
  bigint?: boolean;
  /** The size of a message that is read; on a stream, of each value. 32 MiB by default. */
  maxMessageBytes?: number;
  /** The nesting of values. It holds on writing too, so a cycle is an error. 500 by default. */
  maxDepth?: number;
  /**
   * The memory that a message decodes into, estimated; on a stream, with the shapes that are kept.
   * 256 MiB by default.
   */
  maxDecodedBytes?: number;
  /** The digits of a number that is read, and its decimal exponent. 1,000 by default. */
  maxNumberDigits?: number;
  /**
   * The characters that remembered strings and names may stand for, for each byte that is read,
   * past the first 65,536. On a stream it holds for all values so far. No limit by default.
   */
  maxExpansion?: number;
}

/** The media type of one message. */
export const COMPACT: "application/x-bin;form=compact";

/** The media type of a stream of messages. */
export const COMPACT_STREAM: "application/x-bin-stream;form=compact";

/** Returns what `JSON.parse` gives for the JSON that one message means. */
export function decode(bytes: Uint8Array | ArrayBuffer, options?: Options): unknown;

/**
 * Returns one message for what `JSON.stringify` would write. It also keeps what that would lose or
 * refuse: a `bigint`, `NaN`, the infinities, `-0`, a `Map`, a `Set` and typed arrays.
 */
export function encode(
  value: unknown,
  options?: Pick<Options, "maxDepth">,
): Uint8Array<ArrayBuffer>;

/**
 * Gives the values of a stream as they arrive, and none for `null`, the body of a 204. Leaving the
 * loop early cancels the source. However the loop ends, a `ReadableStream` is unlocked.
 */
export function decodeStream(
  source: ReadableStream<Uint8Array> | AsyncIterable<Uint8Array> | null,
  options?: Options,
): AsyncGenerator<unknown, void, void>;

/**
 * Fetches a value, asking for compact and taking JSON too. An empty body gives `undefined`, and a
 * status other than 2xx a {@link ResponseError}.
 */
export function fetchCompact(
  input: string | URL | Request,
  init?: RequestInit,
  options?: Options,
): Promise<unknown>;

/** Bytes that are not valid, or a message that passes a limit. */
export class BinError extends Error {
  constructor(kind: "malformed" | "limit", message: string, options?: { cause?: unknown });
  readonly kind: "malformed" | "limit";
}

/** A response whose status is not 2xx. */
export class ResponseError extends Error {
  constructor(response: Response, body: unknown);
  readonly response: Response;
  /** The decoded body, or its text if it is neither compact nor JSON. */
  readonly body: unknown;
}
