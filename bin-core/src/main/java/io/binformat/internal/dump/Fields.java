package io.binformat.internal.dump;

import io.binformat.internal.model.Tags;
import io.binformat.internal.schema.Definition;
import io.binformat.internal.schema.Field;
import io.binformat.internal.schema.Schema;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Indexes the structs of a schema, each when it is first met. */
final class Fields {
  /**
   * The fields of one struct.
   *
   * @param byTag retired ones too, and in the described form by their name tags as well
   */
  record Index(List<Field> slots, Map<Integer, Field> byTag, Map<String, Field> byName) {
    static final Index EMPTY = new Index(List.of(), Map.of(), Map.of());
  }

  private final boolean plain;
  private final Map<String, Index> indexes = new HashMap<>();

  Fields(Schema schema) {
    this.plain = schema.isPlain();
  }

  Index of(Definition.Struct struct) {
    return indexes.computeIfAbsent(struct.name(), name -> index(struct));
  }

  private Index index(Definition.Struct struct) {
    Index index = new Index(struct.fields(), new HashMap<>(), new HashMap<>());
    for (Field field : index.slots()) {
      index.byTag().put(field.tag(), field);
      index.byName().put(field.name(), field);
    }
    if (!plain) {
      for (Field field : index.slots()) {
        field.names().forEach(name -> index.byTag().putIfAbsent(Tags.ofName(name), field));
      }
      for (Field line : struct.lines()) {
        if (!index.byName().containsKey(line.name())) {
          index.byTag().putIfAbsent(line.tag(), line);
        }
      }
    }
    return index;
  }
}
