package io.binformat.jackson.internal.read;

import io.binformat.internal.codec.Footprint;
import io.binformat.internal.compact.BigNumbers;
import io.binformat.internal.compact.CompactInput;
import io.binformat.internal.compact.Fields;
import io.binformat.internal.compact.Heads;
import io.binformat.internal.compact.PackedList;
import io.binformat.internal.compact.Shape;
import io.binformat.internal.compact.Texts;
import io.binformat.jackson.internal.codec.Profile;
import io.binformat.jackson.internal.tokens.ReadLevel;
import io.binformat.jackson.internal.tokens.TokenReader;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads a value that has no class as maps, lists, strings and the smallest of the usual numbers.
 */
public final class UntypedReader extends ValueReader {
  private static final int BOX_BYTES = 24;

  private UntypedReader(Handler handler) {
    super(handler);
  }

  public static Maker standingFor(LeafReaders.Probe probe, Profile profile) {
    BigInteger big = BigInteger.TEN.pow(30);
    Object read =
        new LeafReaders.Sampling(probe, profile, false)
            .parse("{\"a\":[1,3000000000," + big + ",1.5,\"\"]}");
    boolean isUsual =
        read instanceof LinkedHashMap<?, ?> map
            && map.get("a") instanceof ArrayList<?> list
            && list.equals(List.of(1, 3_000_000_000L, big, 1.5, ""));
    return isUsual ? UntypedReader::new : Maker.NONE;
  }

  @Override
  public @Nullable Object read(ReadCall call, ReadLevel level, int head) throws Exception {
    if (head == Heads.NULL || call.isBuffered()) {
      return readUnusual(call, level, head);
    }
    return value(call, call.in, head, call.bounds.depth() - level.depth);
  }

  /** No deserializer takes part, so this needs no levels. */
  private static @Nullable Object value(ReadCall call, CompactInput in, int head, int depthLeft) {
    if (in.isLong(head)) {
      in.charge(BOX_BYTES);
      return smallest(in.readLong(head));
    } else if (Heads.isString(head)) {
      return bounded(in.readString(head), call.bounds.stringLength());
    } else if (head == Heads.NULL) {
      return null;
    } else if (!Fields.begins(head) && !Heads.isList(head) && !Heads.isPacked(head)) {
      return scalar(call, in, head);
    } else if (depthLeft <= 0) {
      throw ReadCall.giveUp("The value is deeper than the mapper allows");
    }
    in.enter();
    Object container =
        head == Heads.MAP
            ? map(call, in, depthLeft - 1)
            : Heads.isList(head)
                ? list(call, in, in.beginList(head), depthLeft - 1)
                : Heads.isRecord(head)
                    ? record(call, in, in.shape(in.beginRecord(head)), depthLeft - 1)
                    : packed(call, in, new PackedList(in, head));
    in.leave();
    return container;
  }

  private static Object map(ReadCall call, CompactInput in, int depthLeft) {
    in.charge(MapReader.LINKED_MAP.byteCount(1));
    LinkedHashMap<String, @Nullable Object> map = new LinkedHashMap<>();
    for (int head = in.readByte(); head != Heads.END; head = in.readByte()) {
      in.charge(MapReader.LINKED_MAP.elementBytes());
      String key = Heads.isString(head) ? in.readString(head) : TokenReader.keyText(in, head);
      map.put(bounded(key, call.bounds.nameLength()), value(call, in, in.readByte(), depthLeft));
    }
    return map;
  }

  private static Object record(ReadCall call, CompactInput in, Shape shape, int depthLeft) {
    in.charge(MapReader.LINKED_MAP.byteCount(shape.size() + 1));
    in.chargeRepeated(shape.charCount());
    LinkedHashMap<String, @Nullable Object> map = new LinkedHashMap<>();
    for (int i = 0; i < shape.size(); i++) {
      if (!in.takeAbsent()) {
        map.put(
            bounded(shape.name(i).text(), call.bounds.nameLength()),
            value(call, in, in.readByte(), depthLeft));
      }
    }
    return map;
  }

  private static Object list(ReadCall call, CompactInput in, int count, int depthLeft) {
    boolean isOpen = count == CompactInput.OPEN;
    in.charge(isOpen ? Footprint.GROWING_LIST.emptyBytes() : Footprint.LIST.byteCount(count));
    ArrayList<@Nullable Object> list = isOpen ? new ArrayList<>() : new ArrayList<>(count);
    for (int i = 0; isOpen ? !in.takeEnd() : i < count; i++) {
      in.charge(isOpen ? Footprint.GROWING_LIST.elementBytes() : 0);
      list.add(value(call, in, in.readByte(), depthLeft));
    }
    return list;
  }

  private static Object packed(ReadCall call, CompactInput in, PackedList packed) {
    in.charge(Footprint.LIST.byteCount(packed.count()) + (long) BOX_BYTES * packed.count());
    ArrayList<@Nullable Object> list = new ArrayList<>(packed.count());
    for (int i = 0; i < packed.count(); i++) {
      CompactInput element = packed.nextAsValue();
      list.add(value(call, element, element.readByte(), 0));
    }
    return list;
  }

  private static Object scalar(ReadCall call, CompactInput in, int head) {
    if (head == Heads.TRUE || head == Heads.FALSE) {
      return head == Heads.TRUE;
    }
    in.charge(BOX_BYTES);
    if (head == Heads.FLOAT64 || head == Heads.THOUSANDTHS || head == Heads.FLOAT32) {
      // A float32 means its own few digits.
      double value =
          head == Heads.FLOAT32 ? Double.parseDouble(Texts.read(in, head)) : in.readFloat64(head);
      return Double.isFinite(value) ? (Object) value : Double.toString(value);
    } else if (head != Heads.DECIMAL && !Heads.isInteger(head)) {
      return bounded(Texts.read(in, head), call.bounds.stringLength());
    }
    BigDecimal number =
        head == Heads.DECIMAL
            ? BigNumbers.readDecimal(in)
            : new BigDecimal(BigNumbers.readInteger(in, head));
    String digits = bounded(number.toString(), call.bounds.numberLength());
    if (number.scale() != 0) {
      return Double.valueOf(digits);
    }
    return number.unscaledValue().bitLength() < Long.SIZE
        ? smallest(number.longValue())
        : number.unscaledValue();
  }

  private static Object smallest(long value) {
    return (int) value == value ? (Object) (int) value : (Object) value;
  }

  private static String bounded(String text, int maxLength) {
    if (text.length() > maxLength) {
      throw ReadCall.giveUp("A name, a string or a number is longer than the mapper allows");
    }
    return text;
  }
}
