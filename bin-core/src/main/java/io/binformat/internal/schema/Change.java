package io.binformat.internal.schema;

import io.binformat.internal.io.Printable;
import org.jspecify.annotations.Nullable;

/**
 * One difference between two schemas that someone should know of.
 *
 * @param mend how to keep old and new code working together; null if they do already
 */
public record Change(String where, String what, @Nullable String mend) {

  public boolean breaks() {
    return mend != null;
  }

  @Override
  public String toString() {
    String line = Printable.escape(where + ": " + what + ".");
    return mend == null ? line : line + "\n    To mend it, " + Printable.escape(mend) + ".";
  }
}
