package io.binformat.internal.spi;

/** How the values of a body are laid out. */
public enum Framing {
  /** One value. */
  MESSAGE,
  /** Many values, each of which can be read as it arrives. */
  STREAM,
  /** One list of unknown length, which is written element by element. */
  LIST
}
