package io.binformat;

/** The ways to lay a value out. */
public enum Form {
  /** The payload alone. The reader needs the same fields as the writer, and must know the form. */
  PLAIN,
  /** The type, then the payload. A reader needs no class, and skips what it does not know. */
  DESCRIBED,
  /**
   * JSON's data model, with each name sent once in a message: the smallest and the fastest, but not
   * for Go. Described and compact mappers read each other's messages.
   */
  COMPACT
}
