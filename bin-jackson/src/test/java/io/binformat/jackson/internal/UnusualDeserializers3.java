package io.binformat.jackson.internal;

import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.TokenStreamContext;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.module.SimpleModule;

/** Deserializers for Jackson 3 that do what Jackson's own never do. */
final class UnusualDeserializers3 {
  private UnusualDeserializers3() {}

  static EitherMapper trimmingStrings() {
    SimpleModule module =
        new SimpleModule("trimming").addDeserializer(String.class, new Trimming());
    return EitherMapper3.of(builder -> builder.addModule(module));
  }

  private static final class Trimming extends ValueDeserializer<String> {
    @Override
    public String deserialize(JsonParser in, DeserializationContext context) {
      return in.getValueAsString().trim();
    }
  }

  record Count(int count) {}

  /** Reads an object with a count, and gives -1 where Jackson refuses it. */
  static final class Forgiving extends ValueDeserializer<Integer> {
    @Override
    public Integer deserialize(JsonParser in, DeserializationContext context) {
      TokenStreamContext outer = in.streamReadContext().getParent();
      try {
        return context.readValue(in, Count.class).count();
      } catch (JacksonException refused) {
        while (!outer.equals(in.streamReadContext())) {
          if (in.nextToken() == null) {
            throw refused;
          }
        }
        return -1;
      }
    }
  }
}
