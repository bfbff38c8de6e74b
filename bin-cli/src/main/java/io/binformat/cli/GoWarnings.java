package io.binformat.cli;

import io.binformat.Conventions;
import io.binformat.Form;
import io.binformat.internal.io.Kinds;
import io.binformat.internal.schema.Definition;
import io.binformat.internal.schema.Field;
import io.binformat.internal.schema.Schema;
import io.binformat.internal.schema.SchemaType;
import io.binformat.internal.schema.SchemaType.Scalar;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds the places in a schema that meet a known fault of Go's bin library, v1.2.1. */
final class GoWarnings {
  private enum Fault {
    COMPACT("Go cannot read the compact form; these types are for the described form"),
    TIME("Go panics when it reads a time in the described form; use the plain form"),
    MARSHALLED(
        "Go panics on, or loses, a UUID or other self-marshalled value in the described form; use the plain form, or send a String or a byte[]"),
    NULL_ELEMENT("Go panics on a null element; send none"),
    NULL_BOX("a null that passes through Go in the plain form comes back as zero"),
    CUSTOM(
        "only its own codec can read a custom kind; write one in Go, and give this field its type"),
    KEY("a Go map cannot have such keys, so Go cannot read it; use a list of pairs"),
    GOB_NAME(
        "gob takes one name for one type, so this variant is not registered; give it a name of its own with register()"),
    OTHERS("with further properties it travels as a map, which does not fit the Go struct"),
    NEGATIVE("Go writes only the low byte of a negative number"),
    BIG_SIGN("Go drops the sign of a big integer, and cannot read a negative one from Java"),
    SLICE_OF_MAPS(
        "Go writes a broken type for a slice of maps, though it reads Java's; send the plain form from Go"),
    ZERO_ARRAY("Go writes an all-zero array in the plain form so that no one can read it"),
    NIL(
        "Go cannot read back a nil that it wrote in the plain form, though Java can, and Go reads Java's"),
    LAST_STRING(
        "Go reports EOF for an empty string at the very end of a message; put another field last"),
    LEFT_OUT(
        "Go leaves zero fields out, which Java then reads as null or as their defaults; use Conventions.GO");

    final String text;

    Fault(String text) {
      this.text = text;
    }
  }

  private static final Set<Integer> WRITTEN_WRONG_IF_NEGATIVE =
      Set.of(Kinds.INT, Kinds.INT16, Kinds.INT32, Kinds.INT64);

  /** The others are faults of the bin library alone. */
  private static final Set<Fault> ALSO_IN_GOB = Set.of(Fault.CUSTOM, Fault.KEY, Fault.GOB_NAME);

  private final Schema schema;
  private final boolean gob;
  private final Map<Fault, Set<String>> places = new EnumMap<>(Fault.class);

  GoWarnings(Schema schema, boolean gob) {
    this.schema = schema;
    this.gob = gob;
  }

  /** One line for each fault that was met, with its places. */
  List<String> all() {
    return places.entrySet().stream()
        .map(each -> list(each.getKey(), each.getValue()) + ": " + each.getKey().text)
        .toList();
  }

  /** Nearly every class has numbers, and naming them all would bury the other warnings. */
  private static String list(Fault fault, Set<String> places) {
    return fault == Fault.NEGATIVE && places.size() > 1
        ? places.iterator().next() + " and " + (places.size() - 1) + " more"
        : String.join(", ", places);
  }

  void cannotRegister(String variant) {
    add(true, Fault.GOB_NAME, variant);
  }

  void inspectRoot() {
    SchemaType root = schema.root().shape();
    add(schema.form() == Form.COMPACT, Fault.COMPACT, "form");
    inspect("root", root);
    inspectEnd("root", root, new HashSet<>());
  }

  void inspect(Definition.Struct struct) {
    add(struct.others() != null, Fault.OTHERS, struct.name());
    boolean keepsDefaults = !schema.isPlain() && schema.conventions() == Conventions.JAVA;
    add(
        keepsDefaults && !struct.isOneOf() && !struct.fields().isEmpty(),
        Fault.LEFT_OUT,
        struct.name());
    for (Field field : struct.fields()) {
      String where = struct.name() + "." + field.name();
      SchemaType shape = field.shape();
      inspect(where, shape);
      boolean mayBeNil =
          shape == Scalar.ANY || schema.struct(shape) != null || field.is(Field.Flag.OPTIONAL);
      add(schema.isPlain() && mayBeNil, Fault.NIL, where);
      add(schema.isPlain() && hasNullAndZero(field), Fault.NULL_BOX, where);
      add(schema.isPlain() && isArray(shape), Fault.ZERO_ARRAY, where);
    }
  }

  /** A box, or a class that travels as a number. */
  private boolean hasNullAndZero(Field field) {
    return !field.isNeverNull()
        && (Kinds.isInteger(schema.kind(field.shape()))
            || (field.shape() instanceof Scalar scalar && scalar.isPrimitive()));
  }

  /** Java refuses to write such a null in the plain form, and a byte is never one. */
  private boolean mayBeNullElement(SchemaType shape) {
    return !schema.isPlain() && shape != Scalar.ANY && shape != Scalar.UINT8;
  }

  void inspect(String where, SchemaType shape) {
    if (shape instanceof SchemaType.Sequence sequence) {
      add(
          !schema.isPlain() && schema.kind(sequence.element()) == Kinds.MAP,
          Fault.SLICE_OF_MAPS,
          where);
      add(mayBeNullElement(sequence.element()), Fault.NULL_ELEMENT, where);
      inspect(where, sequence.element());
    } else if (shape instanceof SchemaType.Mapping map) {
      add(mayBeNullElement(map.value()), Fault.NULL_ELEMENT, where);
      add(!canBeKey(map.key()), Fault.KEY, where);
      inspect(where, map.key());
      inspect(where, map.value());
    }
    Definition.Enumeration constants = schema.enumeration(shape);
    boolean mayBeNegative =
        constants == null
            || constants.constants().stream()
                .anyMatch(each -> each.tag() != null && each.tag() < 0);
    add(
        mayBeNegative && WRITTEN_WRONG_IF_NEGATIVE.contains(schema.kind(shape)),
        Fault.NEGATIVE,
        where);
    add(!schema.isPlain() && shape instanceof Scalar scalar && scalar.isTime(), Fault.TIME, where);
    boolean marshalsItself = shape == Scalar.UUID || shape instanceof SchemaType.Marshalled;
    add(!schema.isPlain() && marshalsItself, Fault.MARSHALLED, where);
    add(shape == Scalar.BIGINT, Fault.BIG_SIGN, where);
    add(shape instanceof SchemaType.Custom, Fault.CUSTOM, where);
  }

  /** Follows what can be the last bytes of a message. */
  private void inspectEnd(String where, SchemaType declared, Set<SchemaType> seen) {
    if (declared instanceof SchemaType.Named && !seen.add(declared)) {
      return;
    }
    SchemaType shape = schema.resolve(declared);
    Definition.Struct struct = schema.struct(shape);
    add(shape == Scalar.STRING, Fault.LAST_STRING, where);
    if (shape instanceof SchemaType.Sequence sequence) {
      inspectEnd(where, sequence.element(), seen);
    } else if (shape instanceof SchemaType.Mapping map) {
      inspectEnd(where, map.value(), seen);
    } else if (struct != null) {
      List<Field> fields = struct.fields();
      for (int i = fields.size() - 1; i >= 0; i--) {
        inspectEnd(struct.name() + "." + fields.get(i).name(), fields.get(i).shape(), seen);
        // In the described form a null is left out, and then the field before it is last.
        if (schema.isPlain() || (fields.get(i).isNeverNull() && !struct.isOneOf())) {
          break;
        }
      }
    }
  }

  /** Whether Go can compare values of the type that is printed for a shape. */
  boolean canBeKey(SchemaType shape) {
    return canBeKey(shape, new HashSet<>());
  }

  private boolean canBeKey(SchemaType declared, Set<SchemaType> seen) {
    if (declared instanceof SchemaType.Named && !seen.add(declared)) {
      return true;
    }
    SchemaType shape = schema.resolve(declared);
    Definition.Struct struct = schema.struct(shape);
    if (struct != null) {
      return struct.fields().stream().allMatch(field -> canBeKey(field.shape(), seen));
    }
    return shape instanceof SchemaType.Sequence sequence
        ? isArray(sequence) && canBeKey(sequence.element(), seen)
        : !(shape instanceof SchemaType.Mapping);
  }

  static boolean isArray(SchemaType shape) {
    return shape instanceof SchemaType.Sequence sequence && sequence.length() != 0;
  }

  private void add(boolean applies, Fault fault, String where) {
    if (applies && (!gob || ALSO_IN_GOB.contains(fault))) {
      places.computeIfAbsent(fault, key -> new LinkedHashSet<>()).add(where);
    }
  }
}
