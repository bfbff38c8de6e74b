package io.binformat.jackson.internal;

import com.fasterxml.jackson.core.JsonFactory;
import java.io.OutputStream;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.core.json.JsonWriteFeature;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.json.JsonMapper;

/**
 * The parsers and generators of one mapper. It calls them by Jackson 3's names, through reflection,
 * so that one test serves both lines.
 */
record Streaming(Version version, Object mapper) {
  private static final Map<String, String> NAMES_IN_JACKSON_2 =
      Map.of(
          "getString", "getText",
          "getStringLength", "getTextLength",
          "nextName", "nextFieldName",
          "nextStringValue", "nextTextValue",
          "streamReadContext", "getParsingContext",
          "streamWriteContext", "getOutputContext",
          "writeName", "writeFieldName",
          "writePropertyId", "writeFieldId");
  private static final List<String> ACCESSORS =
      List.of(
          "getString",
          "getStringLength",
          "getValueAsString",
          "getValueAsInt",
          "getValueAsLong",
          "getValueAsDouble",
          "getValueAsBoolean",
          "getNumberType",
          "getNumberValue",
          "getNumberValueExact",
          "getShortValue",
          "getIntValue",
          "getLongValue",
          "getBigIntegerValue",
          "getFloatValue",
          "getDoubleValue",
          "getDecimalValue",
          "isNaN",
          "getEmbeddedObject");
  private static final List<String> STEPS =
      List.of("nextToken", "nextToken", "nextToken", "nextValue", "nextName", "nextStringValue");
  private static final Map<List<Object>, Method> METHODS = new ConcurrentHashMap<>();

  /** A JSON mapper with features that both lines have under one name. */
  @SuppressWarnings("deprecation")
  static Streaming json(Version version, String... features) {
    if (version == Version.JACKSON_2) {
      JsonFactory factory = new JsonFactory();
      for (String feature : features) {
        factory.enable(com.fasterxml.jackson.core.JsonGenerator.Feature.valueOf(feature));
        if (feature.startsWith("STRICT")) {
          factory.enable(com.fasterxml.jackson.core.JsonParser.Feature.valueOf(feature));
        }
      }
      return new Streaming(version, new com.fasterxml.jackson.databind.ObjectMapper(factory));
    }
    JsonMapper.Builder builder = JsonMapper.builder();
    for (String feature : features) {
      if (feature.equals("WRITE_NUMBERS_AS_STRINGS")) {
        builder.enable(JsonWriteFeature.valueOf(feature));
      } else {
        builder.enable(StreamWriteFeature.valueOf(feature));
      }
      if (feature.startsWith("STRICT")) {
        builder.enable(StreamReadFeature.valueOf(feature));
      }
    }
    return new Streaming(version, builder.build());
  }

  /** The compact mapper that follows this one. */
  Streaming compact() {
    return compact(io.binformat.Limits.defaults());
  }

  Streaming compact(io.binformat.Limits limits) {
    return new Streaming(
        version,
        mapper instanceof ObjectMapper three
            ? io.binformat.jackson.CompactMapper.following(three, limits)
            : io.binformat.jackson2.CompactMapper.following(
                (com.fasterxml.jackson.databind.ObjectMapper) mapper, limits));
  }

  Object parser(Object source) throws Exception {
    return call(mapper, "createParser", source);
  }

  Object generator(OutputStream target) throws Exception {
    return call(mapper, "createGenerator", target);
  }

  Object base64(String variant) throws Exception {
    return version.either(
        com.fasterxml.jackson.core.Base64Variants.valueOf(variant),
        tools.jackson.core.Base64Variants.valueOf(variant));
  }

  /** Walks a parser by random steps, and notes what random questions about each token give. */
  List<String> observe(byte[] bytes, long seed) throws Exception {
    Random random = new Random(seed);
    List<String> seen = new ArrayList<>();
    Object parser = parser(bytes);
    do {
      seen.add(outcome(parser, STEPS.get(random.nextInt(STEPS.size()))));
      Object context = call(parser, "streamReadContext");
      seen.add(outcome(parser, "currentToken") + " " + outcome(parser, "currentName"));
      seen.add(outcome(context, "pathAsPointer") + " " + outcome(context, "getNestingDepth"));
      seen.add(outcome(parser, "getNumberTypeFP") + " " + outcome(parser, "currentValue"));
      call(parser, "assignCurrentValue", seen.size());
      String accessor = ACCESSORS.get(random.nextInt(ACCESSORS.size()));
      // For a fraction, JSON's parser may give the integer part of an earlier number.
      if (!accessor.equals("getBigIntegerValue")
          || !outcome(parser, "currentToken").endsWith("FLOAT")) {
        seen.add(outcome(parser, accessor));
      }
      seen.add(outcome(parser, "getString"));
      if (random.nextInt(12) == 0) {
        call(parser, "skipChildren");
      }
    } while (call(parser, "currentToken") != null);
    return seen;
  }

  /** The result of a call with its class, or the class of its failure. */
  String outcome(Object target, String name, Object... arguments) {
    try {
      Object result = call(target, name, arguments);
      return name
          + " gave "
          + (result instanceof byte[] bytes ? Arrays.toString(bytes) : result)
          + (result instanceof Number ? " as " + result.getClass() : "");
    } catch (Exception e) {
      return name + " threw " + e.getClass().getSimpleName();
    }
  }

  Object call(Object target, String name, Object... arguments) throws Exception {
    List<Object> key = new ArrayList<>(List.of(target.getClass(), name));
    Arrays.stream(arguments).forEach(argument -> key.add(argument.getClass()));
    try {
      return METHODS
          .computeIfAbsent(key, unused -> find(target, name, arguments))
          .invoke(target, arguments);
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw (Exception) e.getCause();
    }
  }

  private Method find(Object target, String name, Object[] arguments) {
    String own = version.either(NAMES_IN_JACKSON_2.getOrDefault(name, name), name);
    for (Method method : target.getClass().getMethods()) {
      Class<?>[] types =
          java.lang.invoke.MethodType.methodType(void.class, method.getParameterTypes())
              .wrap()
              .parameterArray();
      boolean fits = method.getName().equals(own) && types.length == arguments.length;
      for (int i = 0; fits && i < types.length; i++) {
        fits = types[i].isInstance(arguments[i]);
      }
      if (fits) {
        return method;
      }
    }
    throw new AssertionError("No method " + own + Arrays.toString(arguments));
  }
}
