/** @param {ArrayBufferView | ArrayBuffer} input */
export function asBytes(input) {
  if (ArrayBuffer.isView(input)) {
    return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  }
  if (typeof input?.byteLength === "number") return new Uint8Array(input);
  throw new TypeError(`Expected a Uint8Array or an ArrayBuffer but found ${typeof input}`);
}

/**
 * Not every browser can iterate over a `ReadableStream`.
 * @param {ReadableStream<Uint8Array> | AsyncIterable<Uint8Array> | null} source
 */
export async function* chunksOf(source) {
  if (source === null) return;
  if (!("getReader" in source)) {
    for await (const chunk of source) yield asBytes(chunk);
    return;
  }
  const reader = source.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      yield asBytes(next.value);
    }
  } finally {
    // A stream that has failed rejects this with the error that is already on its way.
    await reader.cancel().catch(() => {});
    reader.releaseLock();
  }
}
