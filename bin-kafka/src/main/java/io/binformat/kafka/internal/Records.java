package io.binformat.kafka.internal;

import io.binformat.BinMapper;
import java.lang.reflect.Type;
import org.apache.kafka.common.utils.Bytes;
import org.jspecify.annotations.Nullable;

/** Turns values into the bytes of records, and records of either format into values. */
public abstract class Records {
  /** No JSON text begins with it. */
  static final byte COMPACT_START = 0x61;

  Records() {}

  /** Follows a Jackson mapper if there is one, and otherwise the settings' own rules. */
  public static Records of(BinMapper settings, @Nullable Object jsonMapper) {
    return jsonMapper == null
        ? new FieldRecords(settings)
        : new JacksonRecords(settings, jsonMapper);
  }

  /** Takes the declared type, if there is one. Bytes are a record already. */
  public final byte[] write(Object value, @Nullable Type type) {
    if (value instanceof Bytes wrapped) {
      return wrapped.get();
    }
    return value instanceof byte[] bytes ? bytes : writeCompact(value, type);
  }

  public final @Nullable Object read(byte[] bytes, Type type) {
    if (type == byte[].class) {
      return bytes;
    }
    if (type == Bytes.class) {
      return Bytes.wrap(bytes);
    }
    return bytes.length > 0 && bytes[0] == COMPACT_START
        ? readCompact(bytes, type)
        : readJson(bytes, type);
  }

  abstract byte[] writeCompact(Object value, @Nullable Type type);

  abstract @Nullable Object readCompact(byte[] bytes, Type type);

  abstract @Nullable Object readJson(byte[] bytes, Type type);
}
