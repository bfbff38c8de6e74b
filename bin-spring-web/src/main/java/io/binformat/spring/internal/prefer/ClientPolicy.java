package io.binformat.spring.internal.prefer;

import io.binformat.spring.internal.format.Formats;

/**
 * What Boot's clients do of their own accord.
 *
 * @param prefer whether they ask for bin where a call sets no Accept
 */
public record ClientPolicy(Formats formats, boolean prefer) {
  /** Whether they do anything. */
  public boolean isActive() {
    return prefer;
  }
}
