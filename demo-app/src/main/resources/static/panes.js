import { byId, byteCount, element, hexOf, roleOf } from "./common.js";
import { jsonLines } from "./json.js";

const jsonPane = byId("json");
const bytesPane = byId("bytes");

let lines = [];
let ranges = [];
let pointed = -1;

// Shows one value in both formats. Pointing at either lights the same field in the other.
export function showPanes(json, objectsAreMaps, bytes, parts) {
  lines = jsonLines(json, objectsAreMaps);
  ranges = parts.map((part) => ({ ...part, node: hexOf(bytes, part) }));
  pointed = -1;

  ranges.forEach((range, index) => (range.node.onpointerover = () => point(index, jsonPane)));
  for (const line of lines) {
    line.node.onpointerover = () => point(ranges.findLastIndex((range) => range.path === line.paths[0]), bytesPane);
  }

  jsonPane.replaceChildren(...lines.map((line) => line.node));
  bytesPane.replaceChildren(...ranges.map((range) => range.node));
  const shown = parts.reduce((sum, part) => sum + part.byteCount, 0);
  if (shown < bytes.length) {
    bytesPane.append(element("p", "more", `These are the first ${byteCount(shown)}.`));
  }
  jsonPane.scrollTop = bytesPane.scrollTop = 0;
  byId("pointed").replaceChildren("Point at a byte to see its field.");
}

function point(index, ...panesToScroll) {
  const range = ranges[index];
  if (!range) return;
  pointed = index;
  const paths = lines.find((line) => line.paths.includes(range.path))?.paths ?? [range.path];
  for (const line of lines) {
    line.node.classList.toggle("lit", line.paths.includes(range.path));
  }
  for (const each of ranges) {
    each.node.classList.toggle("lit", paths.includes(each.path));
    each.node.classList.toggle("pointed", each === range);
  }
  byId("pointed").replaceChildren(
    element("span", "", `byte ${range.offset}`),
    element("span", "path", range.path),
    element("span", "", range.kind),
    element("span", roleOf(range), range.value),
  );
  panesToScroll.forEach(reveal);
}

// scrollIntoView would move the whole page from under the pointer.
function reveal(pane) {
  const lit = pane.querySelector(".pointed") ?? pane.querySelector(".lit");
  const top = lit ? lit.offsetTop - pane.scrollTop : 0;
  if (top < 0 || top > pane.clientHeight - 24) {
    pane.scrollTop += top - pane.clientHeight / 2;
  }
}

bytesPane.onkeydown = (event) => {
  const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
  if (step) point(pointed + step, jsonPane, bytesPane);
};
