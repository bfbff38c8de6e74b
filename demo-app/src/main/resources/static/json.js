import { element } from "./common.js";

/**
 * A line of JSON, with the paths of the bytes that stand for it: its value's, then its key's.
 * @typedef {{ node: HTMLElement, paths: string[] }} Line
 */

export const TOKEN = /"(?:[^"\\]|\\.)*"|[{}[\],:]|[^\s{}[\],:"]+/g;
const MAP_KEY = /\[("(?:[^"\\]|\\.)*")\]/g;
const MAX_LINES = 1500;

/**
 * A dump tells `$["a"]` in a map from `$.a` in a record, where JSON has only objects. It also
 * escapes a key in its own way, so keys are compared unescaped.
 * @param {string} path
 */
export const asJsonPath = (path) => path.replace(MAP_KEY, (_, key) => `.${JSON.parse(key)}`);

/**
 * Indents JSON by its tokens, since parsing it would round large numbers.
 * @param {string} text
 */
export function jsonLines(text) {
  /** @type {Line[]} */
  const lines = [];
  /** @type {{ path: string, isObject: boolean, count: number }[]} */
  const open = [];
  let line = element("div", "line");
  let path = "$";
  let previous = "";

  /** @param {...string} keyPaths */
  const startLine = (...keyPaths) => {
    line = element("div", "line", "  ".repeat(open.length));
    lines.push({ node: line, paths: [path, ...keyPaths] });
  };

  for (const [token] of text.matchAll(TOKEN)) {
    const parent = open.at(-1);
    const isFirst = previous === "{" || previous === "[";
    if (token === "}" || token === "]") {
      path = open.pop()?.path ?? "$";
      if (!isFirst) startLine();
      line.append(token);
    } else if (token === "," || token === ":") {
      line.append(token === ":" ? ": " : ",");
    } else if (previous !== ":" && parent?.isObject) {
      path = `${parent.path}.${JSON.parse(token)}`;
      startLine(`${parent.path}[key ${parent.count++}]`);
      line.append(element("span", "tag", token));
    } else {
      if (previous !== ":") {
        path = parent ? `${parent.path}[${parent.count++}]` : "$";
        startLine();
      }
      const opens = token === "{" || token === "[";
      if (opens) open.push({ path, isObject: token === "{", count: 0 });
      line.append(opens ? token : element("span", "value", token));
    }
    if (lines.length > MAX_LINES) {
      const more = `These are the first ${MAX_LINES.toLocaleString("en")} lines.`;
      lines[MAX_LINES] = { node: element("p", "more", more), paths: [] };
      break;
    }
    previous = token;
  }
  return lines;
}
