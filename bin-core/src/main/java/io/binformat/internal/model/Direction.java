package io.binformat.internal.model;

/** A class may show other properties than it accepts, so each direction has its own model. */
public enum Direction {
  WRITE,
  READ
}
