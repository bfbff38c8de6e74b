// Builds objects in about the memory that JSON.parse takes, and estimates what the engine adds.
// The sizes are V8's; the values are the same on any engine.

/** @import { Reader } from "./reader.js" */

/** A property in a hash table, beyond what its value is charged. */
export const ENTRY_BYTES = 32;

/** A hidden class. Objects share it only if they have the same names in the same order. */
export const LAYOUT_BYTES = 128;

/** Soon after so many names, assigning one more turns an object into a hash table. */
export const MAX_ASSIGNED_NAMES = 16;

/** Past so many names, `JSON.parse` makes a hash table too. */
export const MAX_LAYOUT_NAMES = 128;

/**
 * V8 shares the hidden classes of only 1,536 different names after the same ones. Half are left to
 * whole records, and half to the objects whose layouts are followed.
 */
export const MAX_BRANCHES = 768;

const MAX_ENDINGS = 16;
const DESCRIPTOR_BYTES = 24;
const ELEMENTS_BYTES = 144;
const MAX_SLOTS_PER_ELEMENT = 6;
const MAX_INDEX = 2 ** 32 - 2;

/** A node of the tree of names that a message's objects begin with, as the engine keeps one. */
export class Layout {
  /** @type {Layout | undefined} Most nodes have one child, which then needs no map. */
  first = undefined;
  /** @type {Map<string, Layout> | undefined} */
  others = undefined;
  /** @type {{ names: string[], sample?: object }[] | undefined} How wide objects went on. */
  endings = undefined;

  /**
   * @param {string} name
   * @param {number} nameCount
   */
  constructor(name, nameCount) {
    this.name = name;
    this.nameCount = nameCount;
  }

  /**
   * Returns the layout with one more name, and charges for it if it is new. The tree ends where
   * hash tables begin, and there the layout stays the same.
   * @param {string} name
   * @param {Reader} reader
   */
  with(name, reader) {
    if (this.first !== undefined && this.first.name === name) return this.first;
    if (this.nameCount === MAX_ASSIGNED_NAMES) return this;
    return this.others?.get(name) ?? this.add(name, reader);
  }

  /**
   * @param {string} name
   * @param {Reader} reader
   */
  add(name, reader) {
    const layout = new Layout(name, this.nameCount + 1);
    reader.charge(LAYOUT_BYTES);
    if (this.first === undefined) {
      this.first = layout;
    } else {
      // A branch copies the descriptions of the names before it.
      reader.charge(LAYOUT_BYTES + this.nameCount * DESCRIPTOR_BYTES);
      this.others ??= new Map();
      if (this.others.size < MAX_BRANCHES) this.others.set(name, layout);
      else reader.hasUnsharedLayouts = true;
    }
    return layout;
  }

  /**
   * Returns whether a wide object has followed a sample. The second with these names leaves one.
   * @param {object} object
   * @param {string[]} names Those past the end of the tree.
   * @param {Reader} reader
   */
  sharesEnding(object, names, reader) {
    const nameCount = this.nameCount + names.length;
    if (nameCount > MAX_LAYOUT_NAMES || reader.hasUnsharedLayouts) return false;
    this.endings ??= [];
    const known = this.endings.find((ending) => areSame(ending.names, names));
    if (known?.sample) return true;
    if (known) {
      reader.charge(nameCount * LAYOUT_BYTES);
      known.sample = sampleOf(Object.keys(object));
    } else if (this.endings.length < MAX_ENDINGS) {
      reader.charge(LAYOUT_BYTES);
      this.endings.push({ names });
    }
    return false;
  }
}

/**
 * The properties of one object whose names are array indexes. Assigned as they come, one named
 * "1000" would get an array of 1,500 slots. Their order is free, as objects list them ascending.
 */
export class Elements {
  /** @type {number[]} */
  indexes = [];
  /** @type {unknown[]} */
  values = [];
  highest = 0;

  /**
   * @param {number} index
   * @param {unknown} value
   * @param {Reader} reader
   */
  add(index, value, reader) {
    reader.charge(this.indexes.length === 0 ? ELEMENTS_BYTES : ENTRY_BYTES);
    this.indexes.push(index);
    this.values.push(value);
    if (index > this.highest) this.highest = index;
  }

  /** @param {Record<string, unknown>} object */
  moveTo(object) {
    const { indexes, values, highest } = this;
    if (highest >= indexes.length * MAX_SLOTS_PER_ELEMENT) {
      // An object that has once had so high an index keeps its elements in a hash table for good.
      object[MAX_INDEX] = null;
      delete object[MAX_INDEX];
    }
    for (let at = 0; at < indexes.length; at++) object[indexes[at]] = values[at];
  }
}

/**
 * Defining properties makes hidden classes where assigning would make a hash table, at up to eight
 * times the memory. Assignments then follow those classes, for as long as the sample is kept.
 * @param {string[]} names
 */
export function sampleOf(names) {
  const sample = {};
  for (const name of names) if (indexOf(name) < 0) define(sample, name, null);
  return sample;
}

/**
 * @param {string[]} a
 * @param {string[]} b
 */
function areSame(a, b) {
  return a.length === b.length && a.every((name, at) => name === b[at]);
}

/**
 * Returns the array index that a name spells, or -1.
 * @param {string} name
 */
export function indexOf(name) {
  const { length } = name;
  if (length === 0 || length > 10 || (length > 1 && name.charCodeAt(0) === 0x30)) return -1;
  let index = 0;
  for (let at = 0; at < length; at++) {
    const digit = name.charCodeAt(at) - 0x30;
    if (digit < 0 || digit > 9) return -1;
    index = index * 10 + digit;
  }
  return index <= MAX_INDEX ? index : -1;
}

/**
 * Adds a property as `JSON.parse` does, where assigning to `__proto__` would set the prototype.
 * @param {object} object
 * @param {string} key
 * @param {unknown} value
 */
export function define(object, key, value) {
  Object.defineProperty(object, key, {
    value,
    writable: true,
    enumerable: true,
    configurable: true,
  });
}
