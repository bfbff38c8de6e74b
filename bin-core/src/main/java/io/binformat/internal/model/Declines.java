package io.binformat.internal.model;

import io.binformat.internal.io.Failure;

/**
 * Remembers the types that cannot be mapped. A server meets one again on every request, and finding
 * that out anew would generate the codecs of all its other parts each time. Thread-safe.
 */
public final class Declines {
  private final TypeCache<Failure> failures = new TypeCache<>();

  /** Throws what was remembered for the type, if anything. */
  public void check(JavaType type) {
    Failure earlier = failures.get(type);
    if (earlier != null) {
      throw earlier.copy();
    }
  }

  /** Returns the failure, to be thrown on. */
  public Failure remember(JavaType type, Failure failure) {
    if (failure.isUnmappable()) {
      failures.put(type, failure.copy());
    }
    return failure;
  }
}
