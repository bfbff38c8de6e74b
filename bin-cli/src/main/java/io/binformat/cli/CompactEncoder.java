package io.binformat.cli;

import io.binformat.Limits;
import io.binformat.internal.compact.CompactOutput;
import io.binformat.internal.compact.Heads;
import io.binformat.internal.compact.Name;
import io.binformat.internal.compact.Symbol;
import io.binformat.internal.compact.WrittenShapes;
import io.binformat.internal.io.BufferPool;
import io.binformat.internal.schema.Definition;
import io.binformat.internal.schema.Field;
import io.binformat.internal.schema.Schema;
import io.binformat.internal.schema.SchemaType;
import io.binformat.internal.schema.SchemaType.Scalar;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Turns JSON values into the messages of one compact stream. It needs no schema. With one, a value
 * must fit its type, and gets that type's head.
 */
final class CompactEncoder {
  private static final Definition.Struct ANY_OBJECT =
      new Definition.Struct("any", false, List.of(), false, List.of(), Scalar.ANY);

  /** One field of a record, and its rank among those of its class. */
  private record Member(Name name, @Nullable Object json, SchemaType shape, int rank) {}

  private final Schema schema;
  private final ScalarEncoder scalars;
  private final BufferPool pool = new BufferPool();
  private final WrittenShapes shapes = new WrittenShapes();

  CompactEncoder(Schema schema, Limits limits) {
    this.schema = schema;
    // Every number has a head here, so none goes as a string.
    this.scalars = new ScalarEncoder(limits, number -> {});
  }

  byte[] encode(@Nullable Object json) {
    SchemaType root = schema.root().readShape();
    if (root != Scalar.ANY) {
      // What fits a schema is the same in every form, and so are the errors.
      Encoded unused = new JsonEncoder(schema, scalars).encode(json, root);
    }
    // The depth was checked while the JSON was read.
    try (CompactOutput out = CompactOutput.open(pool, Integer.MAX_VALUE, false, shapes)) {
      write(out, json, root);
      out.delivered();
      return Arrays.copyOf(out.buffer(), out.position());
    }
  }

  private void write(CompactOutput out, @Nullable Object json, SchemaType declared) {
    SchemaType shape = schema.resolve(declared);
    Definition.Enumeration constants = schema.enumeration(shape);
    if (json == null) {
      out.writeNull();
    } else if (shape instanceof SchemaType.Mapping map) {
      writeMap(out, json, map);
    } else if (shape instanceof SchemaType.Sequence sequence && json instanceof List<?> elements) {
      writeList(out, elements, sequence.element());
    } else if (shape == Scalar.ANY && json instanceof List<?> elements) {
      writeList(out, elements, shape);
    } else if (constants != null) {
      Definition.Constant constant = ScalarEncoder.findConstant(json, constants);
      out.writeSymbol(new Symbol(new Name(constant.name(), constant.tag())));
    } else if (json instanceof Map<?, ?> object
        && (shape == Scalar.ANY || shape instanceof SchemaType.Named)) {
      writeObject(out, object, Objects.requireNonNullElse(schema.struct(shape), ANY_OBJECT));
    } else {
      CompactScalarEncoder.write(out, json, shape, scalars);
    }
  }

  private void writeList(CompactOutput out, List<?> elements, SchemaType element) {
    out.beginList(elements.size());
    elements.forEach(each -> write(out, each, element));
  }

  /** A map comes as an object, or as an array of pairs where its keys have no text. */
  private void writeMap(CompactOutput out, Object json, SchemaType.Mapping shape) {
    out.writeByte(Heads.MAP);
    if (json instanceof Map<?, ?> members) {
      for (Map.Entry<?, ?> member : members.entrySet()) {
        write(out, scalars.key((String) member.getKey(), shape.key()), shape.key());
        write(out, member.getValue(), shape.value());
      }
    } else {
      for (Object pair : (List<?>) json) {
        write(out, ((List<?>) pair).get(0), shape.key());
        write(out, ((List<?>) pair).get(1), shape.value());
      }
    }
    out.writeByte(Heads.END);
  }

  private void writeObject(CompactOutput out, Map<?, ?> object, Definition.Struct struct) {
    List<Member> members = new ArrayList<>();
    object.forEach((key, json) -> members.add(member(struct, (String) key, json)));
    members.removeIf(member -> struct.isOneOf() && member.json() == null);
    members.sort(Comparator.comparingInt(Member::rank));
    List<Name> names = members.stream().map(Member::name).toList();
    boolean isRecord = out.beginRecord(new io.binformat.internal.compact.Shape(names));
    if (!isRecord) {
      out.writeByte(Heads.MAP);
    }
    for (Member member : members) {
      if (!isRecord) {
        writeKey(out, member.name());
      }
      out.inField(member.name().text().hashCode());
      write(out, member.json(), member.shape());
    }
    if (!isRecord) {
      out.writeByte(Heads.END);
    }
  }

  private static void writeKey(CompactOutput out, Name name) {
    if (name.tag() == null) {
      out.writeKey(name.text());
    } else {
      out.writeSymbol(new Symbol(name));
    }
  }

  /** A key such as #20 keeps its text and gains that tag, by which a class then finds it. */
  private Member member(Definition.Struct struct, String key, @Nullable Object json) {
    Field field = StructEncoder.find(schema, struct, key);
    if (field == null) {
      SchemaType shape = Objects.requireNonNullElse(struct.others(), Scalar.ANY);
      return new Member(Name.of(key, StructEncoder.tagOf(key)), json, shape, Integer.MAX_VALUE);
    }
    Name name = Name.of(field.name(), field.hasNameTag() ? 0 : field.tag());
    return new Member(name, json, field.readShape(), struct.lines().indexOf(field));
  }
}
