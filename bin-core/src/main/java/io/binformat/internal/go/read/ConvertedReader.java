package io.binformat.internal.go.read;

import io.binformat.internal.go.Input;
import io.binformat.internal.go.WireType;
import io.binformat.internal.io.Kinds;
import io.binformat.internal.model.TypeModel;
import org.jspecify.annotations.Nullable;

/** Reads a wrapper, such as an {@code Optional}, from its content. */
final class ConvertedReader extends ValueReader {
  private static final int MEMORY_BYTES = 16;

  private final TypeModel.Converted model;
  private final ValueReader content;

  ConvertedReader(TypeModel.Converted model, ValueReader content) {
    super(model.type(), content.type);
    this.model = model;
    this.content = content;
  }

  @Override
  public @Nullable Object read(Input in) {
    return wrap(in, content.read(in));
  }

  @Override
  public @Nullable Object readDescribed(Input in) {
    return type.kind() == Kinds.ANY ? read(in) : super.readDescribed(in);
  }

  @Override
  @Nullable Object convert(Input in, WireType found) {
    return wrap(in, content.convert(in, found));
  }

  @Override
  @Nullable Object nullValue() {
    return model.whenNull().get();
  }

  @Override
  @Nullable Object zero() {
    return nullValue();
  }

  @Override
  boolean takesNoBytes() {
    return content.takesNoBytes();
  }

  @Override
  boolean readsZeroAsNil() {
    return content.readsZeroAsNil();
  }

  private @Nullable Object wrap(Input in, @Nullable Object value) {
    in.charge(MEMORY_BYTES);
    return value == null ? nullValue() : model.wrap().apply(value);
  }
}
