package io.binformat.internal.compact.read;

import static java.util.Objects.requireNonNull;

import io.binformat.internal.codec.CodecCache;
import io.binformat.internal.codec.Names;
import io.binformat.internal.codec.VariantTags;
import io.binformat.internal.codec.Variants;
import io.binformat.internal.compact.CompactInput;
import io.binformat.internal.compact.Fields;
import io.binformat.internal.compact.Name;
import io.binformat.internal.compact.Shape;
import io.binformat.internal.compact.Skipper;
import io.binformat.internal.io.Failure;
import io.binformat.internal.model.Access;
import io.binformat.internal.model.Property;
import io.binformat.internal.model.StructModel;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The properties of a class with their readers, and the making of an instance by reflection. */
final class RecordPlan {
  private static final int OBJECT_BYTES = 16;

  final StructModel model;
  final Readers readers;
  final List<Property> properties;

  /** As our own writer is likely to send it. */
  final Shape shape;

  final NameIndex index;
  final int memoryBytes;

  /** Null for a hidden property, whose type need not even be mappable. */
  private final @Nullable ValueReader[] fieldReaders;

  /** Reads the values of the model's extras. */
  final @Nullable ValueReader extraReader;

  private final boolean callsSetters;
  private final VariantTags variants;

  RecordPlan(StructModel model, Readers readers, CodecCache.Lookup<ValueReader> lookup) {
    this.model = model;
    this.readers = readers;
    this.properties = model.properties();
    this.fieldReaders = new ValueReader[properties.size()];
    boolean hasSetter = false;
    for (int i = 0; i < fieldReaders.length; i++) {
      Property property = properties.get(i);
      fieldReaders[i] = property.isHidden() ? null : lookup.find(property.type(), property.name());
      hasSetter |= !property.isHidden() && !(property.access() instanceof Access.Argument);
    }
    Property extras = model.extras();
    this.extraReader =
        extras == null || extras.isHidden()
            ? null
            : lookup.find(extras.type().as(Map.class).argument(1), extras.name());
    List<Name> names = Names.of(model.type(), properties);
    this.shape = new Shape(names);
    // Where other names are kept, one that is only spelled like a property is one of them.
    this.index = new NameIndex(names, i -> properties.get(i).aliases(), extraReader == null);
    this.memoryBytes = OBJECT_BYTES + Long.BYTES * properties.size();
    this.callsSetters = hasSetter;
    this.variants = new VariantTags(model.type(), readers.settings.hierarchies());
  }

  @Nullable ValueReader reader(int property) {
    return fieldReaders[property];
  }

  /** Whether a field that matches no property is skipped, and neither kept nor refused. */
  boolean skips(Name unknown) {
    Set<String> known = model.knownNames();
    return known == null ? extraReader == null : known.contains(unknown.text());
  }

  static void skip(CompactInput in, Name name) {
    try {
      Skipper.skip(in);
    } catch (RuntimeException e) {
      throw Failure.of(e).inEntry(name.text(), 0);
    }
  }

  /**
   * Refuses to make an empty object of a hierarchy's wrapper. Takes an object's only field, which
   * matches no property, and leaves the input where it was.
   */
  void checkIsNotWrapper(CompactInput in, Name name) {
    CompactInput.Mark mark = in.mark();
    int head = in.readByte();
    variants.checkIsNot(Names.tagOf(name), Fields.begins(head));
    if (Fields.begins(head)) {
      Fields inner = new Fields(in, head);
      for (Name each = inner.next(); each != null; each = inner.next()) {
        if (index.find(each) != null) {
          throw Variants.wrapped(model.type());
        }
        skip(in, each);
      }
    }
    in.reset(mark);
  }

  /**
   * Makes the instance.
   *
   * @param values as from {@link StructModel#newValues}
   * @param arrivals for each value, how many came before it; null if they came in order
   */
  Object instantiate(@Nullable Object[] values, int @Nullable [] arrivals) {
    for (int i = 0; i < fieldReaders.length; i++) {
      if (values[i] == StructModel.ABSENT && hasAbsentValue(i)) {
        values[i] = requireNonNull(fieldReaders[i]).absentValue();
      }
    }
    return arrivals == null || !callsSetters
        ? model.instantiate(values)
        : instantiateInOrder(values, arrivals);
  }

  /** Whether an absent argument of the creator is something other than null or zero. */
  boolean hasAbsentValue(int index) {
    Property property = properties.get(index);
    return property.access() instanceof Access.Argument
        && !property.required()
        && !property.hasDefault()
        && requireNonNull(model.creator()).withDefaults() == null
        && requireNonNull(fieldReaders[index]).absentValue() != null;
  }

  /** Setters may depend on each other, so they run in the order of the message, as for JSON. */
  private Object instantiateInOrder(@Nullable Object[] values, int[] arrivals) {
    List<Integer> order =
        IntStream.range(0, properties.size())
            .boxed()
            .sorted(Comparator.comparingInt(i -> arrivals[i]))
            .toList();
    @Nullable Object[] ordered = values.clone();
    for (int i = 0; i < order.size(); i++) {
      ordered[i] = values[order.get(i)];
    }
    return new StructModel(
            model.type(),
            order.stream().map(properties::get).toList(),
            model.creator(),
            model.extras(),
            model.knownNames())
        .instantiate(ordered);
  }

  /** Adds a property's name to the path of what was thrown; an index below 0 adds nothing. */
  Failure failed(Throwable thrown, int property) {
    Failure failure = Failure.of(thrown);
    return property < 0 ? failure : failure.inProperty(properties.get(property).name());
  }

  Failure twice(int property) {
    return Failure.malformed("Expected one value for a property but found two")
        .inProperty(properties.get(property).name());
  }
}
