package io.binformat.internal.spi;

/** What will do the work on a body, as far as its declared type tells, and why. */
public record Forecast(Kind kind, String reason) {
  /** As {@link Lane}, with what a type alone leaves open. */
  public enum Kind {
    GENERATED,
    /** Generated code, but for some properties. */
    MIXED,
    JACKSON,
    /** The class of each value decides. */
    VARIES,
    TEXT,
    FALLBACK
  }
}
