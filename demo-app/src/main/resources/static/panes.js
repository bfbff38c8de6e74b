import { byId, byteCount, element, hexOf, roleOf } from "./common.js";
import { asJsonPath, jsonLines } from "./json.js";

/**
 * @import { Part } from "./common.js"
 * @import { Line } from "./json.js"
 * @typedef {{ bytes: Uint8Array, parts: Part[] }} Message
 * @typedef {Part & { node: HTMLElement, jsonPath: string }} Range
 * @typedef {{ node: HTMLElement, ranges: Range[], pointed: number }} BytesPane
 */

const jsonPane = byId("json");
const compactPane = bytesPane("compact");
const otherPane = bytesPane("bytes");

/** @type {Line[]} */
let lines = [];

/** @param {string} id */
function bytesPane(id) {
  /** @type {BytesPane} */
  const pane = { node: byId(id), ranges: [], pointed: -1 };
  pane.node.onkeydown = (event) => {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (step) point(pane, pane.pointed + step, null);
  };
  return pane;
}

/**
 * Shows one value in three spellings. Pointing at any lights the same field in the others.
 * @param {string} json
 * @param {Message} compact
 * @param {Message} other
 */
export function showPanes(json, compact, other) {
  lines = jsonLines(json);
  for (const { node, paths } of lines) {
    /** @param {Range} range */
    const isOwn = (range) => range.jsonPath === paths[0];
    node.onpointerover = () =>
      point(compactPane, compactPane.ranges.findLastIndex(isOwn), jsonPane);
  }
  jsonPane.replaceChildren(...lines.map((line) => line.node));
  jsonPane.scrollTop = 0;
  showBytes(compactPane, compact);
  showBytes(otherPane, other);
  byId("pointed").replaceChildren("Point at a byte to see its field.");
}

/**
 * @param {BytesPane} pane
 * @param {Message} message
 */
function showBytes(pane, { bytes, parts }) {
  pane.ranges = parts.map((part, index) => {
    const node = hexOf(bytes, part);
    node.onpointerover = () => point(pane, index, pane.node);
    return { ...part, node, jsonPath: asJsonPath(part.path) };
  });
  pane.pointed = -1;
  pane.node.replaceChildren(...pane.ranges.map((range) => range.node));
  const shown = parts.reduce((sum, part) => sum + part.byteCount, 0);
  if (shown < bytes.length) {
    pane.node.append(element("p", "more", `These are the first ${byteCount(shown)}.`));
  }
  pane.node.scrollTop = 0;
}

/**
 * @param {BytesPane} pane
 * @param {number} index
 * @param {HTMLElement | null} underPointer the pane that must not scroll
 */
function point(pane, index, underPointer) {
  const range = pane.ranges[index];
  if (!range) return;
  pane.pointed = index;
  const paths = lines.find((line) => line.paths.includes(range.jsonPath))?.paths ?? [
    range.jsonPath,
  ];
  for (const line of lines) {
    line.node.classList.toggle("lit", line.paths.includes(range.jsonPath));
  }
  for (const each of [...compactPane.ranges, ...otherPane.ranges]) {
    each.node.classList.toggle("lit", paths.includes(each.jsonPath));
    each.node.classList.toggle("pointed", each === range);
  }
  byId("pointed").replaceChildren(
    element("span", "", `byte ${range.offset}`),
    element("span", "path", range.path),
    element("span", "", range.kind),
    element("span", roleOf(range), range.value),
  );
  for (const each of [jsonPane, compactPane.node, otherPane.node]) {
    if (each !== underPointer) reveal(each);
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
