/**
 * Some bytes, and what the server says that they are.
 * @typedef {{ offset: number, byteCount: number, path: string, kind: string, value: string }} Part
 */

/** The colour of each kind of range that is no value. */
const ROLES = new Map([
  ["tag", "tag"],
  ["name", "tag"],
  ["form", "type"],
  ["type", "type"],
  ["end", "type"],
  ["absent", "type"],
  ["count", "count"],
  ["length", "count"],
]);

/**
 * Whatever comes from the server or the user reaches the page through this, and so as text.
 * @param {string} tag
 * @param {string} className
 * @param {...(Node | string)} children
 */
export function element(tag, className, ...children) {
  const node = document.createElement(tag);
  node.className = className;
  node.append(...children);
  return node;
}

/** @param {string} id */
export const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @param {number} count */
export const byteCount = (count) =>
  `${count.toLocaleString("en")} ${count === 1 ? "byte" : "bytes"}`;

/** @param {unknown} error */
export const messageOf = (error) => (error instanceof Error ? error.message : String(error));

/** @param {Part} part */
export const roleOf = (part) => ROLES.get(part.kind) ?? "value";

/**
 * @param {Uint8Array} bytes
 * @param {Part} part
 */
export function hexOf(bytes, part) {
  const own = bytes.subarray(part.offset, part.offset + part.byteCount);
  const cells = Array.from(own, (byte) =>
    element("span", "byte", byte.toString(16).padStart(2, "0")),
  );
  return element("span", roleOf(part), ...cells);
}
