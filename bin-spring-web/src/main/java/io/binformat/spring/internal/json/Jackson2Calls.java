package io.binformat.spring.internal.json;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.binformat.internal.model.Direction;
import org.springframework.http.codec.json.Jackson2JsonDecoder;
import org.springframework.http.codec.json.Jackson2JsonEncoder;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.converter.json.MappingJackson2HttpMessageConverter;

/** What needs Jackson 2's classes to be there. */
@SuppressWarnings("removal") // Jackson 2 is all that Boot 3 has.
public final class Jackson2Calls {
  private Jackson2Calls() {}

  /** Spring's converter for this mapper. */
  public static HttpMessageConverter<?> converter(Object mapper) {
    return new MappingJackson2HttpMessageConverter((ObjectMapper) mapper);
  }

  /** Spring's encoder or decoder for this mapper. */
  public static Object codec(Object mapper, Direction direction) {
    if (direction == Direction.READ) {
      return new Jackson2JsonDecoder((ObjectMapper) mapper);
    }
    return new Jackson2JsonEncoder((ObjectMapper) mapper);
  }
}
