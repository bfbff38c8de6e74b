package io.binformat.internal.go.write;

import io.binformat.internal.go.Output;
import io.binformat.internal.model.TypeModel;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Writes a wrapper, such as an {@code Optional}, as its content. */
final class ConvertedWriter extends ValueWriter {
  private final Function<Object, @Nullable Object> unwrap;

  /** Never itself a converted writer. */
  final ValueWriter content;

  ConvertedWriter(TypeModel.Converted model, ValueWriter content) {
    super(content.type);
    if (content instanceof ConvertedWriter inner) {
      this.unwrap = value -> inner.unwrap(model.unwrap().apply(value));
      this.content = inner.content;
    } else {
      this.unwrap = model.unwrap();
      this.content = content;
    }
  }

  @Nullable Object unwrap(@Nullable Object value) {
    return value == null ? null : unwrap.apply(value);
  }

  @Override
  boolean varies() {
    return true;
  }

  @Override
  boolean fits(Object value) {
    Object unwrapped = unwrap(value);
    return unwrapped != null && content.fits(unwrapped);
  }

  @Override
  void write(Output out, Object value) {
    content.writePayload(out, unwrap(value));
  }

  @Override
  public void writeDescribed(Output out, @Nullable Object value) {
    content.writeDescribed(out, unwrap(value));
  }
}
