package io.binformat.internal.go.write;

import static java.util.Objects.requireNonNull;

import io.binformat.internal.codec.Settings;
import io.binformat.internal.codec.Variants;
import io.binformat.internal.go.Output;
import io.binformat.internal.go.WireType;
import io.binformat.internal.io.Failure;
import io.binformat.internal.io.Literal;
import io.binformat.internal.model.ClassCache;
import io.binformat.internal.model.HibernateProxies;
import io.binformat.internal.model.HierarchyModel;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.Models;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Writes a hierarchy as a struct with one field for each variant, of which one is set. */
final class HierarchyWriter extends ValueWriter {
  private final HierarchyModel model;
  private final boolean plain;
  private final int[] tags;
  private final @Nullable ValueWriter[] writers;
  private final ClassCache<Integer> indexes;

  HierarchyWriter(
      HierarchyModel model,
      Settings settings,
      Models models,
      Function<JavaType, ValueWriter> lookup) {
    super(WireType.STRUCT);
    this.model = model;
    this.plain = settings.isPlain();
    this.tags = settings.tags(model);
    this.writers = new ValueWriter[tags.length];
    for (int i = 0; i < tags.length; i++) {
      HierarchyModel.Variant variant = model.variants().get(i);
      try {
        writers[i] = model.allows(variant) ? lookup.apply(variant.type()) : null;
      } catch (Failure e) {
        throw e.inProperty(variant.name());
      }
    }
    this.indexes = Variants.indexes(model, models);
  }

  @Override
  void write(Output out, Object value) {
    int index = indexes.get(value.getClass());
    if (index < 0) {
      write(out, HibernateProxies.unwrap(value));
      return;
    }
    out.enter();
    try {
      if (plain) {
        writeSlots(out, index, value);
      } else {
        out.writeVarInt(1);
        out.writeVarInt(tags[index]);
        requireNonNull(writers[index]).writeDescribed(out, value);
      }
    } catch (RuntimeException e) {
      throw Failure.of(e).inProperty(model.variants().get(index).name());
    }
    out.leave();
  }

  private void writeSlots(Output out, int index, Object value) {
    for (int i = 0; i < tags.length; i++) {
      if (i == index) {
        out.writeVarInt(tags[i]);
        requireNonNull(writers[i]).write(out, value);
      } else {
        out.write(Literal.NULL_SLOT);
      }
    }
  }
}
