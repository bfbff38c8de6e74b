package io.binformat.spring.internal.json;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.http.converter.json.MappingJacksonInputMessage;
import org.springframework.http.converter.json.MappingJacksonValue;
import org.springframework.util.Assert;

/**
 * What narrows the JSON of one call. Jackson 3 takes it from hints, and Jackson 2 from a wrapper
 * around the value.
 *
 * @param filters a Jackson {@code FilterProvider}
 */
@SuppressWarnings("removal") // The wrapper is all that Boot 3 has.
public record ViewAndFilters(@Nullable Class<?> view, @Nullable Object filters) {
  public static final ViewAndFilters NONE = new ViewAndFilters(null, null);

  private static final String VIEW = "com.fasterxml.jackson.annotation.JsonView";
  private static final String JACKSON_2_CODEC_VIEW =
      "org.springframework.http.codec.json.Jackson2CodecSupport.jsonView";
  private static final String FILTERS = "tools.jackson.databind.ser.FilterProvider";

  public static ViewAndFilters ofHints(@Nullable Map<String, Object> hints) {
    return hints == null
        ? NONE
        : new ViewAndFilters(
            (Class<?>) hints.getOrDefault(VIEW, hints.get(JACKSON_2_CODEC_VIEW)),
            hints.get(FILTERS));
  }

  /** By the {@code @JsonView} of a handler's parameter, or for its result, of the handler. */
  public static ViewAndFilters ofHandler(MethodParameter body) {
    MergedAnnotations annotations =
        body.getParameterIndex() < 0
            ? MergedAnnotations.from(
                body.getAnnotatedElement(), MergedAnnotations.SearchStrategy.TYPE_HIERARCHY)
            : MergedAnnotations.from(body.getParameterAnnotations());
    MergedAnnotation<?> view = annotations.get(VIEW);
    if (!view.isPresent()) {
      return NONE;
    }
    Class<?>[] views = view.getClassArray("value");
    Assert.isTrue(views.length == 1, () -> "@JsonView must name exactly one view on " + body);
    return new ViewAndFilters(views[0], null);
  }

  /** Adds what Jackson 2's wrapper of a body or of a request says, if this is one. */
  public ViewAndFilters and(Object wrapper) {
    if (wrapper instanceof MappingJacksonInputMessage message) {
      return new ViewAndFilters(message.getDeserializationView(), null);
    }
    if (wrapper instanceof MappingJacksonValue body) {
      Class<?> own = body.getSerializationView();
      return new ViewAndFilters(own != null ? own : view, body.getFilters());
    }
    return this;
  }

  public static Object unwrap(Object body) {
    return body instanceof MappingJacksonValue wrapper ? wrapper.getValue() : body;
  }

  /** Puts a value in the shape in which a converter or an encoder takes it. */
  public Object wrap(Object value, @Nullable Object handler) {
    if (equals(NONE) || JsonLibrary.of(handler) != JsonLibrary.JACKSON_2) {
      return value;
    }
    MappingJacksonValue wrapper = new MappingJacksonValue(value);
    wrapper.setSerializationView(view);
    wrapper.setFilters((com.fasterxml.jackson.databind.ser.FilterProvider) filters);
    return wrapper;
  }

  public Map<String, Object> toHints() {
    Map<String, Object> hints = new HashMap<>();
    if (view != null) {
      hints.put(VIEW, view);
      hints.put(JACKSON_2_CODEC_VIEW, view);
    }
    if (filters != null) {
      hints.put(FILTERS, filters);
    }
    return hints;
  }
}
