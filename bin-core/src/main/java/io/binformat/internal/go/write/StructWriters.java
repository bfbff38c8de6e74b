package io.binformat.internal.go.write;

import io.binformat.internal.codec.Settings;
import io.binformat.internal.go.Output;
import io.binformat.internal.io.Failure;
import io.binformat.internal.model.ClassCache;
import io.binformat.internal.model.Direction;
import io.binformat.internal.model.HibernateProxies;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.Property;
import io.binformat.internal.model.StructModel;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Assembles the writer of a struct from its model. */
final class StructWriters {
  /** HotSpot does not compile a method of over 8,000 bytes, and inlines little into a long one. */
  private static final int FIELDS_PER_CLASS = 32;

  private static final ValueWriter NEVER_CALLED = ScalarWriters.string();

  private StructWriters() {}

  static ValueWriter of(
      StructModel model, Writers writers, Function<JavaType, ValueWriter> lookup) {
    Settings settings = writers.settings;
    List<Property> properties = settings.fields(model);
    int[] tags = settings.tags(model);
    List<FieldWriter> fields = new ArrayList<>();
    for (int i = 0; i < tags.length; i++) {
      Property property = properties.get(i);
      // A hidden property is always null, so its type need not even be mappable.
      fields.add(
          FieldWriter.of(
              property,
              tags[i],
              property.isHidden() ? NEVER_CALLED : find(property, property.type(), lookup),
              settings));
    }
    ClassCache<ValueWriter> subclasses =
        new ClassCache<>(subclass -> subclassWriter(model, subclass, writers));
    StructWriter.Plan plan =
        new StructWriter.Plan(
            model.type().raw(), List.copyOf(fields), settings.isPlain(), subclasses);
    StructWriter writer =
        settings.generateCodecs() && !fields.isEmpty() ? generate(plan) : new StructWriter(plan);
    Property extras = model.extras();
    if (extras == null || extras.isHidden() || settings.isPlain()) {
      return writer;
    }
    return new ExtrasWriter(
        plan,
        writer,
        extras,
        find(extras, extras.type().as(Map.class).argument(1), lookup),
        settings);
  }

  private static ValueWriter find(
      Property property, JavaType type, Function<JavaType, ValueWriter> lookup) {
    try {
      return lookup.apply(type);
    } catch (Failure e) {
      throw e.inProperty(property.name());
    }
  }

  private static StructWriter generate(StructWriter.Plan plan) {
    List<StructWriter> parts = new ArrayList<>();
    for (int from = 0; from < plan.fields().size(); from += FIELDS_PER_CLASS) {
      parts.add(
          StructWriterGenerator.generate(
              plan, from, Math.min(from + FIELDS_PER_CLASS, plan.fields().size())));
    }
    if (parts.size() == 1) {
      return parts.get(0);
    }
    return new StructWriter(plan) {
      @Override
      int writeFields(Output out, Object value) {
        int count = 0;
        for (StructWriter part : parts) {
          count += part.writeFields(out, value);
        }
        return count;
      }
    };
  }

  /** A subclass is written with its own properties, which the plain form has no room for. */
  private static ValueWriter subclassWriter(
      StructModel declared, Class<?> subclass, Writers writers) {
    if (!declared.type().raw().isAssignableFrom(subclass)) {
      throw Failure.mismatch(
          "Expected an instance of " + declared.type() + " but found one of " + subclass.getName());
    }
    JavaType type = declared.type().narrowTo(subclass).asBare();
    if (writers.settings.isPlain()
        && !HibernateProxies.isProxy(subclass)
        && !(writers.settings.codecs().forType(type) == null
            && writers.models.of(type, Direction.WRITE) instanceof StructModel model
            && shape(model).equals(shape(declared)))) {
      throw Failure.mismatch(
          "Expected exactly a "
              + declared.type()
              + " but found a "
              + subclass.getName()
              + ", whose own properties the plain form would lose; use the described form, or register the hierarchy");
    }
    return writers.of(type);
  }

  private static List<List<Object>> shape(StructModel model) {
    return model.slots().stream()
        .map(property -> List.<Object>of(property.name(), property.tag(), property.type()))
        .toList();
  }
}
