package io.binformat.spring.redis.internal;

import io.binformat.BinException;
import io.binformat.BinMapper;
import io.binformat.internal.model.HibernateProxies;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.spi.BodyType;
import io.binformat.internal.spi.CoreFormat;
import io.binformat.internal.spi.Framing;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The bytes of cache entries. An entry is one compact message: a list of a {@link Fingerprint} and
 * the value. The fingerprint only picks among the types that the caller allows.
 */
public final class Entries {
  /** The start of a message, a list of two, and an integer of eight bytes. */
  private static final byte[] HEADS = {0x61, (byte) 0xb2, (byte) 0xc7};

  private static final int PREFIX_BYTES = HEADS.length + Long.BYTES;

  private final CoreFormat format;
  private final DeepComparison comparison;
  private final Instances instances;
  private final Map<JavaType, byte[]> prefixes = new ConcurrentHashMap<>();
  private final boolean verifiesReads;

  public Entries(BinMapper settings) {
    this(settings, false);
  }

  private Entries(BinMapper settings, boolean verifiesReads) {
    this.verifiesReads = verifiesReads;
    this.format = CoreFormat.byFields(settings);
    this.comparison = new DeepComparison(format);
    this.instances = new Instances(format.models());
  }

  /**
   * For settings that may lack a codec or a hierarchy which the writer had. An entry could then
   * read as another value, so it counts only if that value gives the same bytes.
   */
  public static Entries withPartialSettings(BinMapper settings) {
    return new Entries(settings, true);
  }

  static boolean isCompact(byte[] entry) {
    return entry.length > PREFIX_BYTES
        && Arrays.equals(entry, 0, HEADS.length, HEADS, 0, HEADS.length);
  }

  /**
   * Writes a value as the first of the types that gives it back whole. Reading it back is the one
   * test that misses nothing: a subclass, an untyped number, a constructor that changes a field.
   */
  public byte[] write(Object value, List<JavaType> types) {
    List<String> problems = new ArrayList<>();
    Object entity = HibernateProxies.unwrap(value);
    List<JavaType> possible = types.stream().filter(it -> it.boxed().isInstance(entity)).toList();
    for (JavaType type : possible) {
      try {
        byte[] entry = write(entity, type);
        Object copy = read(entry, type);
        DeepComparison.Difference difference = comparison.compare(entity, copy);
        if (difference != null) {
          problems.add("as " + type + ", " + difference);
        } else if (suitsEveryMethod(copy, entity, possible)) {
          return entry;
        } else {
          problems.add(
              "as %s, it does not fit all of %s; give their methods caches of their own"
                  .formatted(type, possible));
        }
      } catch (BinException | Unreadable e) {
        // A list of one thing does not fit a list of another, which is not worth a word.
        if (!(e.getCause() instanceof ClassCastException)) {
          problems.add("as " + type + ", " + e.getMessage());
        }
      }
    }
    throw new NotWhole(
        problems.isEmpty()
            ? "its caching methods return only " + types
            : String.join(". Or ", problems));
  }

  private byte[] write(Object value, JavaType type) {
    return format.write(
        value,
        BodyType.of(type),
        format.open(Framing.MESSAGE),
        (message, size) -> entry(type, message, size));
  }

  /** Any method whose type the value has may have returned it, and then needs that type back. */
  private boolean suitsEveryMethod(Object copy, Object value, List<JavaType> types) {
    return types.size() == 1
        || types.stream().allMatch(it -> instances.is(copy, it) || !instances.is(value, it));
  }

  public Object read(byte[] entry, List<JavaType> types) {
    for (JavaType type : types) {
      if (entry.length > PREFIX_BYTES
          && Arrays.equals(entry, 0, PREFIX_BYTES, prefix(type), 0, PREFIX_BYTES)) {
        return read(entry, type);
      }
    }
    throw new Unreadable("it was not written for any of " + types + " as they are now");
  }

  private Object read(byte[] entry, JavaType type) {
    byte[] message = Arrays.copyOfRange(entry, PREFIX_BYTES - 1, entry.length);
    message[0] = HEADS[0];
    try {
      Object value = format.read(message, BodyType.of(type));
      if (value == null) {
        throw new Unreadable("it reads as null");
      }
      if (verifiesReads && !Arrays.equals(entry, write(value, type))) {
        throw new Unreadable("it may need the settings of a BinMapperCustomizer");
      }
      return value;
    } catch (BinException e) {
      throw new Unreadable(String.valueOf(e.getMessage()));
    }
  }

  private byte[] entry(JavaType type, byte[] message, int byteCount) {
    return ByteBuffer.allocate(PREFIX_BYTES + byteCount - 1)
        .put(prefix(type))
        .put(message, 1, byteCount - 1)
        .array();
  }

  private byte[] prefix(JavaType type) {
    return prefixes.computeIfAbsent(
        type,
        unused ->
            ByteBuffer.allocate(PREFIX_BYTES)
                .put(HEADS)
                .putLong(Fingerprint.of(type, format.models()))
                .array());
  }

  /** A value that the compact form would change. */
  static final class NotWhole extends RuntimeException {
    private static final long serialVersionUID = 1L;

    NotWhole(String reason) {
      super(reason, null, false, false);
    }
  }

  /** An entry that is to be a miss. */
  static final class Unreadable extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Unreadable(String reason) {
      super(reason, null, false, false);
    }
  }
}
