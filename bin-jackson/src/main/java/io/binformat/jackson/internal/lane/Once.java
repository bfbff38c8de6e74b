package io.binformat.jackson.internal.lane;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Makes a costly value when it is first asked for. Thread-safe. */
public final class Once<T> implements Supplier<T> {
  private final Supplier<T> make;
  private @Nullable T value;

  public Once(Supplier<T> make) {
    this.make = make;
  }

  @Override
  public synchronized T get() {
    if (value == null) {
      value = make.get();
    }
    return value;
  }
}
