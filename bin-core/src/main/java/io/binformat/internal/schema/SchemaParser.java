package io.binformat.internal.schema;

import io.binformat.Conventions;
import io.binformat.Form;
import io.binformat.internal.io.Kinds;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the text of a schema. Every text that a released version wrote must stay readable. */
public final class SchemaParser {
  private static final int MAX_SHAPE_DEPTH = 200;

  private final BufferedReader text;
  private final Map<String, Definition> definitions = new LinkedHashMap<>();
  private final Map<String, Line> firstUses = new LinkedHashMap<>();
  private Line line = new Line(0, "");
  private int lineCount;

  private SchemaParser(BufferedReader text) {
    this.text = text;
  }

  /**
   * Reads a schema in any Unicode encoding, with any line ends.
   *
   * @throws IllegalArgumentException if it is none; the message names the line
   */
  public static Schema parse(InputStream stream) throws IOException {
    try {
      return new SchemaParser(new BufferedReader(TextInput.open(stream))).schema();
    } catch (CharacterCodingException e) {
      throw new IllegalArgumentException(TextInput.NOT_UNICODE, e);
    }
  }

  private Schema schema() throws IOException {
    int version = header("bin-schema").integer("a version", 1);
    if (version > SchemaPrinter.VERSION) {
      throw line.error("the schema has version " + version + ", which needs a newer bin");
    }
    Form form = choice(header("form"), Form.values());
    boolean exactNames = form == Form.COMPACT && line.accept("exact");
    Conventions conventions = choice(header("conventions"), Conventions.values());
    header("root");
    Field root = field("root", false);
    while (nextLine()) {
      Line first = line;
      Definition definition =
          line.accept("enum") ? enumeration() : line.accept("type") ? container() : struct();
      if (definitions.put(definition.name(), definition) != null) {
        throw first.error(Line.spell(definition.name()) + " is defined twice");
      }
    }
    firstUses.forEach(
        (name, use) -> {
          if (!definitions.containsKey(name)) {
            throw use.error("the type " + Line.spell(name) + " is not defined");
          }
        });
    return new Schema(form, conventions, exactNames, root, definitions);
  }

  private Line header(String keyword) throws IOException {
    nextLine();
    line.expect(keyword);
    return line;
  }

  private static <E extends Enum<E>> E choice(Line line, E[] choices) {
    for (E choice : choices) {
      if (line.accept(SchemaPrinter.word(choice))) {
        return choice;
      }
    }
    throw line.expected(
        Stream.of(choices).map(SchemaPrinter::word).collect(Collectors.joining(" or ")));
  }

  private Definition container() {
    String name = line.name("a type's name");
    line.expect("=");
    SchemaType shape = shape(0);
    if (!(shape instanceof SchemaType.Sequence || shape instanceof SchemaType.Mapping)) {
      throw line.error("a type line names only a list, an array, a set or a map");
    }
    return new Definition.Container(name, shape);
  }

  private Definition struct() throws IOException {
    boolean isOneOf = line.accept("oneof");
    if (!isOneOf && !line.accept("struct")) {
      throw line.expected("struct, oneof, enum or type");
    }
    String name = line.name("a type's name");
    boolean closed = line.accept("closed");
    line.expect("{");
    List<Field> fields = new ArrayList<>();
    List<String> ignored = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    SchemaType others = null;
    while (nextMember()) {
      String word = line.name("a field or '}'");
      if (line.accept(":")) {
        Field field = field(word, true);
        once(seen, "the tag " + field.tag());
        if (!field.is(Field.Flag.RETIRED)) {
          once(seen, "the name " + Line.spell(word));
        }
        fields.add(field);
      } else if (word.equals("others")) {
        once(seen, word);
        others = shape(0);
      } else if (word.equals("ignores")) {
        ignored.add(line.name("a name"));
      } else {
        throw line.expected("':'");
      }
    }
    return new Definition.Struct(name, isOneOf, fields, closed, ignored, others);
  }

  private Field field(String name, boolean hasTag) {
    SchemaType shape = shape(0);
    Set<Field.Flag> flags = EnumSet.noneOf(Field.Flag.class);
    if (line.accept("?")) {
      flags.add(Field.Flag.OPTIONAL);
    }
    int tag = hasTag ? tag(1) : 0;
    SchemaType readShape = line.accept("reads") ? shape(0) : shape;
    List<String> aliases = new ArrayList<>();
    while (!line.isDone()) {
      if (line.accept("alias")) {
        aliases.add(line.name("a name"));
      } else {
        flags.add(flag());
      }
    }
    return new Field(name, tag, shape, readShape, flags, aliases);
  }

  private Field.Flag flag() {
    for (Field.Flag flag : Field.Flag.values()) {
      if (flag != Field.Flag.OPTIONAL && line.accept(SchemaPrinter.word(flag))) {
        return flag;
      }
    }
    throw line.expected("required, out, in, retired, alias or the end of the line");
  }

  private int tag(int least) {
    line.expect("=");
    return line.integer("a tag from " + least + " to " + Integer.MAX_VALUE, least);
  }

  private Definition enumeration() throws IOException {
    String name = line.name("a type's name");
    SchemaType.Scalar wire = SchemaType.Scalar.STRING;
    if (!line.accept("{")) {
      if (!(shape(0) instanceof SchemaType.Scalar kind) || !kind.isInteger()) {
        throw line.error("an enum's tags need an integer kind");
      }
      wire = kind;
      line.expect("{");
    }
    List<Definition.Constant> constants = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    while (nextMember()) {
      String constant = line.name("a constant or '}'");
      once(seen, "the name " + Line.spell(constant));
      @Nullable Integer tag = null;
      if (wire.isInteger()) {
        tag = tag(Integer.MIN_VALUE);
        once(seen, "the tag " + tag);
      }
      boolean isDefault = line.accept("default");
      List<String> aliases = new ArrayList<>();
      while (line.accept("alias")) {
        aliases.add(line.name("a name"));
      }
      constants.add(new Definition.Constant(constant, tag, isDefault, aliases));
    }
    return new Definition.Enumeration(name, wire, constants);
  }

  private SchemaType shape(int depth) {
    if (depth > MAX_SHAPE_DEPTH) {
      throw line.error("a type is nested more than " + MAX_SHAPE_DEPTH + " deep");
    }
    if (line.accept("[")) {
      int length = line.accept("]") ? 0 : closedBy("]", line.integer("a length or ']'", 1));
      return new SchemaType.Sequence(length, false, shape(depth + 1));
    } else if (line.accept("set[")) {
      return new SchemaType.Sequence(0, true, closedBy("]", shape(depth + 1)));
    } else if (line.accept("map[")) {
      return new SchemaType.Mapping(closedBy("]", shape(depth + 1)), shape(depth + 1));
    } else if (line.accept("text(")) {
      return new SchemaType.Text(closedBy(")", line.name("a class's name")));
    } else if (line.accept("marshalled(")) {
      return new SchemaType.Marshalled(closedBy(")", line.name("a class's name")));
    } else if (line.accept("custom(")) {
      return new SchemaType.Custom(
          closedBy(")", line.integer("a custom kind", Kinds.FIRST_CUSTOM)));
    }
    String name = line.name("a type");
    SchemaType scalar = SchemaType.Scalar.spelled(name);
    if (scalar != null) {
      return scalar;
    }
    firstUses.putIfAbsent(name, line);
    return new SchemaType.Named(name);
  }

  private <T> T closedBy(String bracket, T content) {
    line.expect(bracket);
    return content;
  }

  private void once(Set<String> seen, String what) {
    if (!seen.add(what)) {
      throw line.error(what + " comes twice");
    }
  }

  private boolean nextMember() throws IOException {
    nextLine();
    return !line.accept("}");
  }

  /** Moves to the next line that is not blank. Past the last, the line is an empty one. */
  private boolean nextLine() throws IOException {
    line.expectEnd();
    String next;
    do {
      next = text.readLine();
      line = new Line(++lineCount, next == null ? "" : next);
    } while (next != null && line.isDone());
    return next != null;
  }
}
