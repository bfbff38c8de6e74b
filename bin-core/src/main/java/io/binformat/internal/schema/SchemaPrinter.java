package io.binformat.internal.schema;

import java.util.List;
import java.util.Locale;

/** Writes the text of a schema. Nothing is aligned, so a change touches only its own line. */
final class SchemaPrinter {
  static final int VERSION = 1;

  private final StringBuilder text = new StringBuilder();

  private SchemaPrinter() {}

  static String print(Schema schema) {
    SchemaPrinter printer = new SchemaPrinter();
    printer.line("bin-schema " + VERSION);
    printer.line("form " + word(schema.form()) + (schema.exactNames() ? " exact" : ""));
    printer.line("conventions " + word(schema.conventions()));
    printer.line("root " + shape(schema.root()) + marks(schema.root()));
    for (Definition definition : schema.definitions().values()) {
      printer.line("");
      if (definition instanceof Definition.Struct struct) {
        printer.struct(struct);
      } else if (definition instanceof Definition.Container container) {
        printer.line("type " + Line.spell(container.name()) + " = " + container.shape());
      } else {
        printer.enumeration((Definition.Enumeration) definition);
      }
    }
    return printer.text.toString();
  }

  static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  private void struct(Definition.Struct struct) {
    String keyword = struct.isOneOf() ? "oneof " : "struct ";
    line(keyword + Line.spell(struct.name()) + (struct.closed() ? " closed {" : " {"));
    for (Field field : struct.lines()) {
      line(
          "  "
              + Line.spell(field.name())
              + ": "
              + shape(field)
              + " = "
              + field.tag()
              + marks(field));
    }
    if (struct.others() != null) {
      line("  others " + struct.others());
    }
    struct.ignored().forEach(name -> line("  ignores " + Line.spell(name)));
    line("}");
  }

  private void enumeration(Definition.Enumeration constants) {
    String wire = constants.wire() == SchemaType.Scalar.STRING ? "" : " " + constants.wire();
    line("enum " + Line.spell(constants.name()) + wire + " {");
    for (Definition.Constant constant : constants.constants()) {
      line(
          "  "
              + Line.spell(constant.name())
              + (constant.tag() == null ? "" : " = " + constant.tag())
              + (constant.isDefault() ? " default" : "")
              + aliases(constant.aliases()));
    }
    line("}");
  }

  private static String shape(Field field) {
    return field.shape() + (field.is(Field.Flag.OPTIONAL) ? "?" : "");
  }

  private static String marks(Field field) {
    StringBuilder marks = new StringBuilder();
    if (!field.readShape().equals(field.shape())) {
      marks.append(" reads ").append(field.readShape());
    }
    for (Field.Flag flag : Field.Flag.values()) {
      if (flag != Field.Flag.OPTIONAL && field.is(flag)) {
        marks.append(' ').append(word(flag));
      }
    }
    return marks + aliases(field.aliases());
  }

  private static String aliases(List<String> aliases) {
    return String.join("", aliases.stream().map(name -> " alias " + Line.spell(name)).toList());
  }

  private void line(String line) {
    text.append(line).append('\n');
  }
}
