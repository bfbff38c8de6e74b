package io.binformat.internal.go.write;

import io.binformat.internal.go.Output;
import io.binformat.internal.go.WireType;
import io.binformat.internal.io.Failure;
import io.binformat.internal.io.Kinds;
import io.binformat.internal.io.Literal;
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
  private static final Literal MAP = WireType.map(WireType.STRING, WireType.ANY).literal();
  private static final Literal LIST = WireType.sequence(0, WireType.ANY).literal();

  private final Output out;
  private final AnyWriter general;

  UntypedWriter(Output out, AnyWriter general) {
    this.out = out;
    this.general = general;
  }

  void write(@Nullable Object value) {
    if (value instanceof Integer number) {
      out.writeByte(Kinds.INT32);
      out.writeInt(number);
    } else if (value instanceof String text) {
      out.writeByte(Kinds.STRING);
      out.writeString(text);
    } else if (value == null) {
      out.write(Literal.NULL);
    } else if (value.getClass() == LinkedHashMap.class
        && hasStringKeys((LinkedHashMap<?, ?>) value)) {
      writeMap((LinkedHashMap<?, ?>) value);
    } else if (value.getClass() == ArrayList.class) {
      writeList((ArrayList<?>) value);
    } else if (value instanceof Long number) {
      out.writeByte(Kinds.INT64);
      out.writeVarInt(number);
    } else if (value instanceof Double number) {
      out.writeByte(Kinds.FLOAT64);
      out.writeDouble(number);
    } else if (value instanceof Boolean truth) {
      out.writeByte(Kinds.BOOL);
      out.writeBoolean(truth);
    } else {
      general.writeByClass(out, value);
    }
  }

  private static boolean hasStringKeys(Map<?, ?> map) {
    for (Map.Entry<?, ?> entry : map.entrySet()) {
      if (!(entry.getKey() instanceof String)) {
        return false;
      }
    }
    return true;
  }

  private void writeMap(Map<?, ?> map) {
    out.enter();
    out.write(MAP);
    out.writeVarInt(map.size());
    map.forEach(this);
    out.leave();
  }

  /**
   * Writes one entry. An iterator would be allocated for each map, since the JIT cannot see through
   * the recursion.
   */
  @Override
  public void accept(Object key, @Nullable Object value) {
    try {
      out.writeString((String) key);
      write(value);
    } catch (RuntimeException e) {
      throw Failure.of(e).inEntry(key, 0);
    }
  }

  private void writeList(List<?> list) {
    out.enter();
    out.write(LIST);
    int count = list.size();
    out.writeVarInt(count);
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
