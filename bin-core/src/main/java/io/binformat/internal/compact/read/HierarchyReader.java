package io.binformat.internal.compact.read;

import io.binformat.internal.codec.CodecCache;
import io.binformat.internal.codec.Names;
import io.binformat.internal.codec.Variants;
import io.binformat.internal.compact.CompactInput;
import io.binformat.internal.compact.Fields;
import io.binformat.internal.compact.Name;
import io.binformat.internal.io.Failure;
import io.binformat.internal.model.HierarchyModel;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a hierarchy: an object with one field, which is named after the variant. */
final class HierarchyReader extends ValueReader {
  private final List<Name> names;
  private final NameIndex index;
  private final @Nullable ValueReader[] readers;

  HierarchyReader(HierarchyModel model, CodecCache.Lookup<ValueReader> lookup) {
    super(model.type(), "a record");
    List<HierarchyModel.Variant> variants = model.variants();
    this.names = Names.of(model);
    this.index = new NameIndex(names, i -> variants.get(i).aliases(), true);
    this.readers = new ValueReader[variants.size()];
    for (int i = 0; i < readers.length; i++) {
      HierarchyModel.Variant variant = variants.get(i);
      readers[i] = model.allows(variant) ? lookup.find(variant.type(), variant.name()) : null;
    }
  }

  @Override
  @Nullable Object readAfter(CompactInput in, int head) {
    if (!Fields.begins(head)) {
      return readUnusual(in, head);
    }
    Object result = null;
    Fields fields = new Fields(in, head);
    for (Name name = fields.next(); name != null; name = fields.next()) {
      Object value = readVariant(in, name);
      if (value != null && result != null) {
        throw Failure.mismatch("Expected one variant of " + target + " but found several");
      }
      result = value != null ? value : result;
    }
    if (result == null) {
      throw Failure.mismatch("Expected one variant of " + target + " but found none");
    }
    return result;
  }

  private @Nullable Object readVariant(CompactInput in, Name name) {
    NameIndex.Hit hit = index.find(name);
    if (hit == null) {
      throw Variants.unknown(
          target, names.stream().map(Name::text).toList(), Failure.quote(name.text()));
    }
    String known = names.get(hit.index()).text();
    ValueReader reader = readers[hit.index()];
    if (reader == null) {
      throw Failure.mismatch("Expected " + target + " but found the variant " + known);
    }
    try {
      return reader.read(in);
    } catch (RuntimeException e) {
      throw Failure.of(e).inProperty(known);
    }
  }
}
