import { indexOf, MAX_ASSIGNED_NAMES, sampleOf } from "./objects.js";

/** The names of a kind of record. */
export class Shape {
  isUsed = false;
  nameLength = 0;
  hasIndexes = false;
  shadows = false;
  /** @type {object | undefined} */
  sample = undefined;

  /** @param {string[]} names */
  constructor(names) {
    this.names = names;
    for (const name of names) {
      this.nameLength += name.length;
      if (indexOf(name) >= 0) this.hasIndexes = true;
      else if (name in Object.prototype) this.shadows = true;
    }
    /** Whether assigning all the names gives the right object, and no hash table. */
    this.isPlain = !this.hasIndexes && !this.shadows && names.length <= MAX_ASSIGNED_NAMES;
  }

  keepSample() {
    this.sample = sampleOf(this.names);
    this.isPlain = !this.hasIndexes && !this.shadows;
  }
}

/** The shapes of one message, or of a stream since it last began again. */
export class Shapes {
  /** @type {Shape[]} */
  list = [];
  /** As encoded. */
  byteCount = 0;
  /** In memory, estimated. */
  decodedBytes = 0;
  begun = false;

  begin() {
    this.list = [];
    this.byteCount = this.decodedBytes = 0;
    this.begun = true;
  }
}
