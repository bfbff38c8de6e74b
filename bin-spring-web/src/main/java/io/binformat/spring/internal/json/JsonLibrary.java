package io.binformat.spring.internal.json;

import io.binformat.internal.model.ClassCache;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.http.codec.JacksonCodecSupport;
import org.springframework.http.codec.json.Jackson2CodecSupport;
import org.springframework.http.converter.AbstractJacksonHttpMessageConverter;
import org.springframework.http.converter.json.AbstractJackson2HttpMessageConverter;
import org.springframework.util.MimeType;

/**
 * The JSON libraries that an application may use. Each constant touches its library's classes only
 * once that library is known to be there. A "handler" is a message converter, encoder or decoder.
 */
public enum JsonLibrary {
  JACKSON_3(
      "org.springframework.http.converter.AbstractJacksonHttpMessageConverter",
      "org.springframework.http.codec.JacksonCodecSupport") {
    @Override
    Object mapperOf(Object handler) {
      return handler instanceof JacksonCodecSupport<?> codec
          ? codec.getMapper()
          : ((AbstractJacksonHttpMessageConverter<?>) handler).getMapper();
    }

    @Override
    @Nullable Map<? extends MimeType, ?> mappersFor(Object handler, Class<?> type) {
      return handler instanceof JacksonCodecSupport<?> codec
          ? codec.getMappersForType(type)
          : ((AbstractJacksonHttpMessageConverter<?>) handler).getMappersForType(type);
    }
  },

  @SuppressWarnings("removal") // Jackson 2 is all that Boot 3 has.
  JACKSON_2(
      "org.springframework.http.converter.json.AbstractJackson2HttpMessageConverter",
      "org.springframework.http.codec.json.Jackson2CodecSupport") {
    @Override
    Object mapperOf(Object handler) {
      return handler instanceof Jackson2CodecSupport codec
          ? codec.getObjectMapper()
          : ((AbstractJackson2HttpMessageConverter) handler).getObjectMapper();
    }

    @Override
    @Nullable Map<? extends MimeType, ?> mappersFor(Object handler, Class<?> type) {
      return handler instanceof Jackson2CodecSupport codec
          ? codec.getObjectMappersForType(type)
          : ((AbstractJackson2HttpMessageConverter) handler).getObjectMappersForType(type);
    }
  },

  /** Gson, JSON-B or Kotlin serialization, whose rules cannot be asked for. */
  OTHER(
      "org.springframework.http.converter.json.AbstractJsonHttpMessageConverter",
      "org.springframework.http.converter.json.KotlinSerializationJsonHttpMessageConverter",
      "org.springframework.http.codec.json.KotlinSerializationJsonEncoder",
      "org.springframework.http.codec.json.KotlinSerializationJsonDecoder",
      "org.springframework.http.codec.json.GsonEncoder",
      "org.springframework.http.codec.json.GsonDecoder"),

  NONE;

  private static final ClassCache<JsonLibrary> BY_CLASS = new ClassCache<>(JsonLibrary::ofClass);

  @SuppressWarnings("ImmutableEnumChecker") // Set.of is immutable.
  private final Set<String> handlerClassNames;

  JsonLibrary(String... handlerClassNames) {
    this.handlerClassNames = Set.of(handlerClassNames);
  }

  /** Goes by name, which loads no class. */
  public static JsonLibrary of(@Nullable Object handler) {
    return handler == null ? NONE : BY_CLASS.get(handler.getClass());
  }

  public static JsonLibrary ofClass(Class<?> handlerClass) {
    for (Class<?> type = handlerClass; type != null; type = type.getSuperclass()) {
      for (JsonLibrary library : values()) {
        if (library.handlerClassNames.contains(type.getName())) {
          return library;
        }
      }
    }
    return NONE;
  }

  /** The Jackson that a mapper belongs to. */
  public static JsonLibrary ofMapper(Object mapper) {
    for (Class<?> type = mapper.getClass(); type != null; type = type.getSuperclass()) {
      if (type.getName().equals("tools.jackson.databind.json.JsonMapper")) {
        return JACKSON_3;
      }
      if (type.getName().equals("com.fasterxml.jackson.databind.ObjectMapper")) {
        return JACKSON_2;
      }
    }
    throw new IllegalArgumentException(
        "Expected Jackson 3's JsonMapper, Jackson 2's ObjectMapper, or Spring's converter or codec"
            + " for JSON, but found "
            + mapper.getClass().getName());
  }

  public boolean isJackson() {
    return this == JACKSON_3 || this == JACKSON_2;
  }

  @Nullable Object mapperOf(Object handler) {
    return null;
  }

  /** The mappers that a handler keeps for one type, in place of its usual one. */
  @Nullable Map<? extends MimeType, ?> mappersFor(Object handler, Class<?> type) {
    return null;
  }
}
