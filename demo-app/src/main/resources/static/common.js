// Whatever comes from the server or the user reaches the page through element(), and so as text.
export function element(tag, className, ...children) {
  const node = document.createElement(tag);
  node.className = className;
  node.append(...children);
  return node;
}

export const byId = (id) => document.getElementById(id);

export const byteCount = (count) => `${count.toLocaleString("en")} ${count === 1 ? "byte" : "bytes"}`;

// Fetches, and makes an error of any answer but success.
export async function request(url, options) {
  const response = await fetch(url, options);
  if (!response.ok) {
    const problem = await response.json().catch(() => ({}));
    const reason = problem.detail ?? problem.message ?? problem.error ?? "an error";
    throw new Error(`The server answered ${response.status}: ${reason}`);
  }
  return response;
}

// Asks the server what each range of the bytes is.
export async function explain(bytes, type, form, signal) {
  const response = await request(`page/dump?type=${type}&form=${form}`, {
    method: "POST",
    headers: { "Content-Type": "application/octet-stream" },
    body: bytes,
    signal,
  });
  const { parts, problem } = await response.json();
  if (problem) {
    throw new Error(problem);
  }
  return parts;
}

export const roleOf = (part) => (["tag", "type", "count", "length"].includes(part.kind) ? part.kind : "value");

export function hexOf(bytes, part) {
  const own = bytes.subarray(part.offset, part.offset + part.byteCount);
  const cells = Array.from(own, (byte) => element("span", "byte", byte.toString(16).padStart(2, "0")));
  return element("span", roleOf(part), ...cells);
}
