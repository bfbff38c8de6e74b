package io.binformat.jackson.internal;

import java.util.List;
import java.util.Random;

/** Picks the type of a property, and an annotation that fits it. */
final class RandomProperties {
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
          "DayOfWeek",
          "JsonNode",
          "JsonNode",
          "Money",
          "Money",
          "Parent",
          "URI");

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
          "Envelope<%s>",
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

  /** Each serializer with a deserializer that can read what it wrote. */
  private static final List<String> OWN_CODE =
      List.of(
          "@JsonSerialize(using = HandingBack.class)",
          "@JsonSerialize(using = LookingUp.class)",
          "@JsonSerialize(using = AddingNames.class)",
          "@JsonSerialize(using = LookingAround.class)",
          "@JsonSerialize(nullsUsing = Dash.class)",
          "@JsonDeserialize(using = TakingBack.class)",
          "@JsonDeserialize(using = ThroughTree.class)",
          "@JsonDeserialize(using = Watching.class)",
          "@JsonSerialize(using = LookingAround.class) @JsonDeserialize(using = Watching.class)",
          "@JsonSerialize(using = Boxing.class) @JsonDeserialize(using = Unboxing.class)",
          "@JsonSerialize(using = ThroughGenerator.class)");

  private static final List<String> ON_CLASS_TYPES =
      List.of(
          "@JsonUnwrapped",
          "@JsonUnwrapped(prefix = \"%1$s_\")",
          "@JsonUnwrapped(prefix = \"%1$s.\", suffix = \"!\")",
          "@JsonIgnoreProperties({\"id\", \"b\"})",
          "@JsonIgnoreProperties(value = {\"type\", \"zipCode\"}, allowSetters = true)",
          "@JsonIncludeProperties({\"id\", \"firstName\"})",
          "@JsonFilter(\"filter\")",
          "@JsonDeserialize(using = ThroughParser.class)",
          "@JsonTypeInfo(use = JsonTypeInfo.Id.CLASS)",
          "@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, include = JsonTypeInfo.As.EXTERNAL_PROPERTY,"
              + " property = \"%1$sKind\")");

  private static final List<String> ON_CONTAINERS =
      List.of(
          "@JsonSerialize(contentUsing = LookingAround.class)",
          "@JsonDeserialize(contentUsing = Watching.class)",
          "@JsonIgnoreProperties({\"id\", \"b\"})");

  private static final String AS_STRING = "@JsonFormat(shape = JsonFormat.Shape.STRING)";

  /** What fits the types that a pattern matches. */
  private record Fitting(String types, List<String> annotations) {}

  private static final List<Fitting> FITTING =
      List.of(
          new Fitting("T\\d+|Box<.*>", ON_CLASS_TYPES),
          new Fitting(
              "Parent",
              List.of(
                  "@JsonSerialize(as = Parent.class)",
                  "@JsonDeserialize(as = Child.class)",
                  "@JsonUnwrapped")),
          new Fitting("(List|Set|Collection|Optional|Map)<.*>|[A-Z].*\\[]", ON_CONTAINERS),
          new Fitting("(List|Collection)<.*>", List.of("@JsonDeserialize(as = LinkedList.class)")),
          new Fitting("Set<.*>", List.of("@JsonDeserialize(as = LinkedHashSet.class)")),
          new Fitting(
              "List<Parent>",
              List.of(
                  "@JsonSerialize(contentAs = Parent.class)",
                  "@JsonDeserialize(contentAs = Child.class)")),
          new Fitting(
              "Map<(String|Long), .*>",
              List.of(
                  "@JsonDeserialize(as = TreeMap.class)",
                  "@JsonSerialize(keyUsing = DottedKey.class)",
                  "@JsonFilter(\"filter\")")),
          new Fitting(
              "Map<(String|Object), .*>",
              List.of("@JsonDeserialize(keyUsing = UndottedKey.class)")),
          new Fitting(
              "long|Long", List.of(AS_STRING, "@JsonSerialize(using = ToStringSerializer.class)")),
          new Fitting(
              "String",
              List.of(
                  "@JsonSerialize(converter = Trimming.class)",
                  "@JsonDeserialize(converter = Trimming.class)")),
          new Fitting("Object|JsonNode", List.of("@JsonSerialize(using = Raw.class)")),
          new Fitting("Object|Number", List.of("@JsonDeserialize(as = BigDecimal.class)")),
          new Fitting(
              "Date|ZonedDateTime|Instant",
              List.of(
                  AS_STRING,
                  "@JsonFormat(shape = JsonFormat.Shape.NUMBER)",
                  "@JsonFormat(timezone = \"Europe/Berlin\")",
                  "@JsonFormat(with = JsonFormat.Feature.WRITE_DATES_WITH_ZONE_ID)",
                  "@JsonFormat(without = JsonFormat.Feature.ADJUST_DATES_TO_CONTEXT_TIME_ZONE)")),
          new Fitting(
              "Duration",
              List.of(
                  AS_STRING,
                  "@JsonFormat(shape = JsonFormat.Shape.NUMBER_INT, pattern = \"MILLIS\")")));

  private final Random random;
  private final List<String> classes;

  /** Takes the names of the classes so far, in a list that grows. */
  RandomProperties(Random random, List<String> classes) {
    this.random = random;
    this.classes = classes;
  }

  String annotation(String type, String name) {
    List<String> fitting =
        FITTING.stream()
            .filter(each -> type.matches(each.types))
            .flatMap(each -> each.annotations.stream())
            .toList();
    if (!fitting.isEmpty() && random.nextInt(classes.contains(type) ? 2 : 5) == 0) {
      return pick(fitting).formatted(name);
    }
    if (type.startsWith("Iterator<")) {
      // Jackson can read none, and would refuse the whole class.
      return "@JsonProperty(access = JsonProperty.Access.READ_ONLY)";
    }
    int dice = random.nextInt(100);
    String annotation =
        dice < 2
            ? pick(RARELY_ON_PROPERTIES)
            : dice < 10 ? pick(OWN_CODE) : dice < 35 ? pick(ON_PROPERTIES) : "";
    return annotation.formatted(name);
  }

  String type(int depth) {
    int dice = random.nextInt(100);
    if (dice < 20 && !classes.isEmpty()) {
      return pick(classes);
    }
    if (dice < 70 || depth == 0) {
      return pick(VALUES);
    }
    String content = type(depth - 1);
    boolean isPrimitive = content.matches("[a-z]+");
    return isPrimitive
        ? content + "[]"
        : pick(dice < 96 ? CONTAINERS : RARE_CONTAINERS).formatted(content);
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
