package io.binformat.cli;

import io.binformat.internal.go.Output;
import io.binformat.internal.go.WireType;
import io.binformat.internal.io.Failure;
import io.binformat.internal.io.Kinds;
import io.binformat.internal.schema.Definition;
import io.binformat.internal.schema.Schema;
import io.binformat.internal.schema.SchemaType;
import io.binformat.internal.schema.SchemaType.Scalar;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Turns a JSON value into the wire value that the library would write for a schema's class. */
final class JsonEncoder {
  private static final SchemaType ANY_LIST = new SchemaType.Sequence(0, false, Scalar.ANY);
  private static final SchemaType ANY_MAP = new SchemaType.Mapping(Scalar.STRING, Scalar.ANY);

  private final Schema schema;
  private final boolean plain;
  private final ScalarEncoder scalars;
  private final StructEncoder structs;

  /** For values of type any, which are described even inside the plain form. */
  private final JsonEncoder described;

  JsonEncoder(Schema schema, ScalarEncoder scalars) {
    this.schema = schema;
    this.plain = schema.isPlain();
    this.scalars = scalars;
    this.structs = new StructEncoder(schema, this);
    this.described = plain ? new JsonEncoder(Schema.ANY, scalars) : this;
  }

  Encoded encode(@Nullable Object json, SchemaType declared) {
    SchemaType shape = schema.resolve(declared);
    if (plain && shape == Scalar.ANY) {
      Encoded value = described.encode(json, shape);
      return Encoded.of(Kinds.ANY, out -> value.write(out, true));
    }
    Encoded value = json == null ? Encoded.NULL : encodePresent(json, shape);
    if (plain && value.type().kind() != schema.kind(shape)) {
      throw ScalarEncoder.expected("a value of type " + shape + " that has a plain form", json);
    }
    return value;
  }

  private Encoded encodePresent(Object json, SchemaType shape) {
    Definition.Struct struct = schema.struct(shape);
    Definition.Enumeration constants = schema.enumeration(shape);
    if (shape == Scalar.ANY) {
      if (json instanceof Map<?, ?> members) {
        return StructEncoder.hasOnlyTags(members)
            ? structs.untyped(members)
            : encode(json, ANY_MAP);
      }
      return json instanceof List<?> ? encode(json, ANY_LIST) : scalars.untyped(json);
    } else if (shape instanceof SchemaType.Sequence sequence) {
      return sequence(json, sequence);
    } else if (shape instanceof SchemaType.Mapping map) {
      return map(json, map);
    } else if (struct != null) {
      return structs.encode(json, struct);
    }
    return constants != null ? scalars.constant(json, constants) : scalars.encode(json, shape);
  }

  private Encoded sequence(Object json, SchemaType.Sequence shape) {
    if (shape.element() == Scalar.UINT8 && !shape.isSet() && json instanceof String) {
      byte[] bytes = ScalarEncoder.base64(json);
      return counted(usualType(shape), bytes.length, out -> out.writeBytes(bytes));
    }
    if (!(json instanceof List<?> list)) {
      throw ScalarEncoder.expected("an array for " + shape, json);
    }
    List<Encoded> elements = new ArrayList<>();
    for (Object element : list) {
      try {
        elements.add(encode(element, shape.element()));
      } catch (Failure e) {
        throw e.inElement(elements.size());
      }
    }
    if (shape.isSet()) {
      Encoded.checkDistinct(elements, "elements in a set");
    }
    WireType declared = Encoded.declare(usualType(shape).element(), elements);
    return counted(
        WireType.sequence(shape.length(), declared),
        elements.size(),
        out -> elements.forEach(element -> element.write(out, describes(declared))));
  }

  /** A map comes as an object, or as an array of pairs where its keys have no text. */
  private Encoded map(Object json, SchemaType.Mapping shape) {
    List<Encoded> keys = new ArrayList<>();
    List<Encoded> values = new ArrayList<>();
    if (json instanceof Map<?, ?> members) {
      for (Map.Entry<?, ?> member : members.entrySet()) {
        try {
          values.add(encode(member.getValue(), shape.value()));
          keys.add(encode(scalars.key((String) member.getKey(), shape.key()), shape.key()));
        } catch (Failure e) {
          throw e.inEntry(member.getKey(), keys.size());
        }
      }
    } else if (json instanceof List<?> pairs) {
      for (Object each : pairs) {
        try {
          if (!(each instanceof List<?> pair) || pair.size() != 2) {
            throw ScalarEncoder.expected("a pair of key and value", each);
          }
          values.add(encode(pair.get(1), shape.value()));
          keys.add(encode(pair.get(0), shape.key()));
        } catch (Failure e) {
          throw e.inElement(keys.size());
        }
      }
    } else {
      throw ScalarEncoder.expected("an object for " + shape, json);
    }
    if (shape.key() != Scalar.STRING || json instanceof List<?>) {
      Encoded.checkDistinct(keys, "map keys");
    }
    return map(usualType(shape), keys, values);
  }

  Encoded map(WireType usual, List<Encoded> keys, List<Encoded> values) {
    WireType key = Encoded.declare(usual.key(), keys);
    WireType value = Encoded.declare(usual.element(), values);
    return counted(
        WireType.map(key, value),
        keys.size(),
        out -> {
          for (int i = 0; i < keys.size(); i++) {
            keys.get(i).write(out, describes(key));
            values.get(i).write(out, describes(value));
          }
        });
  }

  private static Encoded counted(WireType type, int count, Consumer<Output> content) {
    if (type.kind() == Kinds.ARRAY && count != type.length()) {
      throw Failure.mismatch("Expected " + type.length() + " elements but found " + count);
    }
    return new Encoded(
        type,
        out -> {
          if (type.kind() != Kinds.ARRAY) {
            out.writeVarInt(count);
          }
          content.accept(out);
        });
  }

  private boolean describes(WireType declared) {
    return !plain && declared.kind() == Kinds.ANY;
  }

  /** What the library's writers declare: a struct in a container carries its own kind. */
  private WireType usualType(SchemaType shape) {
    if (shape instanceof SchemaType.Sequence sequence) {
      WireType element = usualType(sequence.element());
      boolean isAny = element.innermost().kind() == Kinds.ANY;
      return WireType.sequence(sequence.length(), isAny ? WireType.ANY : element);
    } else if (shape instanceof SchemaType.Mapping map) {
      return WireType.map(usualType(map.key()), usualType(map.value()));
    }
    return shape instanceof SchemaType.Named && schema.enumeration(shape) == null
        ? WireType.ANY
        : WireType.of(schema.kind(shape));
  }
}
