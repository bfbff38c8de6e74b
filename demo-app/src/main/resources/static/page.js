import { COMPACT, decode } from "./binformat/compact.js";
import { byId, byteCount, element, explain, messageOf, request } from "./common.js";
import { showPanes } from "./panes.js";
import { playStream } from "./stream.js";

/** @typedef {{ form: string, label: string, accept: string }} Format */

/** @type {Format[]} */
const FORMATS = [
  { form: "", label: "JSON", accept: "application/json" },
  { form: "COMPACT", label: "bin, compact", accept: COMPACT },
  { form: "DESCRIBED", label: "bin, described", accept: "application/x-bin;form=described" },
  { form: "PLAIN", label: "bin, plain", accept: "application/x-bin;form=plain" },
];
const TYPING_PAUSE_MILLIS = 250;

const pasted = /** @type {HTMLTextAreaElement} */ (byId("pasted"));

let source = byId("first");
let chosenForm = "DESCRIBED";
let loading = new AbortController();
let typing = 0;

async function load() {
  loading.abort();
  loading = new AbortController();
  const { signal } = loading;
  // Pasted JSON has no class, which the plain form needs.
  const isPasted = source === byId("paste");
  const formats = FORMATS.filter((format) => !isPasted || format.form !== "PLAIN");
  const form = isPasted ? "DESCRIBED" : chosenForm;

  pasted.hidden = !isPasted;
  for (const button of buttons("sources")) button.ariaPressed = String(button === source);
  for (const button of buttons("forms")) button.ariaPressed = String(button.dataset.form === form);
  byId("plain").hidden = isPasted;
  byId("result").ariaBusy = "true";
  try {
    const body = isPasted ? checked(pasted.value) : undefined;
    const answers = await Promise.all(formats.map((format) => fetchAs(format, body, signal)));
    const [compact, other] = await Promise.all(
      ["COMPACT", form].map((each) =>
        explained(answers[formats.findIndex((format) => format.form === each)], each, signal),
      ),
    );
    const json = new TextDecoder().decode(answers[0]);
    showSizes(formats, answers);
    showPanes(json, compact, other);
    showDecoded(json, compact.bytes);
    finish("");
  } catch (error) {
    if (!signal.aborted) finish(messageOf(error));
  }
}

/**
 * The browser's parser gives the better message. The text itself is sent, so no digit is lost here.
 * @param {string} text
 */
function checked(text) {
  JSON.parse(text);
  return text;
}

/**
 * @param {Format} format
 * @param {string | undefined} body
 * @param {AbortSignal} signal
 */
async function fetchAs(format, body, signal) {
  const headers = { Accept: format.accept };
  const options =
    body === undefined
      ? { headers }
      : { method: "POST", headers: { ...headers, "Content-Type": "application/json" }, body };
  const response = await request(source.dataset.url ?? "", { ...options, signal });
  return new Uint8Array(await response.arrayBuffer());
}

/**
 * @param {Uint8Array<ArrayBuffer>} bytes
 * @param {string} form
 * @param {AbortSignal} signal
 */
async function explained(bytes, form, signal) {
  const { parts, problem } = await explain(
    bytes,
    { type: source.dataset.type ?? "", form },
    signal,
  );
  if (problem) throw new Error(problem);
  return { bytes, parts };
}

/**
 * @param {string} json
 * @param {Uint8Array} bytes
 */
function showDecoded(json, bytes) {
  const isSame = JSON.stringify(decode(bytes)) === JSON.stringify(JSON.parse(json));
  byId("decoded").textContent = isSame
    ? "decodes here to the same value"
    : "decodes here to ANOTHER value";
  byId("decoded").className = isSame ? "value" : "tag";
}

/**
 * @param {Format[]} formats
 * @param {Uint8Array[]} answers
 */
function showSizes(formats, answers) {
  const largest = Math.max(...answers.map((answer) => answer.length));
  const rows = answers.map(({ length }, index) => {
    const bar = element("div", "bar");
    bar.style.width = `${(100 * length) / largest}%`;
    return element(
      "div",
      "size",
      element("span", "", formats[index].label),
      bar,
      element("span", "amount", byteCount(length)),
      element("span", "share", `${Math.round((100 * length) / answers[0].length)}%`),
    );
  });
  byId("sizes").replaceChildren(...rows);
}

/** @param {string} problem */
function finish(problem) {
  byId("error").textContent = problem;
  byId("error").hidden = !problem;
  byId("result").hidden = Boolean(problem);
  byId("result").ariaBusy = "false";
}

/** @param {string} group */
function buttons(group) {
  return byId(group).querySelectorAll("button");
}

for (const button of buttons("sources")) {
  button.onclick = () => {
    source = button;
    load();
  };
}
for (const button of buttons("forms")) {
  button.onclick = () => {
    chosenForm = button.dataset.form ?? chosenForm;
    load();
  };
}
pasted.oninput = () => {
  loading.abort();
  byId("result").ariaBusy = "true";
  clearTimeout(typing);
  typing = setTimeout(load, TYPING_PAUSE_MILLIS);
};
byId("replay").onclick = playStream;

load();
playStream();
