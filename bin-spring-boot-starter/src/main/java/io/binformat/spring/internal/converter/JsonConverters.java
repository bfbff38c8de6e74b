package io.binformat.spring.internal.converter;

import io.binformat.internal.model.Direction;
import io.binformat.spring.internal.json.JsonTwin;
import io.binformat.spring.internal.json.Outgoing;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.http.MediaType;
import org.springframework.http.converter.GenericHttpMessageConverter;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.converter.SmartHttpMessageConverter;

/**
 * Finds JSON twins among the converters that bin's stands beside. It looks each time, since the
 * list may change after bin has joined it.
 */
public record JsonConverters(List<HttpMessageConverter<?>> all) {
  private static final ResolvableType ANY_MAP = ResolvableType.forClass(Map.class);

  public JsonTwin forReading(ResolvableType type) {
    return new JsonTwin(reader(type), reader(ANY_MAP), type.toClass(), Direction.READ);
  }

  public JsonTwin forWriting(Outgoing outgoing) {
    return forWriting(outgoing.type(), outgoing.value().getClass());
  }

  public JsonTwin forWriting(ResolvableType type, Class<?> valueClass) {
    return new JsonTwin(
        writer(type, valueClass), writer(ANY_MAP, Map.class), valueClass, Direction.WRITE);
  }

  private @Nullable HttpMessageConverter<?> reader(ResolvableType type) {
    MediaType json = MediaType.APPLICATION_JSON;
    return first(
        converter ->
            converter instanceof GenericHttpMessageConverter<?> generic
                ? generic.canRead(type.getType(), null, json)
                : converter instanceof SmartHttpMessageConverter<?> smart
                    ? smart.canRead(type, json)
                    : converter.canRead(type.toClass(), json));
  }

  private @Nullable HttpMessageConverter<?> writer(ResolvableType type, Class<?> valueClass) {
    MediaType json = MediaType.APPLICATION_JSON;
    return first(
        converter ->
            converter instanceof GenericHttpMessageConverter<?> generic
                ? generic.canWrite(type.getType(), valueClass, json)
                : converter instanceof SmartHttpMessageConverter<?> smart
                    ? smart.canWrite(type, valueClass, json)
                    : converter.canWrite(valueClass, json));
  }

  private @Nullable HttpMessageConverter<?> first(Predicate<HttpMessageConverter<?>> test) {
    for (HttpMessageConverter<?> converter : all) {
      if (test.test(converter)) {
        return converter;
      }
    }
    return null;
  }
}
