package io.binformat.jackson.internal.read;

import io.binformat.internal.compact.CompactInput;
import io.binformat.internal.compact.Fields;
import io.binformat.internal.compact.Heads;
import io.binformat.internal.compact.Skipper;
import io.binformat.internal.io.Budget;
import io.binformat.jackson.internal.codec.Report;
import io.binformat.jackson.internal.tokens.ReadLevel;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Reads a value whose class is named by a type id: in any of its properties, or around it. */
public abstract class SubtypeReader extends ValueReader {
  private final @Nullable String property;
  private final Map<String, BeanReader> subtypes = new ConcurrentHashMap<>();

  /** Takes the property that has the id, or null where the id is the name in a wrapping object. */
  protected SubtypeReader(Handler handler, @Nullable String property) {
    super(handler);
    this.property = property;
  }

  /** Null unless the id is the name of a subtype that can be generated. */
  protected abstract @Nullable BeanReader find(ReadCall call, String id) throws Exception;

  private @Nullable BeanReader subtypeOf(ReadCall call, @Nullable Object id) throws Exception {
    if (!(id instanceof String text)) {
      return null;
    }
    BeanReader subtype = subtypes.get(text);
    if (subtype == null) {
      subtype = find(call, text);
      if (subtype != null && subtypes.size() < 1024) {
        subtypes.put(text, subtype);
      }
    }
    return subtype;
  }

  @Override
  public final @Nullable Object read(ReadCall call, ReadLevel outer, int head) throws Exception {
    if (!Fields.begins(head)) {
      return readUnusual(call, outer, head);
    }
    CompactInput in = call.in;
    CompactInput.Mark start = in.mark();
    Budget.Balance balance = in.balance();
    ReadLevel level = call.inside(outer);
    level.beginObject(in, head);
    Object name = level.nextName(in);
    if (property == null) {
      BeanReader subtype = subtypeOf(call, name);
      if (subtype != null && Fields.begins(in.peek())) {
        return readWrapped(call, level, subtype);
      }
    }
    boolean isFirst = true;
    for (; property != null && name != null && !name.equals(property); name = level.nextName(in)) {
      isFirst = false;
      Skipper.skip(in);
    }
    int idAt = in.offset();
    BeanReader subtype =
        property != null && name != null && Heads.isString(in.peek())
            ? subtypeOf(call, in.readStringOrName(in.readByte()))
            : null;
    in.restore(balance);
    in.reset(start);
    if (subtype == null) {
      return readUnusual(call, outer, head);
    }
    // Where the subtype's reader hands the object over, Jackson does its own buffering.
    int before = call.bufferedUntil;
    call.bufferedUntil = isFirst ? before : Math.max(before, idAt);
    Object value = subtype.read(call, outer, head, this);
    call.bufferedUntil = before;
    return value;
  }

  private @Nullable Object readWrapped(ReadCall call, ReadLevel level, BeanReader subtype)
      throws Exception {
    Object own = subtype.facts.deserializer();
    ValueReader place = new BeanReader.Place(new Handler(own, null, own, false, true), subtype);
    Object value = place.read(call, level, call.in.readByte());
    if (value == null || level.nextName(call.in) != null) {
      throw ReadCall.giveUp("Expected one value under the type id");
    }
    call.leave();
    return value;
  }

  @Override
  public final void explain(ReadCall call, Report report, String place) throws IOException {
    report.byValue(place);
  }
}
