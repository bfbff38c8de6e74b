package io.binformat.jackson.internal;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.module.SimpleModule;
import java.io.IOException;

/** Deserializers for Jackson 2 that do what Jackson's own never do. */
final class UnusualDeserializers2 {
  private UnusualDeserializers2() {}

  static EitherMapper trimmingStrings() {
    SimpleModule module =
        new SimpleModule("trimming").addDeserializer(String.class, new Trimming());
    return EitherMapper2.of(builder -> builder.addModule(module));
  }

  private static final class Trimming extends JsonDeserializer<String> {
    @Override
    public String deserialize(JsonParser in, DeserializationContext context) throws IOException {
      return in.getValueAsString().trim();
    }
  }

  record Count(int count) {}

  /** Reads an object with a count, and gives -1 where Jackson refuses it. */
  static final class Forgiving extends JsonDeserializer<Integer> {
    @Override
    public Integer deserialize(JsonParser in, DeserializationContext context) throws IOException {
      JsonStreamContext outer = in.getParsingContext().getParent();
      try {
        return context.readValue(in, Count.class).count();
      } catch (JacksonException refused) {
        while (!outer.equals(in.getParsingContext())) {
          if (in.nextToken() == null) {
            throw refused;
          }
        }
        return -1;
      }
    }
  }
}
