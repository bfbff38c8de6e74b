package io.binformat.jackson.internal.generated;

import io.binformat.internal.compact.CompactInput;
import io.binformat.internal.compact.Fields;
import io.binformat.internal.compact.Name;
import io.binformat.internal.compact.read.ValueReader;
import io.binformat.internal.io.Failure;
import io.binformat.internal.model.JavaType;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads a hierarchy whose type id comes first. Where it comes later, Jackson buffers what is before
 * it, which can change a number's class, so that is not the plain case.
 */
final class VariantReader extends ValueReader {
  private final @Nullable String property;
  private final Map<String, ValueReader> variants;

  /** Takes the property that has the id, or null where the id is the name in a wrapping object. */
  VariantReader(JavaType base, @Nullable String property, Map<String, ValueReader> variants) {
    super(base, "a record", false);
    this.property = property;
    this.variants = variants;
  }

  @Override
  public @Nullable Object readAfter(CompactInput in, int head) {
    if (!Fields.begins(head)) {
      return readUnusual(in, head);
    }
    CompactInput.Mark start = in.mark();
    Fields fields = new Fields(in, head);
    Name first = fields.next();
    if (first == null || (property != null && !first.text().equals(property))) {
      throw Failure.mismatch("Expected the type id of " + target + " to come first");
    }
    if (property == null) {
      return readWrapped(in, fields, variant(first));
    }
    ValueReader variant = variant(in.readName(in.readByte()));
    in.leave();
    in.reset(start);
    return variant.readAfter(in, head);
  }

  private Object readWrapped(CompactInput in, Fields fields, ValueReader variant) {
    Object value = variant.read(in);
    if (value == null || fields.next() != null) {
      throw Failure.mismatch("Expected one variant of " + target + " and nothing else");
    }
    return value;
  }

  private ValueReader variant(Name id) {
    ValueReader reader = id.tag() == null ? variants.get(id.text()) : null;
    if (reader == null) {
      throw Failure.mismatch(
          "Expected a known type id of " + target + " but found " + Failure.quote(id.text()));
    }
    return reader;
  }
}
