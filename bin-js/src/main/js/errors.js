/** Bytes that are not valid, or a message that passes a limit. */
export class BinError extends Error {
  /**
   * @param {"malformed" | "limit"} kind
   * @param {string} message
   * @param {{ cause?: unknown }} [options]
   */
  constructor(kind, message, options) {
    super(message, options);
    this.name = "BinError";
    this.kind = kind;
  }
}

/** A response whose status is not 2xx. */
export class ResponseError extends Error {
  /**
   * @param {Response} response
   * @param {unknown} body The decoded body, or its text if it is neither compact nor JSON.
   */
  constructor(response, body) {
    const { detail } = Object(body);
    super(`The server answered ${response.status}${detail ? `: ${detail}` : ""}`);
    this.name = "ResponseError";
    this.response = response;
    this.body = body;
  }
}
