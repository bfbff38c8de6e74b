package io.binformat.internal.compact.read;

import io.binformat.BinCodec;
import io.binformat.internal.codec.CustomCodecs;
import io.binformat.internal.compact.BigNumbers;
import io.binformat.internal.compact.CompactInput;
import io.binformat.internal.compact.Heads;
import io.binformat.internal.compact.Moments;
import io.binformat.internal.compact.Name;
import io.binformat.internal.io.Budget;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.MapModel;
import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads whatever the wire holds, into the JDK's own classes. No name on the wire picks a class. */
class AnyReader extends ValueReader {
  static final int BOX_BYTES = 24;

  private final MapReader maps;
  private final CustomCodecs codecs;

  AnyReader(Readers readers) {
    super(JavaType.OBJECT, "a value");
    JavaType any = JavaType.OBJECT;
    this.codecs = readers.settings.codecs();
    this.maps =
        new MapReader(
            new MapModel(
                JavaType.of(Map.class),
                any,
                any,
                count -> new LinkedHashMap<>(count + (count + 2) / 3)),
            this,
            this,
            readers);
  }

  @Override
  final @Nullable Object readAfter(CompactInput in, int head) {
    if (head < Heads.SHORT_STRING) {
      return head;
    } else if (head >> 4 == Heads.POSITIVE >> 4 && in.isLong(head)) {
      in.charge(BOX_BYTES);
      return smallest(in.readLong(head));
    } else if (head == Heads.MAP) {
      return maps.readMap(in);
    } else if (Heads.isList(head)) {
      return Elements.toList(in, head, this);
    } else if (Heads.isString(head)) {
      return readText(in, head);
    }
    return head == Heads.NULL ? null : readRare(in, head);
  }

  private Object readRare(CompactInput in, int head) {
    if (head == Heads.FALSE || head == Heads.TRUE) {
      return head == Heads.TRUE;
    } else if (Heads.isRecord(head)) {
      return readRecord(in, head);
    } else if (Heads.isPacked(head)) {
      return Elements.toList(in, head, this);
    }
    in.charge(BOX_BYTES);
    return Heads.isInteger(head) ? readBig(in, head) : readTyped(in, head);
  }

  @Override
  boolean keepsStrings() {
    return true;
  }

  @Override
  boolean takesTextKeys() {
    return false;
  }

  Object readText(CompactInput in, int head) {
    return in.readString(head);
  }

  Object readRecord(CompactInput in, int head) {
    return maps.readRecord(in, head);
  }

  Object readBig(CompactInput in, int head) {
    return smallest(BigNumbers.readInteger(in, head));
  }

  /** Reads a value whose head says more than JSON's text would. */
  private Object readTyped(CompactInput in, int head) {
    return switch (head) {
      case Heads.FLOAT32 -> in.readFloat32();
      case Heads.FLOAT64, Heads.THOUSANDTHS -> in.readFloat64(head);
      case Heads.DECIMAL -> BigNumbers.readDecimal(in);
      case Heads.BYTES -> in.readBinary();
      case Heads.INSTANT -> Moments.readInstant(in);
      case Heads.UUID -> in.readUuid();
      case Heads.DATE -> Moments.readDate(in);
      case Heads.LOCAL_TIME -> Moments.readLocalTime(in);
      case Heads.OFFSET_TIME -> Moments.readOffsetTime(in);
      case Heads.REGISTERED -> ofKind(in, in.readKind(), in.readBinary());
      default -> throw in.unexpected(head, "a value");
    };
  }

  /** Without its codec, a registered kind is its bytes. */
  Object ofKind(Budget budget, int kind, byte[] bytes) {
    BinCodec<?> codec = codecs.find(kind);
    return codec == null ? bytes : CustomReader.readWith(codec, budget, bytes);
  }

  @Override
  Object keyOf(CompactInput in, Name name) {
    return name.text();
  }

  private static Object smallest(long value) {
    return (int) value == value ? (Object) (int) value : (Object) value;
  }

  private static Object smallest(BigInteger value) {
    return value.bitLength() < Long.SIZE ? smallest(value.longValue()) : value;
  }
}
