package io.binformat.internal.codec;

import io.binformat.Limits;
import io.binformat.internal.model.MapModel;
import io.binformat.internal.model.SequenceModel;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;

/**
 * The memory that a container is taken to cost, for {@link Limits#maxDecodedBytes}.
 *
 * @param emptyBytes without any element
 * @param elementBytes for each element or entry, less the objects that it refers to
 */
public record Footprint(int emptyBytes, int elementBytes) {
  public static final Footprint LIST = new Footprint(48, Long.BYTES);

  /** While it grows, it has its old array and one of half as many again. */
  public static final Footprint GROWING_LIST = new Footprint(96, 12);

  private static final Footprint LINKED_MAP = new Footprint(80, 56);
  private static final Footprint BYTES = new Footprint(48, 1);
  private static final Footprint LINKED_SET = new Footprint(96, 64);

  /** A deque or a queue starts with an array or with locks, however few its elements are. */
  private static final Footprint OTHER_COLLECTION = new Footprint(256, 64);

  /** Other maps may start with a table of 16, however few their entries are. */
  private static final Footprint OTHER_MAP = new Footprint(192, 56);

  public static Footprint of(SequenceModel model) {
    Class<?> raw = model.type().raw();
    if (raw.isArray() || raw.isAssignableFrom(ArrayList.class)) {
      return raw == byte[].class ? BYTES : LIST;
    }
    return raw.isAssignableFrom(LinkedHashSet.class) ? LINKED_SET : OTHER_COLLECTION;
  }

  public static Footprint of(MapModel model) {
    return model.type().raw().isAssignableFrom(LinkedHashMap.class) ? LINKED_MAP : OTHER_MAP;
  }

  public long byteCount(int elementCount) {
    return emptyBytes + (long) elementCount * elementBytes;
  }
}
