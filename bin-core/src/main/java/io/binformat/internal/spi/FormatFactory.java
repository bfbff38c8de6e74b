package io.binformat.internal.spi;

import io.binformat.Limits;
import io.binformat.internal.model.Introspector;

/** Makes a format for each set of rules on what a class shows and accepts. */
public interface FormatFactory {
  Limits limits();

  /** Costly: keep the result. */
  Format following(Introspector rules);
}
