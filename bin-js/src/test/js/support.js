export const bytesOf = (hex) => Uint8Array.from(Buffer.from(hex.replaceAll(" ", ""), "hex"));

export const hexOf = (bytes) => Buffer.from(bytes).toString("hex");

/** Returns a seeded source of integers under a bound. */
export function randomIntegers(seed) {
  let state = seed;
  return (bound) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * bound);
  };
}

/** Returns a value that JSON can hold. */
export function randomValue(below, depth = 0) {
  const several = (max, make) => Array.from({ length: below(max) }, make);
  const text = (max, bound = [128, 256, 0xd800, 0x10000][below(4)]) => {
    return String.fromCharCode(...several(max, () => below(bound)));
  };
  // Jackson, which checks these values, refuses a lone surrogate in a name.
  const name = () => ["id", "name", "__proto__", "toString", "", "7", text(4, 0xd800)][below(7)];
  const makers = [
    () => [null, true, false][below(3)],
    () => below(200) - 100,
    () => (below(2) ? -1 : 1) * (2 ** below(70) + below(3)),
    () => (below(2_000_000) - 1_000_000) / 1000,
    () => (below(2 ** 31) + 1) * 10 ** (below(600) - 310),
    () => text(below(8) ? 12 : 200),
    () => `word ${below(400)} 😀`,
    () => several(24, () => randomValue(below, depth + 1)),
    () => Object.fromEntries(several(6, () => [name(), randomValue(below, depth + 1)])),
  ];
  return makers[depth === 0 ? 7 + below(2) : below(depth < 4 ? 9 : 7)]();
}
