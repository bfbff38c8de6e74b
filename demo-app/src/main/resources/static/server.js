/** @import { Part } from "./common.js" */

/**
 * A browser reports each failure of the network as a TypeError, in words of its own.
 * @template T
 * @param {Promise<T>} step
 */
export async function overNetwork(step) {
  try {
    return await step;
  } catch (cause) {
    if (!(cause instanceof TypeError)) throw cause;
    throw new Error("The server cannot be reached. Check that the demo is still running.", {
      cause,
    });
  }
}

/**
 * Fetches, and makes an error of any answer but success.
 * @param {string} url
 * @param {RequestInit} options
 */
export async function request(url, options) {
  const response = await overNetwork(fetch(url, options));
  if (!response.ok) {
    const problem = await response.json().catch(() => ({}));
    const reason = problem.detail ?? problem.message ?? problem.error ?? "it gave no reason";
    throw new Error(`The server answered ${response.status}: ${reason}`);
  }
  return response;
}

/**
 * Gets a response's bytes, or posts JSON if there is some.
 * @param {string} url
 * @param {string} accept
 * @param {string | undefined} json
 * @param {AbortSignal} signal
 */
export async function fetchBytes(url, accept, json, signal) {
  const headers = { Accept: accept };
  const options =
    json === undefined
      ? { headers }
      : { method: "POST", headers: { ...headers, "Content-Type": "application/json" }, body: json };
  const response = await request(url, { ...options, signal });
  return new Uint8Array(await overNetwork(response.arrayBuffer()));
}

/**
 * Asks the server what each range of the bytes is, as far as they make sense.
 * @param {BodyInit} bytes
 * @param {Record<string, string>} query
 * @param {AbortSignal} signal
 * @returns {Promise<{ parts: Part[], problem: string | null }>}
 */
export async function explain(bytes, query, signal) {
  const response = await request(`page/dump?${new URLSearchParams(query)}`, {
    method: "POST",
    headers: { "Content-Type": "application/octet-stream" },
    body: bytes,
    signal,
  });
  return overNetwork(response.json());
}
