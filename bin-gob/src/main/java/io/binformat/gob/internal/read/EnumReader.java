package io.binformat.gob.internal.read;

import io.binformat.internal.io.Utf8;
import io.binformat.internal.model.EnumIndex;
import io.binformat.internal.model.EnumModel;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.LongFunction;

/** Reads an enum by name. */
final class EnumReader implements ValueReader.NeverNull {
  /** Up to so many constants, trying each one's bytes is quicker than making a string. */
  private static final int MAX_SCANNED = 12;

  private final EnumModel model;
  private final EnumIndex index;
  private final byte[][] names;

  EnumReader(EnumModel model) {
    this.model = model;
    this.index = new EnumIndex(model);
    this.names = new byte[model.constants().size() > MAX_SCANNED ? 0 : model.constants().size()][];
    Arrays.setAll(names, i -> model.constants().get(i).name().getBytes(StandardCharsets.UTF_8));
  }

  static LongFunction<Object> byTag(EnumModel model, boolean unsigned) {
    EnumIndex index = new EnumIndex(model);
    return tag -> index.byTag(tag, unsigned);
  }

  @Override
  public Object read(Decoding in) {
    int byteCount = in.readByteCount();
    int from = in.take(byteCount);
    for (int i = 0; i < names.length; i++) {
      if (names[i].length == byteCount
          && Arrays.equals(names[i], 0, byteCount, in.buffer(), from, from + byteCount)) {
        return model.constants().get(i).value();
      }
    }
    return index.byName(Utf8.decode(in.buffer(), from, byteCount));
  }
}
