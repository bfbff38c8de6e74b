import { byId, byteCount, element } from "./common.js";

/**
 * Shows the size of each response, and what the compact form saves.
 * @param {string} call such as "GET /orders/1"
 * @param {Record<string, Uint8Array>} answers by the name of their form
 */
export function showSizes(call, answers) {
  const jsonBytes = answers.JSON.length;
  const largest = Math.max(...Object.values(answers).map((answer) => answer.length));
  for (const [form, { length }] of Object.entries(answers)) {
    const share = `${Math.round((100 * length) / jsonBytes)}%`;
    fillRow(byId(`size-${form}`), length / largest, byteCount(length), share);
  }
  byId("saving").replaceChildren(
    element("code", "", call),
    " is ",
    ...comparison(answers.COMPACT.length, jsonBytes),
    " JSON, before any compression.",
  );
}

/** @param {string} status what stands in place of the saving */
export function clearSizes(status) {
  for (const row of byId("sizes").querySelectorAll(".size")) fillRow(row, 0, "", "");
  byId("saving").textContent = status;
}

/**
 * @param {number} compactBytes
 * @param {number} jsonBytes
 */
function comparison(compactBytes, jsonBytes) {
  const percent = 100 - Math.round((100 * compactBytes) / jsonBytes);
  if (percent > 0) return [element("strong", "", `${percent}% smaller`), " in compact bin than in"];
  return [
    percent < 0 ? `${-percent}% larger in compact bin than in` : "as large in compact bin as in",
  ];
}

/**
 * @param {Element} row
 * @param {number} fraction of the bar's full width
 * @param {string} amount
 * @param {string} share
 */
function fillRow(row, fraction, amount, share) {
  /** @param {string} selector */
  const cell = (selector) => /** @type {HTMLElement} */ (row.querySelector(selector));
  cell(".bar").style.width = `${100 * fraction}%`;
  cell(".amount").textContent = amount;
  cell(".share").textContent = share;
}
