package io.binformat.spring.internal.format;

import io.binformat.BinException;
import io.binformat.internal.io.Limit;
import io.binformat.internal.model.JavaType;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Gathers the elements of a stream that must go as one list. JSON writes such a list as it comes,
 * so without a bound here a caller could fill the heap just by asking an endless one for bin.
 */
public final class ElementList {
  /** The elements are too many for one message. */
  public static final class Overflow extends BinException {
    private static final long serialVersionUID = 1L;

    private Overflow(int limit) {
      super(
          "As one list the elements pass the limit of %s bytes set by %s; use %s"
              .formatted(limit, Limit.MESSAGE_BYTES, BinFormat.STREAM_TYPE),
          "$",
          -1,
          null);
    }
  }

  /** What an element is taken to cost beyond its bytes. */
  private static final int REFERENCE_BYTES = 8;

  private static final int DECLINED_BYTES = 256;

  private final Wire wire;
  private final JavaType elementType;
  private final List<@Nullable Object> elements = new ArrayList<>();
  private long byteCount;

  public ElementList(Wire wire, JavaType elementType) {
    this.wire = wire;
    this.elementType = elementType;
  }

  /** Adds an element, or throws {@link Overflow}. */
  public void add(@Nullable Object element) {
    elements.add(element);
    byteCount += REFERENCE_BYTES + measure(element);
    int limit = wire.limits().maxMessageBytes();
    if (byteCount > limit) {
      throw new Overflow(limit);
    }
  }

  public List<@Nullable Object> elements() {
    return elements;
  }

  public Payload payload() {
    // Where nothing is declared, the elements' classes are no ground for a plain reader's types.
    return new Payload(
        elements, elementType.raw() == Object.class ? null : Types.listOf(elementType));
  }

  private int measure(@Nullable Object element) {
    try {
      return wire.write(Payload.of(element, elementType), (buffer, size) -> size);
    } catch (BinException.Unmappable | BinException.Mismatch e) {
      // Writing the list reports this, by which time all of it is at hand to go as JSON.
      return DECLINED_BYTES;
    }
  }
}
