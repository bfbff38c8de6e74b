package io.binformat.jackson.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;

/**
 * Writes and compiles classes from random mixes of Jackson's annotations, nested in each other.
 * Most are ordinary, so that both lanes have work.
 */
final class RandomClasses {
  private static final List<String> NAMES =
      List.of("id", "firstName", "b", "zipCode", "type", "URL");

  private static final List<String> VALUES =
      List.of(
          "int",
          "long",
          "double",
          "boolean",
          "float",
          "short",
          "byte",
          "char",
          "String",
          "String",
          "String",
          "Integer",
          "Long",
          "Double",
          "Boolean",
          "BigDecimal",
          "BigInteger",
          "UUID",
          "Instant",
          "LocalDate",
          "LocalDateTime",
          "OffsetDateTime",
          "ZonedDateTime",
          "Duration",
          "LocalTime",
          "Date",
          "byte[]",
          "long[]",
          "double[]",
          "char[]",
          "Object",
          "Number",
          "OptionalInt",
          "Colour",
          "Colour",
          "Coded",
          "Labelled",
          "Sku",
          "DayOfWeek");

  private static final List<String> CONTAINERS =
      List.of(
          "List<%s>",
          "List<%s>",
          "Set<%s>",
          "Collection<%s>",
          "Optional<%s>",
          "Map<String, %s>",
          "Map<Long, %s>",
          "Map<Colour, %s>",
          "Box<%s>",
          "%s[]");

  private static final List<String> RARE_CONTAINERS =
      List.of(
          "Map<LocalDate, %s>",
          "Map<Object, %s>", "AtomicReference<%s>", "Iterable<%s>", "Iterator<%s>");

  private static final List<String> ON_PROPERTIES =
      List.of(
          "@JsonProperty(\"renamed%1$s\")",
          "@JsonProperty(required = true)",
          "@JsonProperty(access = JsonProperty.Access.READ_ONLY)",
          "@JsonProperty(access = JsonProperty.Access.WRITE_ONLY)",
          "@JsonIgnore",
          "@JsonAlias({\"b\", \"old%1$s\"})",
          "@JsonInclude(JsonInclude.Include.NON_NULL)",
          "@JsonInclude(JsonInclude.Include.NON_EMPTY)",
          "@JsonInclude(JsonInclude.Include.NON_ABSENT)",
          "@JsonInclude(JsonInclude.Include.NON_DEFAULT)",
          "@JsonInclude(content = JsonInclude.Include.NON_NULL)",
          "@JsonView(Open.class)",
          "@JsonView(Closed.class)",
          "@JsonSetter(nulls = Nulls.SKIP)",
          "@JsonSetter(nulls = Nulls.FAIL)",
          "@JsonSetter(nulls = Nulls.AS_EMPTY)",
          "@JsonSetter(contentNulls = Nulls.SKIP)",
          "@JsonFormat(shape = JsonFormat.Shape.STRING)",
          "@JsonFormat(shape = JsonFormat.Shape.NUMBER)",
          "@JsonFormat(pattern = \"yyyy/MM/dd\")",
          "@JsonFormat(with = JsonFormat.Feature.WRITE_SINGLE_ELEM_ARRAYS_UNWRAPPED)",
          "@JsonSerialize(using = ToStringSerializer.class)");

  private static final List<String> RARELY_ON_PROPERTIES =
      List.of(
          "@JsonUnwrapped(prefix = \"u%1$s\")",
          "@JsonMerge",
          "@JsonIgnoreProperties(\"id\")",
          "@JsonPropertyOrder(alphabetic = true)",
          "@JsonSerialize(typing = JsonSerialize.Typing.STATIC)",
          "@JsonSerialize(contentUsing = ToStringSerializer.class)",
          "@JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME)");

  private static final List<String> ON_CLASSES =
      List.of(
          "@JsonInclude(JsonInclude.Include.NON_NULL)",
          "@JsonInclude(JsonInclude.Include.NON_EMPTY)",
          "@JsonInclude(JsonInclude.Include.NON_DEFAULT)",
          "@JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)",
          "@JsonIgnoreProperties(ignoreUnknown = true)",
          "@JsonIgnoreProperties(value = \"b\", allowGetters = true)",
          "@JsonIgnoreProperties({\"id\", \"other\"})",
          "@JsonIncludeProperties({\"id\", \"b\"})",
          "@JsonPropertyOrder({\"zipCode\", \"b\"})",
          "@JsonView(Open.class)",
          "@JsonAutoDetect(fieldVisibility = JsonAutoDetect.Visibility.NONE)");

  private static final List<String> RARELY_ON_CLASSES =
      List.of(
          "@JsonFormat(shape = JsonFormat.Shape.ARRAY)",
          "@JsonFormat(with = JsonFormat.Feature.ACCEPT_CASE_INSENSITIVE_PROPERTIES)",
          "@JsonIdentityInfo(generator = ObjectIdGenerators.IntSequenceGenerator.class)",
          "@JsonIgnoreType");

  private static final String PREAMBLE =
      """
      import com.fasterxml.jackson.annotation.*;
      import %1$s.databind.*;
      import %1$s.databind.annotation.*;
      import %1$s.databind.ser.std.ToStringSerializer;
      import io.binformat.jackson.internal.Uses;
      import java.math.*;
      import java.time.*;
      import java.util.*;
      import java.util.concurrent.atomic.*;
      public class Made {
        public interface Open {}
        public interface Closed {}
        public record Box<T>(T content) {}
        public enum Colour { RED, @JsonProperty("green") GREEN, @JsonEnumDefaultValue BLUE {} }
        public enum Coded { A, B; @JsonValue public int code() { return 10 + ordinal(); } }
        public enum Labelled { X, Y; public String toString() { return "label " + name(); } }
        public record Sku(@JsonValue String code) { @JsonCreator public Sku {} }
      """;

  private final Random random;
  private final StringBuilder source = new StringBuilder();
  private final List<String> made = new ArrayList<>();

  private RandomClasses(long seed) {
    this.random = new Random(seed);
  }

  static CompiledClasses compile(long seed, int count, Version version, Path folder)
      throws Exception {
    RandomClasses classes = new RandomClasses(seed);
    Map<String, String> sources = new LinkedHashMap<>();
    for (int i = 0; i < count; i++) {
      classes.addType("T" + i);
      sources.put("T" + i, classes.source.toString());
      classes.source.setLength(0);
    }
    String preamble = PREAMBLE.formatted(version.either("com.fasterxml.jackson", "tools.jackson"));
    return CompiledClasses.of(preamble, sources, folder);
  }

  private void addType(String name) {
    if (random.nextInt(6) > 0) {
      addClass(name, "");
    } else {
      source.append(
          """
          @JsonTypeInfo(use = JsonTypeInfo.Id.%s, include = JsonTypeInfo.As.%s, property = "%s", visible = %s%s)
          @JsonSubTypes({@JsonSubTypes.Type(value = %6$sa.class, name = "a"), @JsonSubTypes.Type(%6$sb.class)})
          public interface %6$s {}
          """
              .formatted(
                  pick(List.of("NAME", "NAME", "NAME", "SIMPLE_NAME", "MINIMAL_CLASS")),
                  pick(
                      List.of(
                          "PROPERTY",
                          "PROPERTY",
                          "PROPERTY",
                          "EXISTING_PROPERTY",
                          "WRAPPER_OBJECT",
                          "WRAPPER_ARRAY")),
                  pick(List.of("kind", "kind", "type")),
                  random.nextInt(4) == 0,
                  random.nextInt(4) == 0 ? ", defaultImpl = " + name + "b.class" : "",
                  name));
      addClass(name + "a", " implements " + name);
      addClass(name + "b", " implements " + name);
    }
    made.add(name);
  }

  private record Declared(String annotation, String type, String name) {
    String title() {
      return Character.toUpperCase(name.charAt(0)) + name.substring(1);
    }
  }

  private void addClass(String name, String supertypes) {
    List<String> names = new ArrayList<>(NAMES);
    Collections.shuffle(names, random);
    List<Declared> properties = new ArrayList<>();
    for (String each : names.subList(0, random.nextInt(20) == 0 ? 0 : 1 + random.nextInt(4))) {
      String annotation = annotation(ON_PROPERTIES, RARELY_ON_PROPERTIES).formatted(each);
      properties.add(new Declared(annotation, type(2), each));
    }
    source.append(annotation(ON_CLASSES, RARELY_ON_CLASSES)).append('\n');
    int style = random.nextInt(8);
    if (style < 3) {
      String components = each(properties, "%1$s %2$s %3$s", ", ");
      // Counting needs accessors and a constructor that are spelled out, which most records lack.
      String body =
          style > 0
              ? ""
              : "public %s { Uses.constructor(this); }\n".formatted(name)
                  + each(
                      properties,
                      "%1$s public %2$s %3$s() { Uses.method(this, \"%3$s\"); return %3$s; }",
                      "\n");
      source.append("public record %s(%s)%s {%s}\n".formatted(name, components, supertypes, body));
      return;
    }
    if (style == 7) {
      source.append("@JsonDeserialize(builder = " + name + ".Builder.class) ");
    }
    source.append("public static class " + name + supertypes + " {\n");
    source.append("{ Uses.constructor(this); }\n");
    source.append(members(name, style, properties)).append("}\n");
  }

  /** Setters note their order, which a reader must keep. */
  private String members(String name, int style, List<Declared> properties) {
    String getters =
        each(
            properties,
            "%1$s public %2$s get%4$s() { Uses.method(this, \"get%4$s\"); return %3$s; }",
            "\n");
    String fields =
        each(properties, "private %2$s %3$s;", "\n") + " private transient String calls = \"\";";
    return switch (style) {
      case 3 -> each(properties, "%1$s public %2$s %3$s;", "\n") + defaults(properties);
      case 4, 5 ->
          fields
              + defaults(properties)
              + getters
              + each(
                  properties, "public void set%4$s(%2$s v) { %3$s = v; calls += \"%3$s\"; }", "\n");
      case 6 ->
          fields
              + getters
              + "@JsonCreator(mode = JsonCreator.Mode.PROPERTIES) public %s(%s) { %s }"
                  .formatted(
                      name,
                      each(properties, "%2$s %3$s", ", "),
                      each(properties, "this.%3$s = %3$s;", " "));
      default ->
          fields
              + getters
              + "public static class Builder { private final %1$s made = new %1$s(); %2$s public %1$s build() { return made; } }"
                  .formatted(
                      name,
                      each(
                          properties,
                          "%1$s public Builder with%4$s(%2$s v) { made.%3$s = v; made.calls += \"%3$s\"; return this; }",
                          "\n"));
    };
  }

  private String defaults(List<Declared> properties) {
    Map<String, String> values =
        Map.of("String", "\"usual\"", "int", "7", "Colour", "Colour.RED", "Integer", "8");
    return properties.stream()
        .filter(each -> values.containsKey(each.type) && random.nextBoolean())
        .map(each -> "{ " + each.name + " = " + values.get(each.type) + "; }")
        .collect(Collectors.joining());
  }

  private static String each(List<Declared> properties, String format, String separator) {
    return properties.stream()
        .map(each -> format.formatted(each.annotation, each.type, each.name, each.title()))
        .collect(Collectors.joining(separator));
  }

  private String annotation(List<String> usual, List<String> rare) {
    int dice = random.nextInt(100);
    return dice < 2 ? pick(rare) : dice < 35 ? pick(usual) : "";
  }

  private String type(int depth) {
    int dice = random.nextInt(100);
    if (dice < 12 && !made.isEmpty()) {
      return pick(made);
    }
    if (dice < 70 || depth == 0) {
      return pick(VALUES);
    }
    String content = type(depth - 1);
    boolean isPrimitive = content.matches("[a-z]+");
    return isPrimitive
        ? content + "[]"
        : pick(dice < 98 ? CONTAINERS : RARE_CONTAINERS).formatted(content);
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
