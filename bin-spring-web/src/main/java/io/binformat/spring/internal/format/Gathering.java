package io.binformat.spring.internal.format;

import io.binformat.BinException;
import io.binformat.internal.io.Limit;
import io.binformat.internal.spi.BodyType;
import io.binformat.internal.spi.Format;
import io.binformat.jackson.internal.JacksonFormat;
import io.binformat.spring.internal.json.JsonDelegate;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Bounds the elements of a list that must be gathered, since its form begins with their count, or
 * they have object ids. JSON writes a list as it comes, so a caller could else fill the heap just
 * by asking an endless stream for bin. The bound goes by samples, to encode the rest only once.
 */
final class Gathering {
  /** The elements are too many for one message. */
  static final class Overflow extends BinException {
    private static final long serialVersionUID = 1L;

    private Overflow(int limit) {
      super(
          "As one list the elements pass the limit of %s bytes set by %s; use %s"
              .formatted(limit, Limit.MESSAGE_BYTES, ContentTypes.STREAM_TYPE),
          "$",
          -1,
          null);
    }
  }

  /** An element is first measured at this count, and again each time that it has doubled. */
  private static final int FIRST_MEASURE = 64;

  /** What an element is taken to cost beyond its bytes. */
  private static final int REFERENCE_BYTES = 8;

  private final Format format;
  private final BodyType elementType;
  private final int limit;
  private long bytesPerElement;
  private long nextExactCheck;

  Gathering(Format format, BodyType elementType, int limit) {
    this.elementType = elementType;
    this.format = format;
    this.limit = limit;
  }

  /** Fails if the elements so far are too many. */
  void check(List<Payload> elements) {
    int count = elements.size();
    Payload last = elements.get(count - 1);
    if (count >= FIRST_MEASURE && Integer.bitCount(count) == 1) {
      bytesPerElement =
          REFERENCE_BYTES + (long) format.write(last.value(), last.typeFor(format)).length;
    }
    // One sample may be far from the mean, so the list itself has the last word.
    if (count * bytesPerElement > limit && count >= nextExactCheck) {
      write(elements, last.delegate());
      nextExactCheck = count + count / 2L;
    }
  }

  byte[] write(List<Payload> elements, JsonDelegate delegate) {
    List<@Nullable Object> values = new ArrayList<>(elements.size());
    elements.forEach(element -> values.add(element.value()));
    // Where nothing is declared, the elements' classes are no ground for a plain reader's types.
    Payload list =
        new Payload(
            values, elementType.raw() == Object.class ? null : elementType.list(), delegate, false);
    // As a stream each has its type id, as it has when JSON writes them one by one.
    boolean isEachTyped =
        format instanceof JacksonFormat jackson && !jackson.isContainer(elementType.reflected());
    byte[] bytes =
        isEachTyped
            ? format.write(values.stream(), null)
            : format.write(values, list.typeFor(format));
    if (bytes.length > limit) {
      throw new Overflow(limit);
    }
    return bytes;
  }
}
