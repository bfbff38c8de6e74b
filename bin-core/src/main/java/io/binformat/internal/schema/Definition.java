package io.binformat.internal.schema;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A type with a name. The name is for people: it never travels, and may change freely. */
public sealed interface Definition {

  String name();

  /** The same under another name. */
  default Definition named(String newName) {
    if (this instanceof Struct struct) {
      return struct.with(newName, struct.lines(), struct.others());
    }
    return this instanceof Enumeration constants
        ? new Enumeration(newName, constants.wire(), constants.constants())
        : new Container(newName, ((Container) this).shape());
  }

  /**
   * A class, or a hierarchy, which is a struct with one field set.
   *
   * @param lines its fields, retired ones too
   * @param closed whether its reader refuses a field that it neither has nor ignores
   * @param others the values of further properties by any name; with some, it goes as a map
   */
  record Struct(
      String name,
      boolean isOneOf,
      List<Field> lines,
      boolean closed,
      List<String> ignored,
      @Nullable SchemaType others)
      implements Definition {

    /** The fields that the class has today. */
    public List<Field> fields() {
      return lines.stream().filter(field -> !field.is(Field.Flag.RETIRED)).toList();
    }

    Struct with(String newName, List<Field> newLines, @Nullable SchemaType newOthers) {
      return new Struct(newName, isOneOf, List.copyOf(newLines), closed, ignored, newOthers);
    }
  }

  /**
   * An enum.
   *
   * @param wire a string, or the integer kind of its tags
   */
  record Enumeration(String name, SchemaType.Scalar wire, List<Constant> constants)
      implements Definition {}

  /**
   * One constant of an enum.
   *
   * @param isDefault whether an unknown constant reads as this one
   */
  record Constant(String name, @Nullable Integer tag, boolean isDefault, List<String> aliases) {}

  /**
   * A container that holds itself, and so cannot be spelled without a name.
   *
   * @param shape a sequence or a map
   */
  record Container(String name, SchemaType shape) implements Definition {}

  /** Returns the name, with a number if it is taken or is a word of the format. */
  static String freeName(String name, Set<String> taken) {
    String free = name;
    for (int n = 2; taken.contains(free) || SchemaType.Scalar.spelled(free) != null; n++) {
      free = name + "." + n;
    }
    return free;
  }
}
