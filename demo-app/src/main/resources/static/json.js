import { element } from "./common.js";

const TOKEN = /"(?:[^"\\]|\\.)*"|[{}[\],:]|[^\s{}[\],:"]+/g;
const MAX_LINES = 1500;

// Indents JSON by its tokens, since parsing it would round large numbers. Each line knows the
// paths that the dump gives its bytes: by name in a class, and by key in a map.
export function jsonLines(text, objectsAreMaps) {
  const lines = [];
  const open = [];
  let path = "$";
  let keyPath = null;
  let line = null;
  let previous = "";

  const startLine = () => {
    line = element("div", "line", "  ".repeat(open.length));
    lines.push({ node: line, paths: [path, keyPath] });
  };

  for (const [token] of text.matchAll(TOKEN)) {
    const parent = open.at(-1);
    const isFirst = previous === "{" || previous === "[";
    if (token === "}" || token === "]") {
      [path, keyPath] = [open.pop().path, null];
      if (!isFirst) startLine();
      line.append(token);
    } else if (token === "," || token === ":") {
      line.append(token === ":" ? ": " : ",");
    } else if (previous !== ":" && parent?.isObject) {
      path = parent.path + (objectsAreMaps ? `[${token}]` : `.${JSON.parse(token)}`);
      keyPath = `${parent.path}[key ${parent.count++}]`;
      startLine();
      line.append(element("span", "tag", token));
    } else {
      if (previous !== ":") {
        [path, keyPath] = [parent ? `${parent.path}[${parent.count++}]` : "$", null];
        startLine();
      }
      const opens = token === "{" || token === "[";
      if (opens) open.push({ path, isObject: token === "{", count: 0 });
      line.append(opens ? token : element("span", "value", token));
    }
    if (lines.length > MAX_LINES) {
      lines.at(-1).node = element("p", "more", `These are the first ${MAX_LINES.toLocaleString("en")} lines.`);
      break;
    }
    previous = token;
  }
  return lines;
}
