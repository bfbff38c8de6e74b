package io.binformat.kafka.internal;

import io.binformat.BinMapper;
import io.binformat.TypeRef;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.common.config.ConfigException;
import org.jspecify.annotations.Nullable;

/** What a serializer or a deserializer has been told, in code or by properties. Immutable. */
public final class Setup {
  public static final String MAPPER = "bin.mapper";
  public static final String JSON_MAPPER = "bin.json.mapper";

  private final @Nullable Type type;
  private final @Nullable BinMapper settings;
  private final @Nullable Object jsonMapper;
  private final Records records;
  private final RecordText text;

  private Setup(@Nullable Type type, @Nullable BinMapper settings, @Nullable Object jsonMapper) {
    this.type = type;
    this.settings = settings;
    this.jsonMapper = jsonMapper;
    BinMapper effective = settings != null ? settings : BinMapper.builder().build();
    this.records = Records.of(effective, jsonMapper);
    this.text = new RecordText(effective.limits());
  }

  public static Setup none() {
    return new Setup(null, null, null);
  }

  public static Type typeOf(TypeRef<?> reference) {
    return ((ParameterizedType) reference.getClass().getGenericSuperclass())
        .getActualTypeArguments()[0];
  }

  public Setup withType(Type newType) {
    return new Setup(newType, settings, jsonMapper);
  }

  public Setup withSettings(BinMapper newSettings) {
    return new Setup(type, newSettings, jsonMapper);
  }

  public Setup withJsonMapper(Object newJsonMapper) {
    return new Setup(type, settings, newJsonMapper);
  }

  /** What is already set wins over the properties. */
  public Setup completedBy(Map<String, ?> properties, boolean isKey) {
    return new Setup(
        type != null ? type : typeIn(properties, typeProperty(isKey)),
        settings != null ? settings : settingsIn(properties),
        jsonMapper != null ? jsonMapper : jsonMapperIn(properties));
  }

  public Records records() {
    return records;
  }

  public RecordText text() {
    return text;
  }

  public @Nullable Type type() {
    return type;
  }

  public Type requireType(boolean isKey) {
    if (type == null) {
      throw new ConfigException(
          "BinDeserializer needs the class to read; set " + typeProperty(isKey) + " to its name");
    }
    return type;
  }

  private static String typeProperty(boolean isKey) {
    return isKey ? "bin.key.type" : "bin.value.type";
  }

  private static @Nullable Type typeIn(Map<String, ?> properties, String name) {
    Object value = properties.get(name);
    if (value instanceof TypeRef<?> reference) {
      return typeOf(reference);
    }
    return value == null ? null : classOf(name, value);
  }

  private static @Nullable BinMapper settingsIn(Map<String, ?> properties) {
    Object value = supplied(properties.get(MAPPER));
    if (value == null || value instanceof BinMapper) {
      return (BinMapper) value;
    }
    throw new ConfigException(MAPPER, value, "Expected a BinMapper");
  }

  private static @Nullable Object jsonMapperIn(Map<String, ?> properties) {
    Object value = supplied(properties.get(JSON_MAPPER));
    if (!(value instanceof String || value instanceof Class)) {
      return value;
    }
    try {
      return classOf(JSON_MAPPER, value).getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new ConfigException(JSON_MAPPER, value, "Cannot create it without arguments: " + e);
    }
  }

  private static @Nullable Object supplied(@Nullable Object value) {
    return value instanceof Supplier<?> supplier ? supplier.get() : value;
  }

  private static Class<?> classOf(String name, Object value) {
    return (Class<?>) ConfigDef.parseType(name, value, ConfigDef.Type.CLASS);
  }
}
