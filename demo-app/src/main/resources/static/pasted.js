import { messageOf } from "./common.js";
import { changedNumbers, keyCount } from "./compare.js";

const MAX_LISTED_NUMBERS = 3;

/**
 * Throws unless the text is JSON. The text itself is what is sent, so no digit is lost here.
 * @param {string} text
 */
export function checkPasted(text) {
  if (text.trim() === "") {
    throw new Error('The box is empty. Paste or type some JSON, such as {"id": 1}.');
  }
  try {
    JSON.parse(text);
  } catch (cause) {
    throw new Error(`The text in the box is not valid JSON: ${messageOf(cause)}`, { cause });
  }
}

/**
 * Says what the server changed as it read the pasted JSON, or gives "" if it changed nothing.
 * @param {string} sent
 * @param {string} received
 */
export function describeChanges(sent, received) {
  const sentences = [];
  const numbers = changedNumbers(sent, received);
  if (numbers.length > 0) {
    const listed = numbers
      .slice(0, MAX_LISTED_NUMBERS)
      .map((each) => `${each.path} from ${each.sent} to ${each.received}`);
    if (numbers.length > listed.length) listed.push(`and ${numbers.length - listed.length} more`);
    sentences.push(
      `The server rounded ${listed.join(", ")}.`,
      "It reads a fraction or an exponent as a Java double, whichever format it answers in.",
    );
  }
  if (keyCount(received) < keyCount(sent)) {
    sentences.push("An object repeats a key, and the server kept only the last value.");
  }
  return sentences.join(" ");
}
