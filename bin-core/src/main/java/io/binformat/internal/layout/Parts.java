package io.binformat.internal.layout;

import static java.util.Objects.requireNonNull;

import io.binformat.FixedLayout;
import io.binformat.internal.io.Failure;
import io.binformat.internal.model.Direction;
import io.binformat.internal.model.EnumModel;
import io.binformat.internal.model.FieldIntrospector;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.Members;
import io.binformat.internal.model.Models;
import io.binformat.internal.model.Property;
import io.binformat.internal.model.SequenceModel;
import io.binformat.internal.model.StructModel;
import io.binformat.internal.model.TypeModel;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Makes the part for a type from its model, or says which field has no fixed size. */
final class Parts {
  private final Models models = new Models(new FieldIntrospector(), Map.of());
  private final Set<JavaType> unfinished = new HashSet<>();

  private record Slot(Property property, int before, Part part, int after) {}

  Part of(JavaType type) {
    if (!unfinished.add(type)) {
      throw Failure.unmappable(type + " contains itself, so it has no fixed size");
    }
    TypeModel model = models.of(type, Direction.READ);
    Part part = null;
    if (model instanceof TypeModel.Scalar scalar) {
      part = ScalarParts.of(scalar);
    } else if (model instanceof EnumModel constants) {
      part = ScalarParts.of(constants);
    } else if (model instanceof SequenceModel sequence) {
      part = array(sequence);
    } else if (model instanceof StructModel struct) {
      part = struct(struct);
    }
    if (part == null) {
      throw Failure.unmappable(
          type + " has no fixed size; use numbers, or bytes with a @BinLength");
    }
    unfinished.remove(type);
    return part;
  }

  private Part array(SequenceModel model) {
    int length = model.fixedLength();
    if (length == 0) {
      throw Failure.unmappable(model.type() + " has no fixed size; give it a @BinLength");
    }
    Part element = of(model.element());
    int size = Part.checkedSize((long) length * element.size());
    if (model.type().raw() == byte[].class && element.size() == 1) {
      return new Part(
          size,
          (out, value) -> out.put((byte[]) checked(value, length)),
          in -> readBytes(in, length));
    }
    return new Part(
        size,
        (out, value) -> writeElements(out, element, checked(asArray(value), length)),
        in -> readElements(in, element, model));
  }

  private static Object asArray(Object value) {
    if (!(value instanceof Iterable<?> iterable)) {
      return value;
    }
    List<@Nullable Object> elements = new ArrayList<>();
    iterable.forEach(elements::add);
    return elements.toArray();
  }

  private static Object checked(Object array, int length) {
    if (Array.getLength(array) != length) {
      throw Failure.mismatch(
          "Expected "
              + length
              + " elements, as @BinLength says, but found "
              + Array.getLength(array));
    }
    return array;
  }

  private static byte[] readBytes(ByteBuffer in, int length) {
    byte[] bytes = new byte[length];
    in.get(bytes);
    return bytes;
  }

  private static void writeElements(ByteBuffer out, Part element, Object array) {
    for (int i = 0, length = Array.getLength(array); i < length; i++) {
      try {
        element.write(out, Array.get(array, i));
      } catch (RuntimeException e) {
        throw Failure.of(e).inElement(i);
      }
    }
  }

  private static Object readElements(ByteBuffer in, Part element, SequenceModel model) {
    int length = model.fixedLength();
    Object array = Array.newInstance(model.element().raw(), length);
    for (int i = 0; i < length; i++) {
      int offset = in.position();
      try {
        Array.set(array, i, element.read(in));
      } catch (RuntimeException e) {
        throw Failure.of(e).inElement(i).at(offset);
      }
    }
    if (model.isArray()) {
      return array;
    }
    Collection<@Nullable Object> collection = requireNonNull(model.factory()).apply(length);
    collection.addAll(Arrays.asList((Object[]) array));
    if (collection.size() != length) {
      throw Failure.mismatch(
          "Expected distinct elements for "
              + model.type()
              + " but found one twice; read it as a List to keep both");
    }
    return collection;
  }

  private Part struct(StructModel reading) {
    List<Slot> slots = new ArrayList<>();
    long size = 0;
    for (Property property :
        ((StructModel) models.of(reading.type(), Direction.WRITE)).properties()) {
      Slot slot = slot(property);
      slots.add(slot);
      size += (long) slot.before + slot.part.size() + slot.after;
    }
    return new Part(
        Part.checkedSize(size),
        (out, value) -> writeFields(out, slots, reading.type(), value),
        in -> readFields(in, slots, reading));
  }

  private Slot slot(Property property) {
    FixedLayout.Padding padding = Members.find(property.members(), FixedLayout.Padding.class);
    int before = padding == null ? 0 : padding.before();
    int after = padding == null ? 0 : padding.after();
    try {
      if (before < 0 || after < 0) {
        throw Failure.unmappable("Padding cannot be negative");
      }
      return new Slot(property, before, of(property.type()), after);
    } catch (Failure e) {
      throw e.inProperty(property.name());
    }
  }

  private static void writeFields(ByteBuffer out, List<Slot> slots, JavaType type, Object value) {
    if (value.getClass() != type.raw()) {
      throw Failure.mismatch(
          "Expected exactly a "
              + type
              + " but found a "
              + value.getClass().getName()
              + ", for whose own fields the layout has no room");
    }
    for (Slot slot : slots) {
      try {
        slot.part.write(out.position(out.position() + slot.before), slot.property.get(value));
      } catch (RuntimeException e) {
        throw Failure.of(e).inProperty(slot.property.name());
      }
      out.position(out.position() + slot.after);
    }
  }

  private static Object readFields(ByteBuffer in, List<Slot> slots, StructModel model) {
    @Nullable Object[] values = model.newValues();
    for (int i = 0; i < values.length; i++) {
      Slot slot = slots.get(i);
      int offset = in.position() + slot.before;
      try {
        values[i] = slot.part.read(in.position(offset));
      } catch (RuntimeException e) {
        throw Failure.of(e).inProperty(slot.property.name()).at(offset);
      }
      in.position(in.position() + slot.after);
    }
    return model.instantiate(values);
  }
}
