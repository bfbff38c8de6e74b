package io.binformat.internal.go.read;

import io.binformat.internal.codec.Settings;
import io.binformat.internal.codec.Variants;
import io.binformat.internal.go.Input;
import io.binformat.internal.go.WireType;
import io.binformat.internal.io.Failure;
import io.binformat.internal.io.Literal;
import io.binformat.internal.model.HierarchyModel;
import io.binformat.internal.model.JavaType;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads a hierarchy: a struct with one field for each variant, of which exactly one is set. */
final class HierarchyReader extends ValueReader {
  private static final Literal GO_NIL = Literal.varInt(0);

  private final HierarchyModel model;
  private final boolean plain;
  private final TagIndex index;
  private final @Nullable ValueReader[] readers;

  HierarchyReader(HierarchyModel model, Settings settings, Function<JavaType, ValueReader> lookup) {
    super(model.type(), WireType.STRUCT);
    List<HierarchyModel.Variant> variants = model.variants();
    this.model = model;
    this.plain = settings.isPlain();
    this.index =
        new TagIndex(
            settings.tags(model),
            i -> TagIndex.names(variants.get(i).name(), variants.get(i).aliases()),
            plain);
    this.readers = new ValueReader[variants.size()];
    for (int i = 0; i < readers.length; i++) {
      try {
        readers[i] = model.allows(variants.get(i)) ? lookup.apply(variants.get(i).type()) : null;
      } catch (Failure e) {
        throw e.inProperty(variants.get(i).name());
      }
    }
  }

  @Override
  public Object read(Input in) {
    in.enter();
    int count = plain ? readers.length : in.readSize("a count of fields");
    if (count > readers.length + 1) {
      throw unknownVariant(count + " fields");
    }
    Object result = null;
    BitSet seen = new BitSet();
    for (int i = 0; i < count; i++) {
      if (plain && in.match(Literal.NULL_SLOT)) {
        continue;
      }
      int tag = in.readTag();
      int found = index.find(tag);
      if (found < 0) {
        throw unknownVariant("the tag " + tag);
      }
      if (seen.get(found)) {
        throw SeenTags.repeated(tag);
      }
      seen.set(found);
      Object value = readVariant(in, found);
      if (value != null && result != null) {
        throw Failure.mismatch("Expected one variant of " + target + " but found several");
      }
      result = value != null ? value : result;
    }
    if (result == null) {
      throw Failure.mismatch("Expected one variant of " + target + " but found none");
    }
    in.leave();
    return result;
  }

  private @Nullable Object readVariant(Input in, int variant) {
    String name = model.variants().get(variant).name();
    ValueReader reader = readers[variant];
    if (reader == null) {
      throw Failure.mismatch("Expected " + target + " but found the variant " + name);
    }
    try {
      if (!plain) {
        return reader.readDescribed(in);
      }
      return reader.readsZeroAsNil() && in.match(GO_NIL) ? null : reader.read(in);
    } catch (RuntimeException e) {
      throw Failure.of(e).inProperty(name);
    }
  }

  private Failure unknownVariant(String found) {
    List<String> names = model.variants().stream().map(HierarchyModel.Variant::name).toList();
    return Variants.unknown(target, names, found);
  }

  @Override
  boolean readsZeroAsNil() {
    return true;
  }
}
