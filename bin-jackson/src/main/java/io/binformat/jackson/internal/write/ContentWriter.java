package io.binformat.jackson.internal.write;

import io.binformat.jackson.internal.codec.Report;
import io.binformat.jackson.internal.tokens.WriteLevel;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Writes an {@code Optional} as its content, or a class as its {@code @JsonValue}. */
public final class ContentWriter extends ValueWriter {
  private final @Nullable Member accessor;
  private final Slot content;

  /** Takes the member that has {@code @JsonValue}, or null for an {@code Optional}. */
  public ContentWriter(@Nullable Member accessor, Slot content) {
    this.accessor = accessor;
    this.content = content;
  }

  @Override
  public void write(WriteCall call, WriteLevel level, Object holder) throws Exception {
    Object value =
        accessor == null ? ((Optional<?>) holder).orElse(null) : get(call, accessor, holder);
    if (value == null) {
      content.writeNull(call, level);
    } else {
      content.choose(call, value).writer().write(call, level, value);
    }
  }

  private static @Nullable Object get(WriteCall call, Member member, Object holder)
      throws Exception {
    try {
      return member instanceof Field field ? field.get(holder) : ((Method) member).invoke(holder);
    } catch (ReflectiveOperationException e) {
      throw call.wrap(e, holder, member.getName() + "()", 0);
    }
  }

  @Override
  public void explain(WriteCall call, Report report, String place) {
    content.explain(call, report, place);
  }
}
