package io.binformat.cli;

import java.util.LinkedHashMap;
import java.util.Map;

/** The types that a Go file must register, so that gob takes them in its interfaces. */
final class GobRegistry {
  private final Map<String, String> typesByName = new LinkedHashMap<>();

  /**
   * Returns false if the name or the type is taken by another, on which Go would panic.
   *
   * @param name a Go literal
   */
  boolean add(String name, String type) {
    if (!typesByName.containsValue(type)) {
      typesByName.putIfAbsent(name, type);
    }
    return type.equals(typesByName.get(name));
  }

  /** What Java's lists and maps are in an {@code any}, under the names that Go gives them. */
  void addContainers() {
    add("\"[]interface {}\"", "[]any");
    add("\"map[string]interface {}\"", "map[string]any");
    add("\"map[interface {}]interface {}\"", "map[any]any");
  }

  boolean isEmpty() {
    return typesByName.isEmpty();
  }

  String initFunction() {
    StringBuilder function = new StringBuilder("func init() {\n");
    typesByName.forEach(
        (name, type) -> function.append("\tgob.RegisterName(" + name + ", *new(" + type + "))\n"));
    return function + "}\n";
  }
}
