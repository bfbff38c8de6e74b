package io.binformat.spring.internal.json;

import io.binformat.BinException;
import java.io.IOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpOutputMessage;
import org.springframework.http.MediaType;
import org.springframework.http.converter.GenericHttpMessageConverter;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.converter.SmartHttpMessageConverter;
import org.springframework.http.converter.json.MappingJacksonValue;

/**
 * A body with all that narrows its JSON for this one call: Jackson 3 takes that from hints, and
 * Jackson 2 from a wrapper around the value.
 */
@SuppressWarnings("removal") // The wrapper is all that Boot 3 has.
public record Outgoing(Object body, ResolvableType type, @Nullable Map<String, Object> hints) {
  /** A value under a view, in the shape that its JSON converter takes. */
  public static Outgoing viewed(
      Object value, ResolvableType type, @Nullable Class<?> view, JsonTwin twin) {
    if (view == null || JsonLibrary.of(twin.handler()) != JsonLibrary.JACKSON_2) {
      return new Outgoing(value, type, JsonTwin.hintsFor(view));
    }
    MappingJacksonValue wrapper = new MappingJacksonValue(value);
    wrapper.setSerializationView(view);
    return new Outgoing(wrapper, type, null);
  }

  public Object value() {
    return body instanceof MappingJacksonValue wrapper ? wrapper.getValue() : body;
  }

  /** Throws {@link BinException.Unmappable} if the narrowing cannot be followed. */
  public JsonSource source(JsonTwin twin) {
    if (!(body instanceof MappingJacksonValue wrapper)) {
      return twin.source(hints);
    }
    if (wrapper.getFilters() != null) {
      throw twin.filtered();
    }
    Class<?> view = wrapper.getSerializationView();
    return view == null ? twin.source(hints) : twin.source(hints).withView(view);
  }

  /** Has a JSON converter write this body, with its value replaced by an equal one. */
  @SuppressWarnings("unchecked") // The converter has said that it can write the value.
  public void writeJson(
      Object converter, Object value, MediaType jsonType, HttpOutputMessage message)
      throws IOException {
    Object whole = value;
    if (body instanceof MappingJacksonValue wrapper) {
      wrapper.setValue(value);
      whole = wrapper;
    }
    message.getHeaders().setContentType(jsonType);
    if (converter instanceof GenericHttpMessageConverter<?>) {
      ((GenericHttpMessageConverter<Object>) converter)
          .write(whole, type.getType(), jsonType, message);
    } else if (converter instanceof SmartHttpMessageConverter<?>) {
      ((SmartHttpMessageConverter<Object>) converter).write(whole, type, jsonType, message, hints);
    } else {
      ((HttpMessageConverter<Object>) converter).write(whole, jsonType, message);
    }
  }
}
