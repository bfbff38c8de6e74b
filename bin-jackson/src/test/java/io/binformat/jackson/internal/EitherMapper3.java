package io.binformat.jackson.internal;

import io.binformat.jackson.CompactMapper;
import io.binformat.jackson.internal.jackson3.Jackson3Rules;
import io.binformat.jackson.internal.lane.JsonRules;
import java.io.ByteArrayOutputStream;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.ObjectWriter;
import tools.jackson.databind.SequenceWriter;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.ser.FilterProvider;

record EitherMapper3(ObjectMapper mapper, Class<?> view, Object filters) implements EitherMapper {
  static EitherMapper of(ObjectMapper mapper) {
    return new EitherMapper3(mapper, null, null);
  }

  /** Starts from what Spring Boot sets up. */
  static EitherMapper of(Consumer<JsonMapper.Builder> setUp) {
    JsonMapper.Builder builder = JsonMapper.builder();
    setUp.accept(builder);
    return of(builder.build());
  }

  @Override
  public EitherMapper calledWith(Class<?> newView, Object newFilters) {
    return new EitherMapper3(mapper, newView, newFilters);
  }

  @Override
  public EitherMapper following() {
    return new EitherMapper3(CompactMapper.following(mapper), view, filters);
  }

  @Override
  public JsonRules rules() {
    return Jackson3Rules.of(mapper);
  }

  @Override
  public byte[] write(Object value) {
    return writer().writeValueAsBytes(value);
  }

  @Override
  public Object read(byte[] bytes, Type type) {
    return reader(type).readValue(bytes);
  }

  @Override
  public byte[] writeStream(List<?> values) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (SequenceWriter sequence = writer().writeValues(bytes)) {
      sequence.writeAll(values);
    }
    return bytes.toByteArray();
  }

  @Override
  public List<Object> readStream(byte[] bytes, List<? extends Type> types) {
    List<Object> values = new ArrayList<>();
    try (JsonParser parser = mapper.createParser(bytes)) {
      for (Type type : types) {
        parser.nextToken();
        values.add(
            reader(type).without(DeserializationFeature.FAIL_ON_TRAILING_TOKENS).readValue(parser));
      }
    }
    return values;
  }

  private ObjectWriter writer() {
    ObjectWriter writer = view == null ? mapper.writer() : mapper.writerWithView(view);
    return filters == null ? writer : writer.with((FilterProvider) filters);
  }

  private ObjectReader reader(Type type) {
    return (view == null ? mapper.reader() : mapper.readerWithView(view))
        .forType(mapper.constructType(type));
  }
}
