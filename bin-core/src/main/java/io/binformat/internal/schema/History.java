package io.binformat.internal.schema;

import static java.util.Objects.requireNonNull;

import io.binformat.internal.schema.Definition.Struct;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Carries the fields that a schema has lost into its next version, as retired ones. */
final class History {
  private final Schema before;
  private final Map<String, Definition> definitions;

  /** What each old definition is called in the result. */
  private final Map<String, String> newNames = new HashMap<>();

  private History(Comparison comparison) {
    this.before = comparison.before;
    this.definitions = new LinkedHashMap<>(comparison.after.definitions());
    comparison.pairs.forEach(pair -> newNames.putIfAbsent(pair.before(), pair.after()));
  }

  /** The newer schema of a comparison in which nothing breaks, with all that is retired. */
  static Schema merge(Comparison comparison) {
    History history = new History(comparison);
    comparison.pairs.forEach(history::retire);
    Schema after = comparison.after;
    return new Schema(
        after.form(), after.conventions(), after.exactNames(), after.root(), history.definitions);
  }

  private void retire(Comparison.Pair pair) {
    if (before.definitions().get(pair.before()) instanceof Struct was
        && definitions.get(pair.after()) instanceof Struct is) {
      List<Field> lines = new ArrayList<>(is.lines());
      for (Field field : was.lines()) {
        if (lines.stream().noneMatch(line -> line.tag() == field.tag())) {
          lines.add(carry(field).with(Field.Flag.RETIRED));
        }
      }
      definitions.put(is.name(), is.with(is.name(), lines, is.others()));
    }
  }

  private Field carry(Field field) {
    return field.withShapes(carry(field.shape()), carry(field.readShape()));
  }

  /** A retired field keeps its types, so that it can come back only as it was. */
  private SchemaType carry(SchemaType shape) {
    if (shape instanceof SchemaType.Sequence sequence) {
      return new SchemaType.Sequence(
          sequence.length(), sequence.isSet(), carry(sequence.element()));
    }
    if (shape instanceof SchemaType.Mapping map) {
      return new SchemaType.Mapping(carry(map.key()), carry(map.value()));
    }
    return shape instanceof SchemaType.Named named
        ? new SchemaType.Named(carry(named.name()))
        : shape;
  }

  private String carry(String oldName) {
    String known = newNames.get(oldName);
    if (known != null) {
      return known;
    }
    Definition old = requireNonNull(before.definitions().get(oldName));
    String name = Definition.freeName(oldName, definitions.keySet());
    newNames.put(oldName, name);
    // Takes the name before the parts are carried, which may refer to it.
    definitions.put(name, old.named(name));
    if (old instanceof Struct struct) {
      List<Field> lines = struct.lines().stream().map(this::carry).toList();
      SchemaType others = struct.others();
      definitions.put(name, struct.with(name, lines, others == null ? null : carry(others)));
    } else if (old instanceof Definition.Container container) {
      definitions.put(name, new Definition.Container(name, carry(container.shape())));
    }
    return name;
  }
}
