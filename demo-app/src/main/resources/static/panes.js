import { byId, byteCount, element, hexOf, roleOf } from "./common.js";
import { asJsonPath, jsonLines } from "./json.js";
import { moveByKeys } from "./keys.js";

/**
 * @import { Part } from "./common.js"
 * @import { Line } from "./json.js"
 * @typedef {{ bytes: Uint8Array, parts: Part[] }} Message
 * @typedef {Part & { node: HTMLElement, jsonPath: string }} Range
 */

const jsonPane = byId("json");
const compactPane = byId("compact");
const otherPane = byId("bytes");

/** @type {Line[]} */
let lines = [];
/** @type {Range[]} */
let compactRanges = [];
/** @type {Range[]} */
let otherRanges = [];
/** @type {HTMLElement | null} */
let pointedNode = null;

/**
 * Shows one value in three spellings. Pointing at any lights the same field in the others.
 * @param {string} json
 * @param {Message} compact
 * @param {Message} other
 */
export function showPanes(json, compact, other) {
  lines = jsonLines(json);
  const nodes = lines.map((line) => line.node);
  fill(jsonPane, nodes, nodes, (index) => pointAtLine(lines[index]));
  compactRanges = showBytes(compactPane, compact);
  otherRanges = showBytes(otherPane, other);
  byId("pointed").textContent = "Point at a byte, or tap it, to see what it means.";
}

/** @param {string} status what stands in place of the explanation */
export function clearPanes(status) {
  for (const pane of [jsonPane, compactPane, otherPane]) {
    pane.replaceChildren();
    pane.onkeydown = null;
  }
  byId("pointed").textContent = status;
}

/**
 * @param {HTMLElement} pane
 * @param {Message} message
 */
function showBytes(pane, { bytes, parts }) {
  const ranges = parts.map((part) => ({
    ...part,
    node: hexOf(bytes, part),
    jsonPath: asJsonPath(part.path),
  }));
  const nodes = ranges.map((range) => range.node);
  const firstBytes = nodes.map((node) => /** @type {HTMLElement} */ (node.firstElementChild));
  fill(pane, nodes, firstBytes, (index) => pointAtRange(ranges[index], pane));
  const shown = parts.reduce((sum, part) => sum + part.byteCount, 0);
  if (shown < bytes.length) {
    pane.append(element("p", "more", `These are the first ${byteCount(shown)}.`));
  }
  return ranges;
}

/**
 * @param {HTMLElement} pane
 * @param {HTMLElement[]} nodes
 * @param {HTMLElement[]} starts
 * @param {(index: number) => void} pointAt
 */
function fill(pane, nodes, starts, pointAt) {
  let current = -1;
  /** @param {number} index */
  const moveTo = (index) => {
    current = index;
    pointedNode = nodes[index];
    pointAt(index);
  };
  nodes.forEach((node, index) => {
    // Not pointerover, which also comes when the keyboard scrolls a pane under a resting pointer.
    node.onpointerdown = node.onpointermove = () => {
      if (node !== pointedNode) moveTo(index);
    };
  });
  moveByKeys(pane, starts, () => current, moveTo);
  pane.replaceChildren(...nodes);
  pane.scrollTop = 0;
}

/** @param {Line} line */
function pointAtLine(line) {
  const [path] = line.paths;
  /** @param {Range} range */
  const isOwn = (range) => range.jsonPath === path;
  const range = compactRanges.findLast(isOwn) ?? otherRanges.findLast(isOwn);
  if (range) return pointAtRange(range, jsonPane);
  light(path, null, jsonPane);
  const note = element("span", "", "The bytes of this line are not among those shown.");
  byId("pointed").replaceChildren(...(path ? [element("span", "path", path), note] : []));
}

/**
 * @param {Range} range
 * @param {HTMLElement} origin
 */
function pointAtRange(range, origin) {
  light(range.jsonPath, range, origin);
  byId("pointed").replaceChildren(
    element("span", "", `byte ${range.offset}`),
    element("span", "path", range.path),
    element("span", "", range.kind),
    element("span", roleOf(range), range.value),
  );
}

/**
 * @param {string} path
 * @param {Range | null} pointed
 * @param {HTMLElement} origin the pane that must not scroll
 */
function light(path, pointed, origin) {
  const paths = lines.find((line) => line.paths.includes(path))?.paths ?? [path];
  for (const line of lines) line.node.classList.toggle("lit", line.paths.includes(path));
  for (const range of [...compactRanges, ...otherRanges]) {
    range.node.classList.toggle("lit", paths.includes(range.jsonPath));
    range.node.classList.toggle("pointed", range === pointed);
  }
  for (const pane of [jsonPane, compactPane, otherPane]) {
    if (pane !== origin) reveal(pane);
  }
}

/**
 * scrollIntoView would move the whole page from under the pointer.
 * @param {HTMLElement} pane
 */
function reveal(pane) {
  const lit = pane.querySelector(".pointed") ?? pane.querySelector(".lit");
  const top = lit instanceof HTMLElement ? lit.offsetTop - pane.scrollTop : 0;
  if (top < 0 || top > pane.clientHeight - 24) {
    pane.scrollTop += top - pane.clientHeight / 2;
  }
}
