package io.binformat.jackson.internal.read;

import io.binformat.internal.codec.Footprint;
import io.binformat.internal.compact.CompactInput;
import io.binformat.internal.compact.Heads;
import io.binformat.internal.io.CollisionGuard;
import io.binformat.jackson.internal.codec.Report;
import io.binformat.jackson.internal.tokens.ReadLevel;
import java.io.IOException;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** Reads a collection, or an array of objects. */
public final class ListReader extends ValueReader {
  private static final Footprint OTHER_COLLECTION = new Footprint(256, 64);

  private final ValueReader element;
  private final Class<?> elementType;
  private final @Nullable Object instantiator;
  private final boolean isArray;
  private final boolean isCurrentValue;

  /** Takes Jackson's instantiator, unless that makes an {@code ArrayList} or an array. */
  public ListReader(
      Handler handler,
      ValueReader element,
      Class<?> elementType,
      @Nullable Object instantiator,
      boolean isArray) {
    super(handler);
    this.element = element;
    this.elementType = elementType;
    this.instantiator = instantiator;
    this.isArray = isArray;
    // Jackson has a deserializer of its own for strings, which does not say what it fills.
    this.isCurrentValue = !isArray && elementType != String.class;
  }

  @Override
  public @Nullable Object read(ReadCall call, ReadLevel outer, int head) throws Exception {
    if (!Heads.isList(head)) {
      return readUnusual(call, outer, head);
    }
    CompactInput in = call.in;
    ReadLevel level = call.inside(outer);
    int count = in.beginList(head);
    level.beginList(count);
    if (count == CompactInput.OPEN || instantiator != null || isArray) {
      return readOther(call, level, count);
    }
    in.charge(Footprint.LIST.byteCount(count));
    ArrayList<@Nullable Object> list = new ArrayList<>(count);
    level.owner = isCurrentValue ? list : null;
    for (int i = 0; i < count; i++) {
      list.add(element.read(call, level, call.nextHead(level, i)));
    }
    in.leave();
    return list;
  }

  @SuppressWarnings("unchecked") // Jackson's own deserializer fills it with any objects.
  private Object readOther(ReadCall call, ReadLevel level, int count) throws Exception {
    CompactInput in = call.in;
    Footprint footprint = instantiator == null ? Footprint.GROWING_LIST : OTHER_COLLECTION;
    in.charge(footprint.emptyBytes());
    Collection<@Nullable Object> all =
        instantiator == null
            ? new ArrayList<>()
            : (Collection<@Nullable Object>) call.createEmpty(instantiator);
    CollisionGuard guard =
        instantiator == null ? null : CollisionGuard.ofGrowing(all, elementType, in);
    level.owner = isCurrentValue ? all : null;
    for (int i = 0; count == CompactInput.OPEN ? !in.takeEnd() : i < count; i++) {
      in.charge(footprint.elementBytes());
      int start = in.position();
      Object value = element.read(call, level, call.nextHead(level, i));
      if (guard != null) {
        guard.admit(value, in.position() - start);
      }
      all.add(value);
    }
    in.leave();
    return isArray ? all.toArray((Object[]) Array.newInstance(elementType, all.size())) : all;
  }

  @Override
  public void explain(ReadCall call, Report report, String place) throws IOException {
    element.explain(call, report, Report.inside(place));
  }
}
