package io.binformat.spring.internal.mvc;

import io.binformat.spring.internal.json.ViewAndFilters;
import org.jspecify.annotations.Nullable;
import org.springframework.http.converter.AbstractJacksonHttpMessageConverter;
import org.springframework.util.Assert;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.JacksonSerializable;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.jsontype.TypeSerializer;

/**
 * Advice narrows Jackson 3 through hints, which Spring gives to the converter alone. So the
 * converter is given this to write, which sees the view and the filters that came of them.
 */
final class Jackson3Probe implements JacksonSerializable {
  private @Nullable ViewAndFilters seen;

  @Override
  public void serialize(JsonGenerator generator, SerializationContext context) {
    seen = new ViewAndFilters(context.getActiveView(), context.getFilterProvider());
    generator.writeNull();
  }

  @Override
  public void serializeWithType(
      JsonGenerator generator, SerializationContext context, TypeSerializer types) {
    serialize(generator, context);
  }

  /** What the hints added to the converter's own settings. */
  ViewAndFilters viewAndFilters(Object converter) {
    Assert.state(seen != null, "The JSON mapper ignores JacksonSerializable, which bin relies on");
    SerializationConfig usual =
        ((AbstractJacksonHttpMessageConverter<?>) converter).getMapper().serializationConfig();
    return new ViewAndFilters(
        seen.view() == usual.getActiveView() ? null : seen.view(),
        seen.filters() == usual.getFilterProvider() ? null : seen.filters());
  }
}
