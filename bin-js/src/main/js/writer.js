import { asBytes } from "./chunks.js";
import * as Head from "./heads.js";
import { checkDepth } from "./limits.js";
import { Output } from "./output.js";

/** A node of the tree in which each path of names leads to the number of its shape. */
class ShapeNode {
  number = -1;
  /** @type {Map<string, ShapeNode>} */
  #children = new Map();

  /** @param {string} name */
  child(name) {
    const child = this.#children.get(name) ?? new ShapeNode();
    this.#children.set(name, child);
    return child;
  }
}

/** Writes one message. */
export class Writer {
  /** An object with more keys than this is a dictionary, whose shape would not come again. */
  static MAX_FIELDS = 128;

  /** In a message shorter than this, remembering costs more than it saves. */
  static REMEMBER_FROM_BYTE = 512;

  out = new Output();
  shapes = new ShapeNode();
  shapeCount = 0;
  /** @type {Map<string, number>} */
  strings = new Map();

  /** @param {number} maxDepth */
  constructor(maxDepth) {
    this.maxDepth = maxDepth;
  }

  /** @param {unknown} value */
  message(value) {
    const data = dataOf(value, "");
    if (data === undefined) throw new TypeError(`JSON has no value for this ${typeof value}`);
    this.out.byte(Head.START);
    this.value(data, 1);
    return this.out.written().slice();
  }

  /**
   * @param {unknown} data A result of `dataOf`.
   * @param {number} depth
   */
  value(data, depth) {
    if (typeof data === "string") this.string(data);
    else if (typeof data === "number") this.out.number(data);
    else if (typeof data === "bigint") this.out.bigInteger(data);
    else if (typeof data === "boolean") this.out.byte(data ? Head.TRUE : Head.FALSE);
    else if (data === null || data === undefined) this.out.byte(Head.NULL);
    else if (data instanceof Uint8Array) {
      this.out.counted(Head.BYTES, data.length);
      this.out.append(data);
    } else {
      checkDepth(depth, this.maxDepth);
      if (Array.isArray(data)) this.list(data, depth);
      else if (data instanceof Map) this.map(membersOf(data), depth);
      else this.record(membersOf(Object.entries(data)), depth);
    }
  }

  /** @param {string} text */
  string(text) {
    const { out, strings } = this;
    const number = strings.get(text);
    if (number === undefined) {
      const worthIt =
        text.length > 2 && text.length < 256 && out.length > Writer.REMEMBER_FROM_BYTE;
      if (worthIt && strings.size < Head.MAX_TABLE_SIZE) {
        strings.set(text, strings.size);
        out.byte(Head.REMEMBER);
      }
      out.literal(text);
    } else if (number < 32) {
      out.byte(Head.SHORT_REFERENCE + number);
    } else {
      out.byte(Head.REFERENCE + (number >> 8));
      out.byte(number);
    }
  }

  /**
   * @param {unknown[]} list
   * @param {number} depth
   */
  list(list, depth) {
    const { length } = list;
    if (length < 16) this.out.byte(Head.SHORT_LIST + length);
    else this.out.counted(Head.LIST, length);
    for (let index = 0; index < length; index++) this.value(dataOf(list[index], index), depth + 1);
  }

  /**
   * @param {[string, unknown][]} members
   * @param {number} depth
   */
  map(members, depth) {
    this.out.byte(Head.MAP);
    for (const [key, data] of members) {
      this.string(key);
      this.value(data, depth + 1);
    }
    this.out.byte(Head.END);
  }

  /**
   * @param {[string, unknown][]} members
   * @param {number} depth
   */
  record(members, depth) {
    if (members.length > Writer.MAX_FIELDS) return this.map(members, depth);
    const shape = members.reduce((node, [name]) => node.child(name), this.shapes);
    if (shape.number >= 16) this.out.counted(Head.RECORD, shape.number);
    else if (shape.number >= 0) this.out.byte(Head.SHORT_RECORD + shape.number);
    else if (this.shapeCount === Head.MAX_TABLE_SIZE) return this.map(members, depth);
    else {
      shape.number = this.shapeCount++;
      const names = new Output();
      for (const [name] of members) names.literal(name);
      this.out.counted(Head.NEW_SHAPE, names.length);
      this.out.append(names.written());
    }
    for (const [, data] of members) this.value(data, depth + 1);
  }
}

/**
 * Returns what stands for a value, or `undefined` if JSON leaves it out.
 * @param {unknown} value
 * @param {string | number} key
 * @returns {unknown}
 */
function dataOf(value, key) {
  // Node's Buffer is a Uint8Array with a toJSON of its own.
  if (value instanceof Uint8Array) return value;
  const hasToJson = typeof value === "object" && typeof Object(value).toJSON === "function";
  const data = hasToJson ? Object(value).toJSON(String(key)) : value;
  if (typeof data === "function" || typeof data === "symbol") return undefined;
  if (typeof data !== "object" || data instanceof Uint8Array) return data;
  if (data instanceof Number || data instanceof String || data instanceof Boolean) {
    return data.valueOf();
  }
  if (data instanceof ArrayBuffer || data instanceof DataView) return asBytes(data);
  return data instanceof Set || ArrayBuffer.isView(data) ? Array.from(Object(data)) : data;
}

/** @param {Iterable<[unknown, unknown]>} entries */
function membersOf(entries) {
  /** @type {[string, unknown][]} */
  const members = [];
  for (const [key, value] of entries) {
    if (Object(key) === key) throw new TypeError("An object as a key has no meaning as JSON");
    const data = dataOf(value, String(key));
    if (data !== undefined) members.push([String(key), data]);
  }
  return members;
}
