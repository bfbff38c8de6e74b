package io.binformat.jackson.internal.generated;

import static java.util.Objects.requireNonNull;

import io.binformat.internal.model.Direction;
import io.binformat.internal.model.EnumModel;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.JdkTypes;
import io.binformat.internal.model.TypeModel;
import io.binformat.jackson.internal.shape.Json;
import io.binformat.jackson.internal.shape.Shape;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** The classes of a map's keys whose heads mean the text that Jackson gives them. */
final class KnownKeys {
  private static final Map<Class<?>, Object> SAMPLES =
      Map.of(String.class, " a B", Integer.class, -7, Long.class, -7L, UUID.class, new UUID(-2, 3));

  private final Json json;
  private final KnownValues values;
  private final KnownAnnotations annotations;

  KnownKeys(Json json, KnownValues values, KnownAnnotations annotations) {
    this.json = json;
    this.values = values;
    this.annotations = annotations;
  }

  TypeModel model(JavaType keyed, Direction direction) {
    JavaType type = keyed.withUsage(null);
    Class<?> raw = type.raw();
    if (!Shape.Coded.isJacksons(json.keyHandler(type, direction))) {
      throw NotKnown.because(type, "has a serializer or deserializer for map keys");
    }
    if (raw == Object.class) {
      TypeModel text = model(JavaType.of(String.class), direction);
      return direction == Direction.WRITE ? new TypeModel.Dynamic(keyed) : text;
    }
    if (raw.isEnum()) {
      return constantsAsKeys(type, direction);
    }
    Object sample = SAMPLES.get(raw);
    if (sample == null || !isKeyOf(sample, sample.toString(), type, direction)) {
      throw NotKnown.because(type, "is a map's key");
    }
    return requireNonNull(JdkTypes.model(type));
  }

  private TypeModel constantsAsKeys(JavaType type, Direction direction) {
    EnumModel named = values.constants(type, direction);
    annotations.check(type.raw());
    if (named == null
        || !named.constants().stream()
            .allMatch(each -> isKeyOf(each.value(), each.name(), type, direction))) {
      throw NotKnown.because(type, "has other names as a map's key");
    }
    return named;
  }

  private boolean isKeyOf(Object key, String text, JavaType type, Direction direction) {
    if (direction == Direction.WRITE) {
      return Map.of(text, true).equals(values.tree(json.print(Map.of(key, true))));
    }
    JavaType map = JavaType.of(LinkedHashMap.class, List.of(type, JavaType.OBJECT));
    return Map.of(key, true).equals(values.parse(map, json.fromTree(Map.of(text, true))));
  }
}
