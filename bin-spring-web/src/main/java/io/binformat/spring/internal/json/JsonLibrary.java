package io.binformat.spring.internal.json;

import static java.util.Objects.requireNonNull;

import io.binformat.jackson.internal.jackson2.Jackson2Rules;
import io.binformat.jackson.internal.jackson3.Jackson3Rules;
import io.binformat.jackson.internal.lane.JsonRules;
import io.binformat.jackson.internal.lane.PublicMemberRules;
import java.lang.reflect.Type;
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

    @Override
    JsonRules rules(@Nullable Object mapper) {
      return Jackson3Rules.of((tools.jackson.databind.ObjectMapper) requireNonNull(mapper));
    }

    @Override
    boolean isContainer(@Nullable Object mapper, Type type) {
      return ((tools.jackson.databind.ObjectMapper) requireNonNull(mapper))
          .constructType(type)
          .isContainerType();
    }

    @Override
    public byte @Nullable [] textOf(@Nullable Object mapper, Object value) {
      return Jackson3Calls.textOf(requireNonNull(mapper), value);
    }

    @Override
    public RuntimeException translate(RuntimeException thrown) {
      return Jackson3Calls.translate(thrown);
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

    @Override
    JsonRules rules(@Nullable Object mapper) {
      return Jackson2Rules.of((com.fasterxml.jackson.databind.ObjectMapper) requireNonNull(mapper));
    }

    @Override
    boolean isContainer(@Nullable Object mapper, Type type) {
      return ((com.fasterxml.jackson.databind.ObjectMapper) requireNonNull(mapper))
          .constructType(type)
          .isContainerType();
    }

    @Override
    public byte @Nullable [] textOf(@Nullable Object mapper, Object value) {
      return Jackson2Calls.textOf(requireNonNull(mapper), value);
    }

    @Override
    public RuntimeException translate(RuntimeException thrown) {
      return Jackson2Calls.translate(thrown);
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

  @SuppressWarnings("ImmutableEnumChecker") // Set.of is immutable.
  private final Set<String> handlerClassNames;

  JsonLibrary(String... handlerClassNames) {
    this.handlerClassNames = Set.of(handlerClassNames);
  }

  /** Goes by name, which loads no class. */
  public static JsonLibrary of(@Nullable Object handler) {
    return handler == null ? NONE : ofClass(handler.getClass());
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

  JsonRules rules(@Nullable Object mapper) {
    return PublicMemberRules.INSTANCE;
  }

  boolean isContainer(@Nullable Object mapper, Type type) {
    return false;
  }

  /** A value as the mapper alone writes it, or null if it cannot. */
  public byte @Nullable [] textOf(@Nullable Object mapper, Object value) {
    return null;
  }

  /** Makes a {@link JacksonFailure} of what the library threw, and returns anything else. */
  public RuntimeException translate(RuntimeException thrown) {
    return thrown;
  }
}
