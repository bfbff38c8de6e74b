package io.binformat.internal.compact.read;

import io.binformat.internal.compact.CompactInput;
import io.binformat.internal.compact.Heads;
import io.binformat.internal.compact.Name;
import io.binformat.internal.model.TypeModel;
import org.jspecify.annotations.Nullable;

/** Reads a wrapper, such as an {@code Optional}, from its content. */
final class WrappingReader extends ValueReader {
  private static final int MEMORY_BYTES = 16;

  private final TypeModel.Converted model;
  private final ValueReader content;

  WrappingReader(TypeModel.Converted model, ValueReader content) {
    super(model.type(), "a value");
    this.model = model;
    this.content = content;
  }

  @Override
  @Nullable Object readAfter(CompactInput in, int head) {
    return wrap(in, head == Heads.NULL ? null : content.readAfter(in, head));
  }

  @Override
  @Nullable Object readKey(CompactInput in, int head) {
    return wrap(in, head == Heads.NULL ? null : content.readKey(in, head));
  }

  @Override
  @Nullable Object keyOf(CompactInput in, Name name) {
    return wrap(in, content.keyOf(in, name));
  }

  @Override
  @Nullable Object nullValue() {
    return model.whenNull().get();
  }

  @Override
  @Nullable Object absentValue() {
    return nullValue();
  }

  private @Nullable Object wrap(CompactInput in, @Nullable Object value) {
    in.charge(MEMORY_BYTES);
    return value == null ? nullValue() : model.wrap().apply(value);
  }
}
