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
 * Most properties are ordinary, so that generated code and Jackson's meet in one class.
 */
final class RandomClasses {
  private static final List<String> NAMES =
      List.of("id", "firstName", "b", "zipCode", "type", "URL");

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
          "@JsonFilter(\"filter\")",
          "@JsonSerialize(using = ByFields.class)",
          "@JsonIdentityInfo(generator = ObjectIdGenerators.IntSequenceGenerator.class)",
          "@JsonAutoDetect(fieldVisibility = JsonAutoDetect.Visibility.NONE)");

  private static final List<String> RARELY_ON_CLASSES =
      List.of(
          "@JsonFormat(shape = JsonFormat.Shape.ARRAY)",
          "@JsonFormat(with = JsonFormat.Feature.ACCEPT_CASE_INSENSITIVE_PROPERTIES)",
          "@JsonIdentityInfo(generator = ObjectIdGenerators.PropertyGenerator.class, property = \"id\")",
          "@JsonIgnoreType");

  private static final String PREAMBLE =
      """
      import com.fasterxml.jackson.annotation.*;
      import %1$s.databind.*;
      import %1$s.databind.annotation.*;
      import %1$s.databind.ser.std.ToStringSerializer;
      import io.binformat.jackson.internal.OwnDeserializers%2$s.*;
      import io.binformat.jackson.internal.OwnSerializers%2$s.*;
      import io.binformat.jackson.internal.OwnTypes.*;
      import io.binformat.jackson.internal.Uses;
      import java.math.*;
      import java.net.URI;
      import java.time.*;
      import java.util.*;
      import java.util.concurrent.atomic.*;
      public class Made {
        public interface Open {}
        public interface Closed {}
        public record Box<T>(T content) {}
        public static class Parent { public String name; }
        public static class Child extends Parent { public int age; }
        public enum Colour { RED, @JsonProperty("green") GREEN, @JsonEnumDefaultValue BLUE {} }
        public enum Coded { A, B; @JsonValue public int code() { return 10 + ordinal(); } }
        public enum Labelled { X, Y; public String toString() { return "label " + name(); } }
        public record Sku(@JsonValue String code) { @JsonCreator public Sku {} }
      """;

  private final Random random;
  private final StringBuilder source = new StringBuilder();
  private final List<String> made = new ArrayList<>();
  private final RandomProperties choices;

  private RandomClasses(long seed) {
    this.random = new Random(seed * 0x9e3779b97f4a7c15L);
    this.choices = new RandomProperties(random, made);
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
    String preamble =
        PREAMBLE.formatted(
            version.either("com.fasterxml.jackson", "tools.jackson"), version.either(2, 3));
    return CompiledClasses.of(preamble, sources, folder);
  }

  private void addType(String name) {
    if (random.nextInt(6) > 0) {
      addClass(name, "", "");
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
      // An id that exists as a property stands wherever the class's order puts it.
      boolean showsId = source.indexOf("EXISTING_PROPERTY") >= 0;
      String id = "public String getKind() { return \"%s\"; }\n";
      addClass(name + "a", " implements " + name, showsId ? id.formatted("a") : "");
      addClass(
          name + "b", " implements " + name, showsId ? id.formatted("Made$" + name + "b") : "");
    }
    made.add(name);
  }

  private record Declared(String annotation, String type, String name) {
    String title() {
      return Character.toUpperCase(name.charAt(0)) + name.substring(1);
    }
  }

  private void addClass(String name, String supertypes, String methods) {
    List<String> names = new ArrayList<>(NAMES);
    Collections.shuffle(names, random);
    List<Declared> properties = new ArrayList<>();
    for (String each : names.subList(0, random.nextInt(20) == 0 ? 0 : 1 + random.nextInt(4))) {
      String type = choices.type(2);
      properties.add(
          random.nextInt(40) == 0
              ? new Declared("", name, each)
              : new Declared(choices.annotation(type, each), type, each));
    }
    int dice = random.nextInt(100);
    source
        .append(dice < 3 ? pick(RARELY_ON_CLASSES) : dice < 35 ? pick(ON_CLASSES) : "")
        .append('\n');
    int style = random.nextInt(9);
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
      source.append(
          "public record %s(%s)%s {%s}\n".formatted(name, components, supertypes, body + methods));
      return;
    }
    if (style == 8) {
      source.append("@JsonDeserialize(builder = " + name + ".Builder.class) ");
    }
    source.append("public static class " + name + supertypes + " {\n");
    source.append("{ Uses.constructor(this); }\n");
    source.append(methods).append(style < 8 && random.nextInt(4) == 0 ? others() : "");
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
      case 4, 5 -> fields + defaults(properties) + getters + setters(properties);
      case 6 -> fields + getters + creator(name, properties);
      case 7 ->
          fields
              + getters
              + creator(name, properties.subList(0, properties.size() / 2))
              + setters(properties.subList(properties.size() / 2, properties.size()));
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

  private static String setters(List<Declared> properties) {
    return each(properties, "public void set%4$s(%2$s v) { %3$s = v; calls += \"%3$s\"; }", "\n");
  }

  private static String creator(String name, List<Declared> properties) {
    return "@JsonCreator(mode = JsonCreator.Mode.PROPERTIES) public %s(%s) { %s }\n"
        .formatted(
            name, each(properties, "%2$s %3$s", ", "), each(properties, "this.%3$s = %3$s;", " "));
  }

  /** An any-getter, an any-setter, or both. */
  private String others() {
    String field = "Map<String, %1$s> others = new LinkedHashMap<>();\n";
    String getter =
        "@JsonAnyGetter public Map<String, %1$s> others() { Uses.method(this, \"others\"); return others; }\n";
    String setter =
        """
        @JsonAnySetter public void other(String name, %1$s value) {
          Uses.method(this, "other");
          others.put(name, value);
        }
        """;
    List<String> forms =
        List.of(
            "private " + field + getter + setter,
            "private " + field + getter + setter,
            "private " + field + getter,
            "private " + field + setter,
            "@JsonAnyGetter @JsonAnySetter public " + field);
    List<String> types = List.of("Object", "Object", "Object", "String", "JsonNode", "Box<Long>");
    return pick(forms).formatted(pick(types));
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

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
