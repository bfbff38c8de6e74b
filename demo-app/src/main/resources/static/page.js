import { byId, byteCount, element, explain, request } from "./common.js";
import { showPanes } from "./panes.js";
import { playStream } from "./stream.js";

const FORMATS = {
  JSON: { label: "JSON", accept: "application/json" },
  DESCRIBED: { label: "bin, described", accept: "application/x-bin;form=described" },
  PLAIN: { label: "bin, plain", accept: "application/x-bin;form=plain" },
};
const TYPING_PAUSE_MILLIS = 250;

let source = byId("first");
let chosenForm = "DESCRIBED";
let loading = new AbortController();
let typing;

async function load() {
  loading.abort();
  const { signal } = (loading = new AbortController());
  // Pasted JSON has no class, which the plain form needs.
  const isPasted = source === byId("paste");
  const formats = isPasted ? ["JSON", "DESCRIBED"] : Object.keys(FORMATS);
  const form = isPasted ? "DESCRIBED" : chosenForm;

  byId("pasted").hidden = !isPasted;
  byId("forms").hidden = isPasted;
  press("sources", (button) => button === source);
  press("forms", (button) => button.dataset.form === form);
  byId("result").ariaBusy = "true";
  try {
    const body = isPasted ? checked(byId("pasted").value) : undefined;
    const answers = await Promise.all(formats.map((format) => fetchAs(format, body, signal)));
    const bytes = answers[formats.indexOf(form)];
    const parts = await explain(bytes, source.dataset.type, form, signal);
    showSizes(formats, answers);
    showPanes(new TextDecoder().decode(answers[0]), isPasted, bytes, parts);
    finish("");
  } catch (error) {
    if (!signal.aborted) finish(error.message);
  }
}

// The browser's parser gives the better message. The text itself is sent, so no digit is lost here.
function checked(text) {
  JSON.parse(text);
  return text;
}

async function fetchAs(format, body, signal) {
  const headers = { Accept: FORMATS[format].accept };
  const options = body === undefined
    ? { headers }
    : { method: "POST", headers: { ...headers, "Content-Type": "application/json" }, body };
  const response = await request(source.dataset.url, { ...options, signal });
  return new Uint8Array(await response.arrayBuffer());
}

function showSizes(formats, answers) {
  const largest = Math.max(...answers.map((answer) => answer.length));
  const rows = answers.map(({ length }, index) => {
    const bar = element("div", "bar");
    bar.style.width = `${(100 * length) / largest}%`;
    return element(
      "div",
      "size",
      element("span", "", FORMATS[formats[index]].label),
      bar,
      element("span", "amount", byteCount(length)),
      element("span", "share", `${Math.round((100 * length) / answers[0].length)}%`),
    );
  });
  byId("sizes").replaceChildren(...rows);
}

function finish(problem) {
  byId("error").textContent = problem;
  byId("error").hidden = !problem;
  byId("result").hidden = Boolean(problem);
  byId("result").ariaBusy = "false";
}

function press(group, isPressed) {
  for (const button of byId(group).children) {
    button.ariaPressed = isPressed(button);
  }
}

function onChoice(group, choose) {
  for (const button of byId(group).children) {
    button.onclick = () => {
      choose(button);
      load();
    };
  }
}

onChoice("sources", (button) => (source = button));
onChoice("forms", (button) => (chosenForm = button.dataset.form));
byId("pasted").oninput = () => {
  loading.abort();
  byId("result").ariaBusy = "true";
  clearTimeout(typing);
  typing = setTimeout(load, TYPING_PAUSE_MILLIS);
};
byId("replay").onclick = playStream;

load();
playStream();
