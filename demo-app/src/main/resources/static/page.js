import { COMPACT, decode } from "./binformat/compact.js";
import { byId, messageOf } from "./common.js";
import { isSameValue } from "./compare.js";
import { clearPanes, showPanes } from "./panes.js";
import { checkPasted, describeChanges } from "./pasted.js";
import { explain, fetchBytes } from "./server.js";
import { clearSizes, showSizes } from "./sizes.js";
import { toggleStream } from "./stream.js";

const BIN_TYPES = {
  COMPACT,
  DESCRIBED: "application/x-bin;form=described",
  PLAIN: "application/x-bin;form=plain",
};
const TYPING_PAUSE_MILLIS = 250;

const pasted = /** @type {HTMLTextAreaElement} */ (byId("pasted"));

let source = byId("first");
let chosenForm = "DESCRIBED";
let loading = new AbortController();
let typing = 0;

async function load() {
  const signal = startLoading();
  const isPasted = source === byId("paste");
  // Pasted JSON has no class, which the plain form needs.
  const form = isPasted ? "DESCRIBED" : chosenForm;
  pasted.hidden = !isPasted;
  byId("plain").hidden = byId("size-PLAIN").hidden = isPasted;
  for (const button of buttons("sources")) button.ariaPressed = String(button === source);
  for (const button of buttons("forms")) button.ariaPressed = String(button.dataset.form === form);
  try {
    await show(isPasted ? pasted.value : undefined, form, signal);
    finishLoading("");
  } catch (error) {
    if (!signal.aborted) finishLoading(messageOf(error));
  }
}

/**
 * @param {string | undefined} sent the pasted JSON
 * @param {string} form the one in the third pane
 * @param {AbortSignal} signal
 */
async function show(sent, form, signal) {
  if (sent !== undefined) checkPasted(sent);
  const { url = "", type = "" } = source.dataset;
  const answers = await fetchAnswers(url, sent, signal);
  const [compact, other] = await Promise.all(
    ["COMPACT", form].map(async (each) => {
      const { parts, problem } = await explain(answers[each], { type, form: each }, signal);
      if (problem) throw new Error(`The server could not explain the bytes: ${problem}`);
      return { bytes: answers[each], parts };
    }),
  );
  signal.throwIfAborted();
  const json = new TextDecoder().decode(answers.JSON);
  const changes = sent === undefined ? "" : describeChanges(sent, json);
  showSizes(`${sent === undefined ? "GET" : "POST"} /${url}`, answers);
  showPanes(json, compact, other);
  showDecoded(isSameValue(decode(compact.bytes, { bigint: true }), json), changes !== "");
  showNotice("changes", changes);
}

/**
 * @param {string} url
 * @param {string | undefined} sent
 * @param {AbortSignal} signal
 */
async function fetchAnswers(url, sent, signal) {
  // JSON goes first, so that a refusal comes in a format that can be shown.
  /** @type {Record<string, Uint8Array<ArrayBuffer>>} */
  const answers = { JSON: await fetchBytes(url, "application/json", sent, signal) };
  const wanted = Object.entries(BIN_TYPES).filter(([form]) => !sent || form !== "PLAIN");
  await Promise.all(
    wanted.map(async ([form, accept]) => {
      answers[form] = await fetchBytes(url, accept, sent, signal);
    }),
  );
  return answers;
}

/**
 * @param {boolean} isSameAsJson
 * @param {boolean} isChangedByServer
 */
function showDecoded(isSameAsJson, isChangedByServer) {
  const value = isChangedByServer ? "the changed value" : "the same value";
  byId("decoded").textContent = `decodes here to ${isSameAsJson ? value : "ANOTHER value"}`;
  byId("decoded").className = isSameAsJson && !isChangedByServer ? "value" : "tag";
}

/** Drops the call under way, and all that is shown of the last value. */
function startLoading() {
  clearTimeout(typing);
  loading.abort();
  loading = new AbortController();
  clearSizes("Loading…");
  clearPanes("Loading…");
  byId("decoded").textContent = "";
  showNotice("changes", "");
  showNotice("error", "");
  byId("result").hidden = false;
  byId("result").ariaBusy = "true";
  return loading.signal;
}

/** @param {string} problem */
function finishLoading(problem) {
  showNotice("error", problem);
  byId("result").hidden = Boolean(problem);
  byId("result").ariaBusy = "false";
}

/**
 * @param {string} id
 * @param {string} text
 */
function showNotice(id, text) {
  byId(id).textContent = text;
  byId(id).hidden = !text;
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
  startLoading();
  typing = setTimeout(load, TYPING_PAUSE_MILLIS);
};
byId("play").onclick = toggleStream;

load();
