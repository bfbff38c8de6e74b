import * as Head from "./heads.js";
import { CONTAINER_BYTES, Input, VALUE_BYTES } from "./input.js";
import { decimalText, floatText, hex, wrappingSum } from "./text.js";

/** @import { Options } from "../../../compact.d.ts" */

const DIFFERENCES = 0x10;
const MAX_STREAM_SHAPE_BYTES = 1 << 20;

/** The shapes of one message, or of a stream since it last began again. */
export class Shapes {
  /** @type {{ names: string[], nameLength: number, shadows: boolean }[]} */
  list = [];
  byteCount = 0;
  begun = false;
}

/** Reads one message into the value that its JSON would give. */
export class Reader extends Input {
  /**
   * @param {Uint8Array} bytes
   * @param {Required<Options>} settings
   * @param {Shapes} shapes
   */
  constructor(bytes, settings, shapes) {
    super(bytes, settings);
    this.shapes = shapes;
    /** @type {string[]} */
    this.strings = [];
  }

  message() {
    const first = this.byte();
    if (first === Head.START) {
      Object.assign(this.shapes, new Shapes(), { begun: true });
    } else if (first !== Head.CONTINUE) {
      throw this.malformed(`Expected 61, which begins a compact message, but found ${hex(first)}`);
    } else if (!this.shapes.begun) {
      throw this.malformed("The message continues a stream, but nothing came before it");
    } else if (this.shapes.byteCount > MAX_STREAM_SHAPE_BYTES) {
      throw this.malformed("The stream keeps more than 1 MiB of shapes");
    }
    const value = this.value();
    if (this.at < this.bytes.length) throw this.malformed("There are bytes after the value");
    return value;
  }

  /** @returns {unknown} */
  value() {
    const head = this.byte();
    this.charge(VALUE_BYTES);
    if (head < Head.SHORT_STRING) return head;
    if (head < Head.SHORT_REFERENCE) return this.latin1(head - Head.SHORT_STRING);
    if (head < Head.SHORT_RECORD) return this.remembered(head - Head.SHORT_REFERENCE);
    if (head < Head.SHORT_LIST) return this.record(head - Head.SHORT_RECORD);
    if (head < Head.POSITIVE) return this.list(head - Head.SHORT_LIST);
    if (head < Head.REFERENCE) return this.asAsked(this.integer(head));
    if (head < Head.NULL) return this.remembered((head - Head.REFERENCE) * 256 + this.byte());
    switch (head) {
      case Head.NULL:
        return null;
      case Head.FALSE:
      case Head.TRUE:
        return head === Head.TRUE;
      case Head.FLOAT32:
        return this.float32();
      case Head.FLOAT64:
        return this.float64();
      case Head.THOUSANDTHS:
        return this.within(Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER, "thousandths") / 1000;
      case Head.DECIMAL: {
        const [unscaled, scale] = this.decimal();
        return scale === 0 ? this.asAsked(unscaled) : Number(`${unscaled}e${-scale}`);
      }
      case Head.BIG_INTEGER:
        return this.asAsked(this.integer(head));
      case Head.REMEMBER:
        return this.remember();
      case Head.LATIN1:
      case Head.UTF8:
      case Head.UTF16:
      case Head.TAGGED:
        return this.name(head);
      case Head.BYTES:
        return this.base64();
      case Head.USER_KIND:
        this.varint();
        return this.base64();
      case Head.LIST:
        return this.list(this.count(1));
      case Head.OPEN_LIST:
        return this.openList();
      case Head.MAP:
        return this.map();
      case Head.NEW_SHAPE:
        return this.record(this.shape());
      case Head.RECORD:
        return this.record(this.varint());
      case Head.INTEGERS:
        return this.integers();
      case Head.FLOAT32S:
        return this.packed(this.count(4), () => this.float32());
      case Head.FLOAT64S:
        return this.packed(this.count(8), () => this.float64());
      case Head.UUID:
        return this.uuid();
      case Head.DATE:
        return this.date();
      case Head.INSTANT:
      case Head.LOCAL_TIME:
      case Head.OFFSET_TIME:
        return this.time(head);
      default:
        throw this.malformed(`Expected a value but found ${hex(head)}`);
    }
  }

  /** @param {number} count */
  list(count) {
    this.enter();
    const list = [];
    while (list.length < count) list.push(this.value());
    this.depth--;
    return list;
  }

  openList() {
    this.enter();
    const list = [];
    while (!this.skips(Head.END)) list.push(this.value());
    this.depth--;
    return list;
  }

  /**
   * @param {number} count
   * @param {(index: number) => unknown} element
   */
  packed(count, element) {
    this.enter();
    this.charge(count * VALUE_BYTES);
    const list = [];
    while (list.length < count) list.push(element(list.length));
    this.depth--;
    return list;
  }

  integers() {
    const count = this.count(1);
    const mode = this.byte();
    const width = mode & ~DIFFERENCES;
    if (![1, 2, 4, 8].includes(width)) throw this.malformed(`Unknown packing mode ${hex(mode)}`);
    if (mode === width) return this.packed(count, () => this.asAsked(this.signed(width)));
    if (count === 0) throw this.malformed("A list of differences has no first element");
    let last = this.integer(this.byte());
    if (BigInt.asIntN(64, BigInt(last)) !== BigInt(last)) {
      throw this.malformed(`The packed integer ${last} has more than 64 bits`);
    }
    return this.packed(count, (index) => {
      if (index > 0) last = wrappingSum(last, this.signed(width));
      return this.asAsked(last);
    });
  }

  map() {
    this.enter();
    /** @type {Record<string, unknown>} */
    const object = {};
    while (!this.skips(Head.END)) {
      const key = this.key();
      if (key in Object.prototype) define(object, key, this.value());
      else object[key] = this.value();
    }
    this.depth--;
    return object;
  }

  /** A key that is not a string means its text as Java prints it. */
  key() {
    const head = this.bytes[this.at];
    if (head === Head.DECIMAL) {
      this.at++;
      return decimalText(...this.decimal());
    }
    if (head === Head.BIG_INTEGER || (head >= Head.POSITIVE && head < Head.REFERENCE)) {
      return String(this.integer(this.byte()));
    }
    const key = this.value();
    if (typeof key === "object" && key !== null) {
      throw this.malformed("A list or an object as a key has no meaning as JSON");
    }
    return typeof key === "number" && head >= Head.FLOAT32 ? floatText(key) : String(key);
  }

  /** @param {number} number */
  record(number) {
    const shape = this.shapes.list[number];
    if (!shape) throw this.malformed(`Unknown shape ${number}`);
    this.enter();
    this.charge(shape.nameLength);
    /** @type {Record<string, unknown>} */
    const object = {};
    for (const name of shape.names) {
      if (this.skips(Head.ABSENT)) continue;
      if (shape.shadows) define(object, name, this.value());
      else object[name] = this.value();
    }
    this.depth--;
    return object;
  }

  /** Takes in a new shape, and returns its number. */
  shape() {
    const { list } = this.shapes;
    if (list.length === Head.MAX_TABLE_SIZE)
      throw this.malformed("There are more than 4096 shapes");
    const byteCount = this.count(1);
    const end = this.at + byteCount;
    /** @type {Set<string>} */
    const distinct = new Set();
    let nameLength = 0;
    while (this.at < end) {
      const name = this.name(this.byte());
      if (distinct.has(name)) throw this.malformed("A name comes twice in a shape");
      this.charge(CONTAINER_BYTES);
      distinct.add(name);
      nameLength += name.length;
    }
    if (this.at > end) throw this.malformed("A name overruns its shape");
    const names = [...distinct];
    this.shapes.byteCount += byteCount;
    list.push({ names, nameLength, shadows: names.some((name) => name in Object.prototype) });
    return list.length - 1;
  }

  remember() {
    if (this.strings.length === Head.MAX_TABLE_SIZE) {
      throw this.malformed("There are more than 4096 remembered strings");
    }
    const text = this.name(this.byte());
    this.strings.push(text);
    return text;
  }

  /** @param {number} number */
  remembered(number) {
    if (number >= this.strings.length) throw this.malformed(`Unknown string ${number}`);
    const text = this.strings[number];
    this.charge(text.length);
    return text;
  }
}

/**
 * Adds a property as `JSON.parse` does, where assigning to `__proto__` would set the prototype.
 * @param {object} object
 * @param {string} key
 * @param {unknown} value
 */
function define(object, key, value) {
  Object.defineProperty(object, key, {
    value,
    writable: true,
    enumerable: true,
    configurable: true,
  });
}
