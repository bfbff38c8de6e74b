package io.binformat.internal.compact.write;

import io.binformat.internal.compact.CompactOutput;
import io.binformat.internal.compact.Heads;
import io.binformat.internal.io.Failure;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Writes the maps, lists, strings and numbers that a JSON parser makes, without looking up a writer
 * for each. The bytes are those that the general writers give.
 */
final class UntypedWriter implements BiConsumer<Object, Object> {
  private final CompactOutput out;
  private final AnyWriter general;

  UntypedWriter(CompactOutput out, AnyWriter general) {
    this.out = out;
    this.general = general;
  }

  /** Tests for classes alone, since a failed test for an interface scans all of them. */
  void write(@Nullable Object value) {
    if (value instanceof Integer number) {
      out.writeInteger(number);
    } else if (value instanceof String text) {
      out.writeString(text);
    } else if (value == null) {
      out.writeNull();
    } else if (value.getClass() == LinkedHashMap.class) {
      writeMap((LinkedHashMap<?, ?>) value);
    } else if (value.getClass() == ArrayList.class) {
      writeList((ArrayList<?>) value);
    } else if (value instanceof Long number) {
      out.writeInteger(number);
    } else if (value instanceof Double number) {
      out.writeFloat64(number);
    } else if (value instanceof Boolean truth) {
      out.writeBoolean(truth);
    } else {
      general.writerOf(value).write(out, value);
    }
  }

  private void writeMap(Map<?, ?> map) {
    out.enter();
    out.writeByte(Heads.MAP);
    map.forEach(this);
    out.writeByte(Heads.END);
    out.leave();
  }

  /** Writes one entry. The JIT could not do without an iterator for each map, as it recurses. */
  @Override
  public void accept(@Nullable Object key, @Nullable Object value) {
    try {
      if (key instanceof String text) {
        out.writeKey(text);
      } else {
        general.writeOtherKey(out, key);
      }
      write(value);
    } catch (RuntimeException e) {
      throw Failure.of(e).inEntry(key, 0);
    }
  }

  private void writeList(List<?> list) {
    out.enter();
    int count = list.size();
    out.beginList(count);
    for (int i = 0; i < count; i++) {
      try {
        write(list.get(i));
      } catch (RuntimeException e) {
        throw Failure.of(e).inElement(i);
      }
    }
    out.leave();
  }
}
