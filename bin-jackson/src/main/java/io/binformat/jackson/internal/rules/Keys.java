package io.binformat.jackson.internal.rules;

import static java.util.Objects.requireNonNull;

import io.binformat.internal.model.Direction;
import io.binformat.internal.model.EnumModel;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.TypeModel;
import io.binformat.jackson.internal.behavior.Behavior;
import io.binformat.jackson.internal.behavior.Json;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The rules for map keys, which JSON writes as text and by serializers of their own. */
final class Keys {
  private static final JavaType STRING = JavaType.of(String.class);

  private final Json json;
  private final Values values;

  Keys(Json json, Values values) {
    this.json = json;
    this.values = values;
  }

  /** The type under which a map's keys are looked up. */
  JavaType of(JavaType key, Direction direction) {
    // An untyped map's string keys are written and read without a look-up of their own.
    boolean holdsStrings = key.raw().isAssignableFrom(String.class);
    requireJacksons(json, holdsStrings ? STRING : key, direction);
    if (key.raw() == String.class) {
      return values.hasOwnCode(key) ? Usage.KEY.on(key) : key;
    }
    return (holdsStrings ? Usage.UNTYPED_KEY : Usage.KEY).on(key);
  }

  /** The text that JSON has for a key that was read without a class. */
  static String untyped(Object key) {
    if (key instanceof String
        || key instanceof Number
        || key instanceof Boolean
        || key instanceof UUID) {
      return key.toString();
    }
    throw Declined.because(
        JavaType.of(Map.class),
        "a key is a time, a UUID or an object, and has no text without its class",
        "declare the class of the keys");
  }

  static void requireJacksons(Json json, JavaType key, Direction direction) {
    Class<?> handler = json.keyHandler(key, direction);
    if (!Behavior.Coded.isJacksons(handler)) {
      throw Declined.because(
          key,
          "as a map key it is handled by " + handler.getName(),
          "use a list of entries, or register a BinCodec for the class that holds the map");
    }
  }

  /** A key keeps its own wire form only where that shows no more than its text does. */
  TypeModel model(JavaType type, @Nullable TypeModel standard, Direction direction) {
    if (standard instanceof TypeModel.Dynamic) {
      return standard;
    }
    requireJacksons(json, type, direction);
    if (standard instanceof EnumModel constants
        && constants.constants().stream().map(each -> print(each.value())).distinct().count()
            == constants.constants().size()) {
      List<EnumModel.Constant> named = new ArrayList<>();
      for (EnumModel.Constant each : constants.constants()) {
        named.add(new EnumModel.Constant(each.value(), print(each.value()), List.of(), each.tag()));
      }
      if (direction == Direction.WRITE
          || (!Enums.hasCreator(json, type)
              && named.stream().allMatch(each -> readsBack(type, each.value())))) {
        return new EnumModel(type, named, null);
      }
    }
    // Where a key says what it is, a Date goes as text in any case, which must then be JSON's.
    boolean isText =
        Usage.of(type).role() == Usage.Role.UNTYPED_KEY && Date.class.isAssignableFrom(type.raw());
    if (!isText && (standard instanceof TypeModel.Scalar || standard instanceof TypeModel.Text)) {
      Object sample = Values.sample(type.raw());
      if (Values.isJdkValue(type.raw()) && (sample == null || readsBack(type, sample))) {
        return standard;
      }
    }
    Enums.requireUntagged(type);
    return new TypeModel.Text(type, this::print, text -> parse(type, text));
  }

  private boolean readsBack(JavaType type, Object key) {
    try {
      return key.equals(parse(type, print(key)));
    } catch (RuntimeException refused) {
      return false;
    }
  }

  private String print(Object key) {
    Map<?, ?> entry =
        (Map<?, ?>) requireNonNull(json.toTree(json.print(Map.of(key, true)), number -> number));
    return (String) entry.keySet().iterator().next();
  }

  private Object parse(JavaType type, String text) {
    JavaType map = JavaType.of(Map.class, List.of(type, JavaType.OBJECT));
    Map<?, ?> entry =
        (Map<?, ?>) requireNonNull(json.parse(map, json.fromTree(Map.of(text, true))));
    return requireNonNull(entry.isEmpty() ? null : entry.keySet().iterator().next(), "no such key");
  }
}
