package io.binformat.internal.go.read;

import io.binformat.internal.go.Input;
import io.binformat.internal.go.WireType;
import io.binformat.internal.io.Literal;
import io.binformat.internal.model.JavaType;
import org.jspecify.annotations.Nullable;

/** Passes over a field that the class shows but does not accept. */
final class DiscardingReader extends ValueReader {
  private final Readers readers;

  DiscardingReader(JavaType declared, Readers readers) {
    super(declared, WireType.ANY);
    this.readers = readers;
  }

  @Override
  public @Nullable Object read(Input in) {
    if (!readers.settings.isPlain()) {
      return readDescribed(in);
    }
    // Only its type knows where a plain payload ends. That type need be readable only if it comes.
    ValueReader reader = readers.of(target);
    if (!reader.readsZeroAsNil() || !in.match(Literal.varInt(0))) {
      reader.read(in);
    }
    return null;
  }

  @Override
  public @Nullable Object readDescribed(Input in) {
    readers.skipper.skipDescribed(in);
    return null;
  }

  @Override
  @Nullable Object nullValue() {
    return null;
  }

  @Override
  boolean readsZeroAsNil() {
    return false;
  }
}
