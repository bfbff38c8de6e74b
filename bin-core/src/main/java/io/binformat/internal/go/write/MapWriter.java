package io.binformat.internal.go.write;

import io.binformat.internal.codec.Sequences;
import io.binformat.internal.codec.Settings;
import io.binformat.internal.go.Output;
import io.binformat.internal.go.WireType;
import io.binformat.internal.io.Failure;
import io.binformat.internal.io.Kinds;
import io.binformat.internal.io.Literal;
import io.binformat.internal.model.MapModel;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Writes a map. Keys and values are each declared as any where their own type will not do. */
final class MapWriter extends ValueWriter {
  private static final ValueWriter STRING_KEY = ScalarWriters.string();

  private final ValueWriter key;
  private final ValueWriter value;
  private final boolean keysAlwaysAny;
  private final boolean valuesAlwaysAny;
  private final boolean canonical;
  private final Consumer<Object> check;
  private final Literal typeBytesWithStringKeys;

  MapWriter(MapModel model, ValueWriter key, ValueWriter value, Settings settings) {
    super(WireType.map(declared(key, settings), declared(value, settings)));
    this.check = model.check();
    this.key = key;
    this.value = value;
    this.keysAlwaysAny = type.key().kind() == Kinds.ANY;
    this.valuesAlwaysAny = type.element().kind() == Kinds.ANY;
    this.canonical = settings.canonical();
    this.typeBytesWithStringKeys = WireType.map(WireType.STRING, type.element()).literal();
  }

  private static WireType declared(ValueWriter writer, Settings settings) {
    return !settings.isPlain() && writer.type.kind() == Kinds.STRUCT ? WireType.ANY : writer.type;
  }

  @Override
  boolean varies() {
    return true;
  }

  @Override
  boolean fits(Object map) {
    for (Map.Entry<?, ?> entry : ((Map<?, ?>) map).entrySet()) {
      if (!(keysAlwaysAny || fits(key, entry.getKey()))
          || !(valuesAlwaysAny || fits(value, entry.getValue()))) {
        return false;
      }
    }
    return true;
  }

  private static boolean fits(ValueWriter writer, @Nullable Object each) {
    return each != null && writer.fits(each);
  }

  @Override
  public void writeDescribed(Output out, @Nullable Object nullable) {
    if (nullable == null) {
      out.write(Literal.NULL);
      return;
    }
    Map<?, ?> map = (Map<?, ?>) nullable;
    // An untyped map nearly always has string keys, and saying so once saves a byte for each.
    boolean stringKeys = key instanceof AnyWriter;
    boolean keysFit = true;
    boolean valuesFit = true;
    for (Map.Entry<?, ?> entry : map.entrySet()) {
      stringKeys &= entry.getKey() instanceof String;
      keysFit &= keysAlwaysAny || fits(key, entry.getKey());
      valuesFit &= valuesAlwaysAny || fits(value, entry.getValue());
    }
    if (keysFit && valuesFit) {
      out.write(stringKeys ? typeBytesWithStringKeys : typeBytes);
    } else {
      WireType keyType = stringKeys ? WireType.STRING : keysFit ? type.key() : WireType.ANY;
      out.write(WireType.map(keyType, valuesFit ? type.element() : WireType.ANY).literal());
    }
    write(
        out,
        map,
        stringKeys ? STRING_KEY : key,
        !stringKeys && (keysAlwaysAny || !keysFit),
        valuesAlwaysAny || !valuesFit);
  }

  @Override
  void write(Output out, Object map) {
    write(out, (Map<?, ?>) map, key, keysAlwaysAny, valuesAlwaysAny);
  }

  private void write(
      Output out, Map<?, ?> map, ValueWriter keys, boolean describeKeys, boolean describeValues) {
    check.accept(map);
    out.enter();
    int count = map.size();
    out.writeVarInt(count);
    Sorter sorter = canonical ? new Sorter(out) : null;
    int index = 0;
    for (Map.Entry<?, ?> entry : map.entrySet()) {
      try {
        write(out, keys, entry.getKey(), describeKeys);
        write(out, value, entry.getValue(), describeValues);
      } catch (RuntimeException e) {
        throw Failure.of(e).inEntry(entry.getKey(), index);
      }
      index++;
      if (sorter != null) {
        sorter.endEntry();
      }
    }
    Sequences.checkCount(count, index);
    if (sorter != null) {
      sorter.sort();
    }
    out.leave();
  }

  private static void write(
      Output out, ValueWriter writer, @Nullable Object each, boolean described) {
    if (described) {
      writer.writeDescribed(out, each);
    } else {
      writer.writePayload(out, each);
    }
  }
}
