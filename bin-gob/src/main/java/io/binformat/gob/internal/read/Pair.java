package io.binformat.gob.internal.read;

import io.binformat.gob.internal.wire.GobType;
import io.binformat.internal.model.JavaType;
import org.jspecify.annotations.Nullable;

/** What a plan is for. */
record Pair(GobType wire, JavaType target) {
  // A record's own equals and hashCode take tens of milliseconds to link on a first call.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Pair that && wire == that.wire && target.equals(that.target);
  }

  @Override
  public int hashCode() {
    return 31 * wire.hashCode() + target.hashCode();
  }
}
