package io.binformat.internal.codec;

import static java.util.Objects.requireNonNull;

import io.binformat.BinCodec;
import io.binformat.internal.go.Input;
import io.binformat.internal.io.Failure;
import io.binformat.internal.io.Kinds;
import io.binformat.internal.model.JavaType;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The {@link BinCodec}s of one mapper, by class and by kind. */
public final class CustomCodecs {
  public static final int VALUE_MEMORY_BYTES = 32;

  private final List<BinCodec<?>> all;
  private final Map<Class<?>, BinCodec<?>> byClass = new LinkedHashMap<>();
  private final Map<Integer, BinCodec<?>> byKind = new HashMap<>();

  public CustomCodecs(List<BinCodec<?>> codecs) {
    this.all = List.copyOf(codecs);
    for (BinCodec<?> codec : all) {
      if (byClass.put(codec.type(), codec) != null) {
        throw Failure.unmappable(
            "Two codecs are registered for " + codec.type().getName() + "; keep one");
      }
      if (codec.kind() != Kinds.BYTES) {
        claim(codec.kind(), codec);
      }
      codec.aliases().forEach(alias -> claim(alias, codec));
    }
  }

  private void claim(int kind, BinCodec<?> codec) {
    if (kind < Kinds.FIRST_CUSTOM) {
      throw Failure.unmappable(
          "The codec for "
              + codec.type().getName()
              + " has the kind "
              + kind
              + ", but a custom kind is 128 or more");
    }
    BinCodec<?> other = byKind.put(kind, codec);
    if (other != null && !other.equals(codec)) {
      throw Failure.unmappable(
          "The codecs for "
              + other.type().getName()
              + " and "
              + codec.type().getName()
              + " both have the kind "
              + kind);
    }
  }

  public List<BinCodec<?>> all() {
    return all;
  }

  /** The codec for a type, or else for its closest supertype. */
  public @Nullable BinCodec<?> forType(JavaType type) {
    BinCodec<?> best = null;
    for (BinCodec<?> codec : all) {
      if (codec.type().isAssignableFrom(type.boxed())
          && (best == null || best.type().isAssignableFrom(codec.type()))) {
        best = codec;
      }
    }
    return best;
  }

  /** The codec for a kind that was read. Without one, the payload cannot even be skipped. */
  public BinCodec<?> forKind(int kind) {
    BinCodec<?> codec = byKind.get(kind);
    if (codec == null) {
      throw Failure.malformed(
          "Expected a known kind but found "
              + kind
              + "; if it is a custom kind, register its BinCodec");
    }
    return codec;
  }

  public @Nullable BinCodec<?> find(int kind) {
    return byKind.get(kind);
  }

  /** Has a codec read one value. */
  public static Object read(BinCodec<?> codec, Input in) {
    in.charge(VALUE_MEMORY_BYTES);
    return requireNonNull(codec.read(in), "its codec returned null");
  }

  /** A codec serves the subclasses of its type, and so may read another than the one declared. */
  public static Object checked(JavaType target, BinCodec<?> codec, Object value) {
    if (!target.boxed().isInstance(value)) {
      throw Failure.mismatch(
          "Expected "
              + target
              + " but the codec for "
              + codec.type().getName()
              + " read a "
              + value.getClass().getName());
    }
    return value;
  }
}
