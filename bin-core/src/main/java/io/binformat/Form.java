package io.binformat;

/** The two ways to lay a value out. Neither has a header, so the reader must know which it has. */
public enum Form {
  /** The payload alone. The reader needs the same fields as the writer. */
  PLAIN,

  /** The type, then the payload. A reader needs no class, and skips what it does not know. */
  DESCRIBED
}
