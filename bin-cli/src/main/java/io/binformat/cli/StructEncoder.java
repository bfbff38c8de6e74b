package io.binformat.cli;

import io.binformat.Conventions;
import io.binformat.internal.go.WireType;
import io.binformat.internal.io.Failure;
import io.binformat.internal.io.Kinds;
import io.binformat.internal.io.Literal;
import io.binformat.internal.schema.Definition.Struct;
import io.binformat.internal.schema.Field;
import io.binformat.internal.schema.Schema;
import io.binformat.internal.schema.SchemaType;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns JSON objects into structs. A key that has no place is an error, and never dropped. */
final class StructEncoder {
  /** What to-json calls a field that has no name. */
  private static final Pattern TAG = Pattern.compile("#[1-9][0-9]{0,9}");

  private record Member(String name, Encoded value) {}

  private final Schema schema;
  private final JsonEncoder values;

  StructEncoder(Schema schema, JsonEncoder values) {
    this.schema = schema;
    this.values = values;
  }

  static boolean hasOnlyTags(Map<?, ?> object) {
    return !object.isEmpty() && object.keySet().stream().allMatch(key -> tagOf((String) key) > 0);
  }

  static int tagOf(String key) {
    long tag = TAG.matcher(key).matches() ? Long.parseLong(key.substring(1)) : 0;
    return tag > Integer.MAX_VALUE ? 0 : (int) tag;
  }

  Encoded untyped(Map<?, ?> object) {
    return encode(object, new Struct("any", false, List.of(), false, List.of(), null));
  }

  Encoded encode(Object json, Struct struct) {
    if (!(json instanceof Map<?, ?> object)) {
      throw ScalarEncoder.expected("an object for " + struct.name(), json);
    }
    Map<Integer, Member> members = new LinkedHashMap<>();
    List<Member> others = new ArrayList<>();
    for (Map.Entry<?, ?> entry : object.entrySet()) {
      String key = (String) entry.getKey();
      try {
        add(struct, key, entry.getValue(), members, others);
      } catch (Failure e) {
        throw e.inProperty(key);
      }
    }
    check(struct, members);
    putInOrder(struct, members);
    if (schema.isPlain()) {
      return slots(struct, members);
    }
    return others.isEmpty() ? fields(members) : asMap(members, others);
  }

  private void add(
      Struct struct,
      String key,
      @Nullable Object json,
      Map<Integer, Member> members,
      List<Member> others) {
    Field field = find(schema, struct, key);
    if (field == null && struct.others() != null) {
      others.add(new Member(key, values.encode(json, struct.others())));
      return;
    }
    if (field == null && (schema.isPlain() || tagOf(key) == 0)) {
      throw ScalarEncoder.expected("one of " + names(struct), key);
    }
    Member member =
        field == null
            ? new Member(key, values.encode(json, SchemaType.Scalar.ANY))
            : new Member(
                field.name(),
                json == null && !field.isNeverNull() ? Encoded.NULL : present(json, field));
    Member earlier = members.put(field == null ? tagOf(key) : field.tag(), member);
    if (earlier != null) {
      throw Failure.mismatch("Expected one key for " + earlier.name() + " but found two");
    }
  }

  private Encoded present(@Nullable Object json, Field field) {
    if (json == null) {
      throw ScalarEncoder.expected(field.shape(), null);
    }
    // The message is for the class to read.
    return values.encode(json, field.readShape());
  }

  /**
   * By exact name or by tag; then by any spelling, unless the class keeps such keys as they are.
   */
  static @Nullable Field find(Schema schema, Struct struct, String key) {
    int tag = tagOf(key);
    List<Field> lines = schema.isPlain() ? struct.fields() : struct.lines();
    return lines.stream()
        .filter(field -> field.name().equals(key) || field.tag() == tag)
        .findFirst()
        .or(() -> lines.stream().filter(field -> field.aliases().contains(key)).findFirst())
        .or(
            () ->
                lines.stream()
                    .filter(field -> struct.others() == null && field.answersTo(key))
                    .findFirst())
        .orElse(null);
  }

  private static void check(Struct struct, Map<Integer, Member> members) {
    if (struct.isOneOf() && members.values().stream().filter(StructEncoder::isSet).count() != 1) {
      throw Failure.mismatch(
          "Expected an object with one key, the variant's name, from " + names(struct));
    }
    for (Field field : struct.fields()) {
      if (field.is(Field.Flag.REQUIRED) && !members.containsKey(field.tag())) {
        throw Failure.mismatch(
            "Expected the required property " + field.name() + " but it is absent");
      }
    }
  }

  /** As the class has them, so that the order of the keys does not change the bytes. */
  private static void putInOrder(Struct struct, Map<Integer, Member> members) {
    Map<Integer, Member> given = new LinkedHashMap<>(members);
    members.clear();
    for (Field field : struct.fields()) {
      if (given.containsKey(field.tag())) {
        members.put(field.tag(), given.get(field.tag()));
      }
    }
    members.putAll(given);
  }

  private static Encoded slots(Struct struct, Map<Integer, Member> members) {
    return Encoded.of(
        Kinds.STRUCT,
        out -> {
          for (Field field : struct.fields()) {
            Member member = members.get(field.tag());
            if (member != null && isSet(member)) {
              out.writeVarInt(field.tag());
              member.value().write(out, false);
            } else {
              out.write(Literal.NULL_SLOT);
            }
          }
        });
  }

  /** A null is said aloud, or the reader's default would replace it. Go leaves its nils out. */
  private Encoded fields(Map<Integer, Member> members) {
    if (schema.conventions() == Conventions.GO) {
      members.values().removeIf(member -> !isSet(member));
    }
    return Encoded.of(
        Kinds.STRUCT,
        out -> {
          out.writeVarInt(members.size());
          members.forEach(
              (tag, member) -> {
                if (isSet(member)) {
                  out.writeVarInt(tag);
                  member.value().write(out, true);
                } else {
                  out.write(Literal.nullField(tag));
                }
              });
        });
  }

  /** Tags cannot carry the names of further properties, so the class goes as a map. */
  private Encoded asMap(Map<Integer, Member> members, List<Member> others) {
    List<Member> all = new ArrayList<>(members.values());
    all.addAll(others);
    return values.map(
        WireType.map(WireType.STRING, WireType.ANY),
        all.stream().map(member -> Encoded.string(member.name())).toList(),
        all.stream().map(Member::value).toList());
  }

  private static boolean isSet(Member member) {
    return member.value().type().kind() != Kinds.NULL;
  }

  private static List<String> names(Struct struct) {
    return struct.fields().stream().map(Field::name).toList();
  }
}
