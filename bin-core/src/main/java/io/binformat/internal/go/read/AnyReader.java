package io.binformat.internal.go.read;

import io.binformat.BinStruct;
import io.binformat.internal.codec.CustomCodecs;
import io.binformat.internal.codec.Variants;
import io.binformat.internal.go.Input;
import io.binformat.internal.go.WireType;
import io.binformat.internal.io.Failure;
import io.binformat.internal.io.Kinds;
import io.binformat.internal.io.Literal;
import io.binformat.internal.io.Parsing;
import io.binformat.internal.model.Integers;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.JdkTypes;
import io.binformat.internal.model.MapModel;
import io.binformat.internal.model.SequenceModel;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads whatever the wire holds, into the JDK's own classes. No name on the wire picks a class. */
final class AnyReader extends ValueReader {
  private static final int BOX_BYTES = 24;
  private static final Literal STRING_TO_ANY = Literal.of(new byte[] {Kinds.STRING, Kinds.ANY});
  private static final Literal OF_ANY = Literal.of(new byte[] {1, 0, Kinds.ANY});

  private final Readers readers;

  /** Reads the parts of a container, which may be of any class whatever the target is. */
  private final AnyReader unrestricted;

  private final SequenceReader lists;
  private final MapReader maps;
  private final MapReader stringKeyedMaps;

  AnyReader(JavaType target, Readers described) {
    super(target, WireType.ANY);
    this.readers = described;
    this.unrestricted =
        target.raw() == Object.class ? this : new AnyReader(JavaType.OBJECT, described);
    JavaType any = JavaType.OBJECT;
    this.lists =
        new SequenceReader(
            new SequenceModel(JavaType.of(List.class), any, ArrayList::new),
            unrestricted,
            described.settings);
    MapModel map =
        new MapModel(
            JavaType.of(Map.class),
            any,
            any,
            count -> new LinkedHashMap<>(count + (count + 2) / 3));
    this.maps = new MapReader(map, unrestricted, unrestricted, described.settings);
    this.stringKeyedMaps =
        new MapReader(map, new ScalarReaders.StringReader(), unrestricted, described.settings);
  }

  @Override
  public @Nullable Object read(Input in) {
    return readDescribed(in);
  }

  @Override
  public @Nullable Object readDescribed(Input in) {
    if (target.raw() != Object.class) {
      return readAs(in, WireType.read(in));
    }
    // What a JSON document is mostly made of, without building its types.
    int kind = in.readKind();
    if (kind == Kinds.INT32) {
      in.charge(BOX_BYTES);
      return in.readInt();
    }
    if (kind == Kinds.MAP && in.match(STRING_TO_ANY)) {
      return stringKeyedMaps.read(in);
    }
    if (kind == Kinds.SLICE && in.match(OF_ANY)) {
      return lists.read(in);
    }
    return readAs(in, WireType.read(in, kind));
  }

  @Override
  Object convert(Input in, WireType found) {
    Class<?> raw = target.raw();
    if (raw == Object.class) {
      return readValue(in, found);
    }
    if (raw != BinStruct.class && !JdkTypes.isJdk(raw) && found.kind() < Kinds.FIRST_CUSTOM) {
      throw Variants.unconstructible(raw);
    }
    Object value =
        raw == Number.class && found.kind() == Kinds.STRING
            ? Parsing.decimal(in, in.readString())
            : readValue(in, found);
    if (!raw.isInstance(value)) {
      throw Failure.mismatch(
          "Expected "
              + target
              + " but found "
              + Objects.requireNonNullElse(Kinds.name(found.kind()), "a custom kind"));
    }
    return value;
  }

  private Object readValue(Input in, WireType found) {
    int kind = found.kind();
    in.charge(BOX_BYTES);
    return switch (kind) {
      case Kinds.STRING -> in.readString();
      case Kinds.BOOL -> in.readBoolean();
      case Kinds.INT32 -> in.readInt();
      case Kinds.INT, Kinds.INT64 -> in.readVarInt();
      case Kinds.FLOAT64 -> in.readDouble();
      case Kinds.MAP -> maps.convert(in, found);
      case Kinds.SLICE, Kinds.ARRAY ->
          found.element().kind() == Kinds.UINT8 ? readBytes(in, found) : lists.convert(in, found);
      case Kinds.STRUCT -> UntypedStruct.read(in, unrestricted, readers);
      default -> readRareValue(in, kind);
    };
  }

  private Object readRareValue(Input in, int kind) {
    return switch (kind) {
      case Kinds.INT8 -> (byte) in.readInteger(kind);
      case Kinds.INT16 -> (short) in.readInteger(kind);
      case Kinds.UINT8, Kinds.UINT16 -> (int) in.readInteger(kind);
      case Kinds.UINT32 -> in.readInteger(kind);
      case Kinds.UINT, Kinds.UINT64 -> unsigned(in.readVarInt());
      case Kinds.FLOAT32 -> in.readFloat();
      case Kinds.COMPLEX64, Kinds.COMPLEX128 -> NumberReaders.readComplex(in, kind);
      case Kinds.BIG_INT -> NumberReaders.readMagnitude(in);
      case Kinds.BYTES, Kinds.BIG_FLOAT, Kinds.BIG_RAT -> in.readBytes(in.readByteCount());
      default -> CustomCodecs.read(readers.settings.codecs().forKind(kind), in);
    };
  }

  private static byte[] readBytes(Input in, WireType found) {
    return in.readBytes(found.kind() == Kinds.ARRAY ? found.length() : in.readByteCount());
  }

  private static Object unsigned(long bits) {
    return bits >= 0 ? (Object) bits : Integers.toBigInteger(bits, true);
  }
}
