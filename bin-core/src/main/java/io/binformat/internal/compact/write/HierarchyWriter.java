package io.binformat.internal.compact.write;

import static java.util.Objects.requireNonNull;

import io.binformat.internal.codec.CodecCache;
import io.binformat.internal.codec.Names;
import io.binformat.internal.codec.Variants;
import io.binformat.internal.compact.CompactOutput;
import io.binformat.internal.compact.Heads;
import io.binformat.internal.compact.Name;
import io.binformat.internal.compact.Shape;
import io.binformat.internal.compact.Symbol;
import io.binformat.internal.io.Failure;
import io.binformat.internal.model.ClassCache;
import io.binformat.internal.model.HibernateProxies;
import io.binformat.internal.model.HierarchyModel;
import io.binformat.internal.model.Models;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes a hierarchy as a record with one field, which is named after the variant. */
final class HierarchyWriter extends ValueWriter {
  private record Variant(Shape shape, ValueWriter writer) {}

  private final @Nullable Variant[] variants;
  private final ClassCache<Integer> indexes;

  HierarchyWriter(HierarchyModel model, Models models, CodecCache.Lookup<ValueWriter> lookup) {
    List<Name> names = Names.of(model);
    this.variants = new Variant[names.size()];
    for (int i = 0; i < variants.length; i++) {
      HierarchyModel.Variant variant = model.variants().get(i);
      if (model.allows(variant)) {
        variants[i] =
            new Variant(
                new Shape(List.of(names.get(i))), lookup.find(variant.type(), variant.name()));
      }
    }
    this.indexes = Variants.indexes(model, models);
  }

  @Override
  public void write(CompactOutput out, Object value) {
    int index = indexes.get(value.getClass());
    if (index < 0) {
      write(out, HibernateProxies.unwrap(value));
      return;
    }
    Variant variant = requireNonNull(variants[index]);
    Name name = variant.shape.name(0);
    out.enter();
    boolean isRecord = out.beginRecord(variant.shape);
    if (!isRecord) {
      out.writeByte(Heads.MAP);
      out.writeSymbol(new Symbol(name));
    }
    try {
      variant.writer.write(out, value);
    } catch (RuntimeException e) {
      throw Failure.of(e).inProperty(name.text());
    }
    if (!isRecord) {
      out.writeByte(Heads.END);
    }
    out.leave();
  }
}
