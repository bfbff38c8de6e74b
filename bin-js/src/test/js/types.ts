// Compiled and never run: the declarations match the code, and refuse what it would.

import * as declared from "@binformat/compact";
import * as actual from "../../main/js/compact.js";

export const matches: typeof declared = actual;
export const isComplete: Record<keyof typeof actual, unknown> = declared;
export const isABody: RequestInit = { body: declared.encode({ id: 1n }) };
export const takesABody = declared.decodeStream(new Response().body);

// @ts-expect-error: text is not bytes
declared.decode("61e0");
// @ts-expect-error: there is no such option
declared.decode(new Uint8Array(), { bigInt: true });
