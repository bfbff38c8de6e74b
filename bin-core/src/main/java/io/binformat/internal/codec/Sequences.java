package io.binformat.internal.codec;

import io.binformat.internal.io.Failure;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.SequenceModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What every form checks of arrays and collections. */
public final class Sequences {
  private Sequences() {}

  /** Takes an array of objects or any iterable. A bare one is copied, as it may allow one pass. */
  public static Collection<?> elements(Object value) {
    if (value instanceof Collection<?> collection) {
      return collection;
    }
    if (value instanceof Object[] array) {
      return Arrays.asList(array);
    }
    List<@Nullable Object> copy = new ArrayList<>();
    ((Iterable<?>) value).forEach(copy::add);
    return copy;
  }

  /** Takes a {@link SequenceModel#fixedLength}, which is 0 where any length will do. */
  public static void checkLength(int fixedLength, int count) {
    if (fixedLength != 0 && count != fixedLength) {
      throw wrongLength(fixedLength, count);
    }
  }

  private static Failure wrongLength(int fixedLength, int count) {
    return Failure.mismatch(
        "Expected " + fixedLength + " elements, as @BinLength says, but found " + count);
  }

  /** The count is on the wire already, so any other number would corrupt the message. */
  public static void checkCount(int announced, int written) {
    if (announced != written) {
      throw Failure.mismatch(
          "A collection of "
              + announced
              + " gave "
              + written
              + " elements; it changed while it was written");
    }
  }

  public static Failure repeatedElement(JavaType target) {
    return Failure.mismatch(
        "Expected distinct elements for "
            + target
            + " but found one twice; read it as a List to keep both");
  }
}
