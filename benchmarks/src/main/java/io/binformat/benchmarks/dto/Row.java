package io.binformat.benchmarks.dto;

/** A row of a table. Its body is made only when it is chosen. */
public interface Row {
  /** What chooses it on the command line. */
  String name();

  String label();

  default boolean runsOn(Jackson jackson) {
    return true;
  }

  /** Returns the same value every time. */
  Body body(Jackson jackson);
}
