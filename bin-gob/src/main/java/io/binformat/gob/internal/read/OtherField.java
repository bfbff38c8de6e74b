package io.binformat.gob.internal.read;

import io.binformat.gob.internal.wire.GobType;
import io.binformat.internal.io.Failure;
import io.binformat.internal.model.JavaType;
import java.util.AbstractMap;
import org.jspecify.annotations.Nullable;

/**
 * Reads a field that is no property: as an entry for the class's extras, or else by skipping it.
 *
 * @param extra reads the value, where the class takes properties by any name
 * @param refusedBy the class, where it fails on unknown properties
 */
record OtherField(
    String name, GobType wire, @Nullable ValueReader extra, @Nullable JavaType refusedBy)
    implements ValueReader {
  @Override
  public @Nullable Object read(Decoding in) {
    try {
      if (extra != null) {
        return new AbstractMap.SimpleImmutableEntry<>(name, extra.read(in));
      }
      if (refusedBy != null) {
        throw Failure.mismatch(
            "Expected a property of "
                + refusedBy
                + " but found another, and unknown properties are set to fail");
      }
      in.skip(wire);
      return null;
    } catch (RuntimeException e) {
      throw Failure.of(e).inEntry(name, 0);
    }
  }
}
