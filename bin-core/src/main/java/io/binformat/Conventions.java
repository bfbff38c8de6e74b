package io.binformat;

/** How properties without a {@link BinTag} are numbered, and what an absent field means. */
public enum Conventions {
  /**
   * Described structs match by name, as JSON objects do. An absent field keeps what its constructor
   * or initializer gave it.
   */
  JAVA,

  /**
   * Properties count from 1. An absent field is Go's zero: 0, false, "", or an empty collection.
   */
  GO
}
