package io.binformat.jackson.internal.read;

import io.binformat.internal.compact.CompactInput;
import io.binformat.internal.compact.Fields;
import io.binformat.internal.compact.Heads;
import io.binformat.jackson.internal.generated.Profile;
import io.binformat.jackson.internal.tokens.ReadLevel;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads a value that has no class as maps, lists, strings and the smallest of the usual numbers.
 */
public final class UntypedReader extends ValueReader {
  private static final int BOX_BYTES = 24;

  private final ValueReader strings;
  private final ValueReader maps;
  private final ValueReader lists;

  private UntypedReader(Handler handler) {
    super(handler);
    Object plain = handler.deserializer();
    Handler inner = new Handler(plain, null, plain, false, true);
    UntypedReader content = handler.equals(inner) ? this : new UntypedReader(inner);
    this.strings = LeafReaders.ofStrings(handler);
    this.maps = new MapReader(handler, null, null, String.class, content);
    this.lists = new ListReader(handler, content, Object.class, null, false);
  }

  public static LeafReaders.Maker standingFor(LeafReaders.Probe probe, Profile profile) {
    Object read =
        new LeafReaders.Sampling(probe, profile, false).parse("{\"a\":[1,3000000000,1.5,\"\"]}");
    boolean isUsual =
        read instanceof LinkedHashMap<?, ?> map
            && map.get("a") instanceof ArrayList<?> list
            && list.equals(List.of(1, 3_000_000_000L, 1.5, ""));
    return isUsual ? UntypedReader::new : LeafReaders.NONE;
  }

  @Override
  public @Nullable Object read(ReadCall call, ReadLevel level, int head) throws Exception {
    CompactInput in = call.in;
    if (in.isLong(head)) {
      in.charge(BOX_BYTES);
      long value = in.readLong(head);
      return (int) value == value ? (Object) (int) value : (Object) value;
    } else if (Heads.isString(head)) {
      return strings.read(call, level, head);
    } else if (Fields.begins(head)) {
      return maps.read(call, level, head);
    } else if (Heads.isList(head)) {
      return lists.read(call, level, head);
    } else if (head == Heads.TRUE || head == Heads.FALSE) {
      return head == Heads.TRUE;
    } else if ((head != Heads.FLOAT64 && head != Heads.THOUSANDTHS) || call.isBuffered()) {
      return readUnusual(call, level, head);
    }
    int start = in.position() - 1;
    in.charge(BOX_BYTES);
    double value = in.readFloat64(head);
    return Double.isFinite(value) ? (Object) value : readAgain(call, level, start);
  }
}
