// Numbers and characters, spelled as Java spells them.

/** @param {bigint} integer */
export function narrowed(integer) {
  const number = Number(integer);
  return Number.isSafeInteger(number) ? number : integer;
}

/**
 * @param {number | bigint} a
 * @param {number | bigint} b
 */
export function wrappingSum(a, b) {
  if (typeof a === "number" && typeof b === "number" && Number.isSafeInteger(a + b)) return a + b;
  return narrowed(BigInt.asIntN(64, BigInt(a) + BigInt(b)));
}

/**
 * Returns the decimal that Java prints for a float32: the shortest that reads back as it, and of
 * those the nearest, and of two that are as near, the even one.
 * @param {number} float
 */
export function shortestDecimal(float) {
  const size = Math.abs(float);
  if (size === 0) return float;
  // No two decimals of six digits share a normal float, so six also finds any shorter one.
  for (let length = size < 2 ** -126 ? 2 : 6; ; length++) {
    const [mantissa, exponent] = size.toExponential(length - 1).split("e");
    const nearest = Number(mantissa.replace(".", ""));
    /** @param {number} digits */
    const scaled = (digits) => Number(`${digits}e${Number(exponent) - length + 1}`);
    const roundedUpToOdd = nearest % 2 === 1 && scaled(nearest - 0.5) === size;
    // Above a power of two the floats lie twice as far apart, so the next decimal up may fit.
    for (let digits = roundedUpToOdd ? nearest - 1 : nearest; digits <= nearest + 1; digits++) {
      if (Math.fround(scaled(digits)) === size) return Math.sign(float) * scaled(digits);
    }
  }
}

/**
 * As Java's `Double.toString`.
 * @param {number} value
 */
export function floatText(value) {
  const size = Math.abs(value);
  if (Object.is(value, -0)) return "-0.0";
  const plain = size === 0 || (size >= 1e-3 && size < 1e7);
  const text = plain ? String(value) : value.toExponential().replace(/e\+?/, "E");
  return text.includes(".") ? text : text.replace(/E|$/, ".0$&");
}

/**
 * As Java's `BigDecimal.toString`.
 * @param {number | bigint} unscaled
 * @param {number} scale
 */
export function decimalText(unscaled, scale) {
  if (scale === 0) return String(unscaled);
  const sign = unscaled < 0 ? "-" : "";
  const digits = digitsOf(unscaled);
  const exponent = digits.length - 1 - scale;
  if (scale > 0 && exponent >= -6) {
    const all = digits.padStart(scale + 1, "0");
    return `${sign}${all.slice(0, -scale)}.${all.slice(-scale)}`;
  }
  const fraction = digits.length > 1 ? `.${digits.slice(1)}` : "";
  return `${sign}${digits[0]}${fraction}E${exponent > 0 ? "+" : ""}${exponent}`;
}

/** @param {number} minutes */
export function offsetText(minutes) {
  if (minutes === 0) return "Z";
  const size = Math.abs(minutes);
  return `${minutes < 0 ? "-" : "+"}${padded(Math.floor(size / 60), 2)}:${padded(size % 60, 2)}`;
}

/** @param {number | bigint} integer */
export function digitsOf(integer) {
  return String(integer < 0 ? -integer : integer);
}

/**
 * @param {number} integer
 * @param {number} length
 */
export function padded(integer, length) {
  return String(integer).padStart(length, "0");
}

/** @param {number} byte */
export function hex(byte) {
  return byte.toString(16).padStart(2, "0");
}

/**
 * `TextDecoder` will not do: its Latin-1 is Windows-1252, and its UTF-16 replaces lone surrogates.
 * @param {Uint8Array | Uint16Array} codes
 */
export function textOf(codes) {
  let text = "";
  for (let at = 0; at < codes.length; at += 4096) {
    text += Reflect.apply(String.fromCharCode, null, codes.subarray(at, at + 4096));
  }
  return text;
}
