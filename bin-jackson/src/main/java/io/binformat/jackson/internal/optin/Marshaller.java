package io.binformat.jackson.internal.optin;

import static java.util.Objects.requireNonNull;

import io.binformat.BinBytes;
import io.binformat.BinCodec;
import io.binformat.internal.go.Input;
import io.binformat.internal.go.Output;
import io.binformat.internal.io.Failure;
import io.binformat.internal.io.Kinds;
import io.binformat.internal.mapper.Mapper;
import io.binformat.internal.model.Direction;
import io.binformat.internal.model.FieldIntrospector;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.JdkTypes;
import io.binformat.internal.model.Models;
import io.binformat.internal.model.TypeModel;
import java.lang.reflect.Executable;
import java.util.Arrays;
import java.util.Base64;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A {@link BinCodec} or a {@link BinBytes} pair, either of which replaces JSON for its class. */
public final class Marshaller {
  private final Class<?> type;
  private final int kind;
  private final Set<Integer> aliases;
  private final Function<Object, byte[]> toBytes;
  private final Function<byte[], Object> fromBytes;

  private Marshaller(
      Class<?> type,
      int kind,
      Set<Integer> aliases,
      Function<Object, byte[]> toBytes,
      Function<byte[], Object> fromBytes) {
    this.type = type;
    this.kind = kind;
    this.aliases = aliases;
    this.toBytes = toBytes;
    this.fromBytes = fromBytes;
  }

  public static @Nullable Marshaller find(Class<?> raw, Direction direction, Mapper settings) {
    for (BinCodec<?> each : settings.settings().codecs().all()) {
      // Asked first, since a JavaType cannot be made of every class that Jackson meets.
      if (raw.isPrimitive() || each.type().isAssignableFrom(raw)) {
        JavaType type = JavaType.of(raw);
        BinCodec<?> codec = settings.settings().codecs().forType(type);
        return codec == null ? null : of(codec, type.boxed(), settings);
      }
    }
    if (hasPair(raw)
        && new Models(new FieldIntrospector(), Map.of()).of(JavaType.of(raw), direction)
            instanceof TypeModel.SelfMarshalled pair) {
      return new Marshaller(raw, Kinds.BYTES, Set.of(), pair.toBytes(), pair.fromBytes());
    }
    return null;
  }

  private static boolean hasPair(@Nullable Class<?> type) {
    return type != null
        && !JdkTypes.isJdk(type)
        && (Stream.<Executable>concat(
                    Stream.of(type.getDeclaredMethods()), Stream.of(type.getDeclaredConstructors()))
                .anyMatch(member -> member.isAnnotationPresent(BinBytes.class))
            || hasPair(type.getSuperclass()));
  }

  private static <T> Marshaller of(BinCodec<T> codec, Class<?> type, Mapper settings) {
    return new Marshaller(
        type,
        codec.kind(),
        codec.aliases(),
        value -> {
          Output out = new Output(settings.pool(), settings.limits().maxDepth());
          try {
            codec.write(out, codec.type().cast(value));
            return Arrays.copyOf(out.buffer(), out.position());
          } finally {
            out.release();
          }
        },
        bytes -> {
          Input in = new Input(bytes, 0, bytes.length, settings.limits());
          Object value = requireNonNull(codec.read(in), "its codec returned null");
          in.expectEnd();
          return value;
        });
  }

  public int kind() {
    return kind;
  }

  public byte[] write(Object value) {
    try {
      return toBytes.apply(value);
    } catch (RuntimeException e) {
      throw Failure.of(e).toException();
    }
  }

  /**
   * Reads the string that the bytes mean.
   *
   * @param base64 null if the value is no string
   * @param found the kind on the wire, unless Jackson has buffered the value
   */
  public Object read(@Nullable String base64, @Nullable Integer found) {
    try {
      if (base64 == null) {
        throw Failure.mismatch("Expected the bytes of a " + type.getName() + " but found none");
      }
      if (found != null && found != kind && !aliases.contains(found)) {
        throw Failure.mismatch(
            "Expected the kind " + kind + " for " + type.getName() + " but found " + found);
      }
      return type.cast(fromBytes.apply(Base64.getDecoder().decode(base64)));
    } catch (RuntimeException e) {
      throw Failure.of(e).toException();
    }
  }
}
