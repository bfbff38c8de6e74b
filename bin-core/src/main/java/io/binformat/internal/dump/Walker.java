package io.binformat.internal.dump;

import io.binformat.internal.go.Input;
import io.binformat.internal.go.WireType;
import io.binformat.internal.io.Failure;
import io.binformat.internal.io.Kinds;
import io.binformat.internal.io.Literal;
import io.binformat.internal.schema.Definition;
import io.binformat.internal.schema.Field;
import io.binformat.internal.schema.Schema;
import io.binformat.internal.schema.SchemaType;
import io.binformat.internal.schema.SchemaType.Scalar;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads one message. A type on the wire says what is read, and the schema only how it is shown;
 * where the wire has no type, as in the plain form, the schema says both.
 *
 * <p>No count is checked ahead, so a cut message is read up to the cut. In return, nothing here may
 * allocate by a count.
 */
final class Walker {
  private static final int CONTAINER_BYTES = 48;
  private static final int ELEMENT_BYTES = 8;
  private static final int ENTRY_BYTES = 56;
  private static final Literal GO_NIL = Literal.varInt(0);

  private final Input in;
  private final Schema schema;
  private final Fields fields;
  private final Trail trail;
  private final Scalars scalars;

  Walker(Input in, Schema schema, Fields fields, Trail trail) {
    this.in = in;
    this.schema = schema;
    this.fields = fields;
    this.trail = trail;
    this.scalars = new Scalars(in, schema, trail);
  }

  @Nullable Object message() {
    return value(schema.isPlain() ? null : WireType.ANY, schema.root().shape());
  }

  /** Reads a payload of the declared type, or a plain one if none is declared. */
  private @Nullable Object value(@Nullable WireType declared, SchemaType expected) {
    SchemaType shape = schema.resolve(expected);
    WireType wire = declared == null && shape == Scalar.ANY ? WireType.ANY : declared;
    while (wire != null && wire.kind() == Kinds.ANY) {
      wire = WireType.read(in);
      trail.mark("type", wire::toString);
    }
    int kind = wire != null ? wire.kind() : schema.kind(shape);
    boolean isSequence = kind == Kinds.SLICE || kind == Kinds.ARRAY;
    if (!isSequence && kind != Kinds.MAP && kind != Kinds.STRUCT) {
      return scalars.read(kind, shape);
    }
    in.enter();
    in.charge(CONTAINER_BYTES);
    Object container =
        isSequence
            ? sequence(wire, shape)
            : kind == Kinds.MAP ? map(wire, shape) : struct(wire == null, shape);
    in.leave();
    return container;
  }

  private Object sequence(@Nullable WireType wire, SchemaType shape) {
    SchemaType.Sequence known =
        shape instanceof SchemaType.Sequence each
            ? each
            : new SchemaType.Sequence(0, false, Scalar.ANY);
    WireType declared = wire == null ? null : wire.element();
    boolean isFixed = wire == null ? known.length() != 0 : wire.kind() == Kinds.ARRAY;
    int length = wire == null ? known.length() : wire.length();
    int count = isFixed ? length : count("element", "elements");
    if (declared == null
        ? known.element() == Scalar.UINT8
        : declared.kind() == Kinds.UINT8 && schema.enumeration(known.element()) == null) {
      return scalars.bytes(count);
    }
    List<@Nullable Object> elements = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int start = in.position();
      try {
        trail.pushElement(i);
        elements.add(value(declared, known.element()));
        trail.pop();
      } catch (Failure e) {
        throw e.inElement(i);
      }
      in.charge(ELEMENT_BYTES);
      in.chargeEmptyValues(in.position() == start ? 1 : 0, in.offset());
    }
    return elements;
  }

  private Entries map(@Nullable WireType wire, SchemaType shape) {
    Entries entries = new Entries();
    Set<String> seen = new HashSet<>();
    SchemaType keyShape = shape instanceof SchemaType.Mapping known ? known.key() : Scalar.ANY;
    for (int i = 0, count = count("entry", "entries"); i < count; i++) {
      in.charge(ENTRY_BYTES);
      int start = in.position();
      Object key = null;
      try {
        trail.pushKey(i);
        key = value(wire == null ? null : wire.key(), keyShape);
        trail.pop();
        if (!seen.add(identity(key, start))) {
          throw Failure.malformed("Expected distinct map keys but found one twice");
        }
        trail.pushValue(key, i);
        entries.add(key, value(wire == null ? null : wire.element(), valueShape(shape, key)));
        trail.pop();
      } catch (Failure e) {
        throw e.inEntry(key, i);
      }
    }
    return entries;
  }

  /** A string, since a hash table of those stays quick even if their hash codes are all equal. */
  private String identity(@Nullable Object key, int start) {
    if (key instanceof String text) {
      return '"' + text;
    }
    in.charge(2L * (in.position() - start));
    return HexFormat.of().formatHex(in.buffer(), start, in.position());
  }

  /** A class may come as a map from its names. */
  private SchemaType valueShape(SchemaType shape, @Nullable Object key) {
    Definition.Struct struct = schema.struct(shape);
    if (struct == null || !(key instanceof String name)) {
      return shape instanceof SchemaType.Mapping known ? known.value() : Scalar.ANY;
    }
    Field field = fields.of(struct).byName().get(name);
    return field != null ? field.shape() : Objects.requireNonNullElse(struct.others(), Scalar.ANY);
  }

  private Entries struct(boolean plain, SchemaType shape) {
    Definition.Struct struct = schema.struct(shape);
    Fields.Index index = struct == null ? Fields.Index.EMPTY : fields.of(struct);
    Entries entries = new Entries();
    Set<String> seen = new HashSet<>();
    for (int i = 0, count = plain ? index.slots().size() : count("field", "fields");
        i < count;
        i++) {
      if (plain && in.match(Literal.NULL_SLOT)) {
        trail.pushField(index.slots().get(i).name());
        trail.mark("null", () -> "an empty slot");
        trail.pop();
        continue;
      }
      in.charge(2L * ELEMENT_BYTES);
      int tag = in.readTag();
      Field field = index.byTag().get(tag);
      if (plain && (field == null || field.shape() == Scalar.NULL)) {
        throw Failure.mismatch(
            "Expected a tag of %s but found %s; the plain form needs the schema of the writer"
                .formatted(shape, tag));
      }
      String name = field == null ? "#" + tag : field.name();
      if (!seen.add(name)) {
        throw Failure.malformed("Expected distinct tags in a struct but found " + tag + " twice");
      }
      try {
        trail.pushField(name);
        trail.mark("tag", () -> Integer.toString(tag));
        entries.add(name, field(plain, field == null ? Scalar.ANY : field.shape()));
        trail.pop();
      } catch (Failure e) {
        throw e.inProperty(name);
      }
    }
    return entries;
  }

  private @Nullable Object field(boolean plain, SchemaType shape) {
    Definition.Struct struct = schema.struct(shape);
    boolean mayBeNil = shape == Scalar.ANY || (struct != null && !struct.lines().isEmpty());
    if (plain && mayBeNil && in.match(GO_NIL)) {
      trail.mark("null", () -> "Go's nil");
      return null;
    }
    return value(plain ? null : WireType.ANY, shape);
  }

  private int count(String one, String many) {
    int count = in.readSize("a count");
    trail.markCount("count", count, one, many);
    return count;
  }
}
