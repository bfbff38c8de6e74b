import * as Head from "./heads.js";
import { CONTAINER_BYTES, Input, VALUE_BYTES } from "./input.js";
import {
  define,
  Elements,
  ENTRY_BYTES,
  indexOf,
  LAYOUT_BYTES,
  Layout,
  MAX_ASSIGNED_NAMES,
  MAX_BRANCHES,
  MAX_LAYOUT_NAMES,
} from "./objects.js";
import { Shape } from "./shapes.js";
import { decimalText, floatText, hex, wrappingSum } from "./text.js";

/** @import { Options } from "../../../compact.d.ts" */
/** @import { Shapes } from "./shapes.js" */

const DIFFERENCES = 0x10;
const MAX_STREAM_SHAPE_BYTES = 1 << 20;
const SHAPE_BYTES = 128;

/** An array that grows gets 16 spare slots and more, so one shorter than this is made to fit. */
const LONG_LIST = 64;

/** The layouts in so few bytes take little memory, and following them would slow small messages. */
const LAYOUTS_FROM_BYTE = 1024;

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
    /** The characters that uses of remembered strings and of shapes stand for. */
    this.repeatedLength = 0;
    this.emptyLayout = new Layout("", 0);
    this.hasUnsharedLayouts = false;
    /** @type {Set<number> | undefined} A shape's number, and a bit for each absent field. */
    this.variants = undefined;
  }

  message() {
    const first = this.byte();
    if (first === Head.START) {
      this.shapes.begin();
    } else if (first !== Head.CONTINUE) {
      throw this.malformed(`Expected 61, which begins a compact message, but found ${hex(first)}`);
    } else if (!this.shapes.begun) {
      throw this.malformed("The message continues a stream, but nothing came before it");
    } else if (this.shapes.byteCount > MAX_STREAM_SHAPE_BYTES) {
      throw this.malformed("The stream keeps more than 1 MiB of shapes");
    }
    this.charge(this.shapes.decodedBytes);
    const value = this.value();
    if (this.at < this.bytes.length) throw this.malformed("There are bytes after the value");
    // No message may use these again, so an idle stream need not hold them.
    if (this.shapes.byteCount > MAX_STREAM_SHAPE_BYTES) this.shapes.list = [];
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
    const list = count < LONG_LIST ? new Array(count) : [];
    for (let index = 0; index < count; index++) list[index] = this.value();
    this.depth--;
    return list;
  }

  openList() {
    this.enter();
    const list = [];
    while (!this.skips(Head.END)) list.push(this.value());
    this.depth--;
    return list.length < LONG_LIST ? list.slice() : list;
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
    return count < LONG_LIST ? list.slice() : list;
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
    let layout = this.firstLayout();
    let nameCount = 0;
    let ending;
    let elements;
    while (!this.skips(Head.END)) {
      const key = this.key();
      const index = indexOf(key);
      if (index >= 0) {
        elements ??= new Elements();
        elements.add(index, this.value(), this);
        continue;
      }
      layout = layout?.with(key, this);
      if (++nameCount > MAX_LAYOUT_NAMES + 1) {
        this.charge(ENTRY_BYTES);
      } else if (nameCount > MAX_ASSIGNED_NAMES) {
        ending ??= [];
        ending.push(key);
      }
      if (key in Object.prototype) define(object, key, this.value());
      else object[key] = this.value();
    }
    if (ending) this.chargeWide(object, layout, ending);
    elements?.moveTo(object);
    this.depth--;
    return object;
  }

  /**
   * @param {object} object
   * @param {Layout | undefined} layout
   * @param {string[]} ending The names that may have made the object a hash table.
   */
  chargeWide(object, layout, ending) {
    if (!layout?.sharesEnding(object, ending, this)) this.charge(ending.length * ENTRY_BYTES);
  }

  firstLayout() {
    return this.at < LAYOUTS_FROM_BYTE ? undefined : this.emptyLayout;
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
    this.repeat(shape.nameLength);
    const { length } = shape.names;
    if (length > MAX_ASSIGNED_NAMES) this.prepareWide(shape, number);
    const isShared = shape.isPlain && number < MAX_BRANCHES && !this.hasUnsharedLayouts;
    const object =
      isShared && length <= MAX_ASSIGNED_NAMES
        ? this.plainFields(shape.names, number)
        : this.anyFields(shape, isShared);
    this.depth--;
    return object;
  }

  /**
   * Reads the usual record, whose layout is followed only when it first lacks these fields.
   * @param {string[]} names
   * @param {number} number
   */
  plainFields(names, number) {
    /** @type {Record<string, unknown>} */
    const object = {};
    let absent = 0;
    for (let at = 0; at < names.length; at++) {
      if (this.skips(Head.ABSENT)) absent |= 1 << at;
      else object[names[at]] = this.value();
    }
    if (absent === 0 || this.at < LAYOUTS_FROM_BYTE) return object;
    const variant = (number << MAX_ASSIGNED_NAMES) | absent;
    this.variants ??= new Set();
    if (!this.variants.has(variant)) {
      this.charge(ENTRY_BYTES);
      this.variants.add(variant);
      let layout = this.firstLayout();
      for (const name of Object.keys(object)) layout = layout?.with(name, this);
    }
    return object;
  }

  /**
   * @param {Shape} shape
   * @param {boolean} isShared
   */
  anyFields(shape, isShared) {
    const { names } = shape;
    /** @type {Record<string, unknown>} */
    const object = {};
    let from = 0;
    // Up to its first absent field, a wide record has the layout of its shape's sample.
    while (isShared && from < names.length && this.bytes[this.at] !== Head.ABSENT) {
      object[names[from++]] = this.value();
    }
    if (from === names.length) return object;
    let layout = this.firstLayout();
    for (let at = 0; layout && at < from; at++) layout = layout.with(names[at], this);
    let nameCount = from;
    let ending = from > MAX_ASSIGNED_NAMES ? names.slice(MAX_ASSIGNED_NAMES, from) : undefined;
    let elements;
    for (let at = from; at < names.length; at++) {
      if (this.skips(Head.ABSENT)) continue;
      const name = names[at];
      const index = shape.hasIndexes ? indexOf(name) : -1;
      if (index >= 0) {
        elements ??= new Elements();
        elements.add(index, this.value(), this);
        continue;
      }
      layout = layout?.with(name, this);
      if (++nameCount > MAX_ASSIGNED_NAMES) {
        ending ??= [];
        ending.push(name);
      }
      if (shape.shadows) define(object, name, this.value());
      else object[name] = this.value();
    }
    if (ending) this.chargeWide(object, layout, ending);
    elements?.moveTo(object);
    return object;
  }

  /**
   * A sample pays only for a shape that comes again.
   * @param {Shape} shape
   * @param {number} number
   */
  prepareWide(shape, number) {
    const { length } = shape.names;
    if (shape.isUsed && !shape.sample && length <= MAX_LAYOUT_NAMES && number < MAX_BRANCHES) {
      this.charge(length * LAYOUT_BYTES);
      this.shapes.decodedBytes += length * LAYOUT_BYTES;
      shape.keepSample();
    }
    shape.isUsed = true;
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
    const chargedBefore = this.decodedBytes;
    this.charge(SHAPE_BYTES);
    while (this.at < end) {
      const name = this.name(this.byte());
      if (distinct.has(name)) throw this.malformed("A name comes twice in a shape");
      this.charge(CONTAINER_BYTES);
      distinct.add(name);
    }
    if (this.at > end) throw this.malformed("A name overruns its shape");
    this.shapes.byteCount += byteCount;
    this.shapes.decodedBytes += this.decodedBytes - chargedBefore;
    this.charge(Math.min(distinct.size, MAX_ASSIGNED_NAMES) * LAYOUT_BYTES);
    list.push(new Shape([...distinct]));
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
    this.repeat(text.length);
    return text;
  }

  /**
   * Repeated text is shared here, but whatever writes the value out makes a copy for each use.
   * @param {number} length
   */
  repeat(length) {
    this.repeatedLength += length;
    this.charge(length);
  }
}
