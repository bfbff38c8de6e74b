package io.binformat.spring.internal.json;

import io.binformat.internal.model.Direction;
import org.springframework.http.codec.json.JacksonJsonDecoder;
import org.springframework.http.codec.json.JacksonJsonEncoder;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.converter.json.JacksonJsonHttpMessageConverter;
import tools.jackson.databind.json.JsonMapper;

/** What needs Jackson 3's classes to be there. */
public final class Jackson3Calls {
  private Jackson3Calls() {}

  /** Spring's converter for this mapper. */
  public static HttpMessageConverter<?> converter(Object mapper) {
    return new JacksonJsonHttpMessageConverter((JsonMapper) mapper);
  }

  /** Spring's encoder or decoder for this mapper. */
  public static Object codec(Object mapper, Direction direction) {
    if (direction == Direction.READ) {
      return new JacksonJsonDecoder((JsonMapper) mapper);
    }
    return new JacksonJsonEncoder((JsonMapper) mapper);
  }
}
