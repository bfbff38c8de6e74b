package io.binformat.jackson.internal;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.ObjectWriter;
import com.fasterxml.jackson.databind.SequenceWriter;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.ser.FilterProvider;
import io.binformat.jackson.internal.jackson2.Jackson2Rules;
import io.binformat.jackson.internal.lane.JsonRules;
import io.binformat.jackson2.CompactMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

record EitherMapper2(ObjectMapper mapper, Class<?> view, Object filters) implements EitherMapper {
  static EitherMapper of(ObjectMapper mapper) {
    return new EitherMapper2(mapper, null, null);
  }

  /** Starts from what Spring Boot sets up. */
  static EitherMapper of(Consumer<JsonMapper.Builder> setUp) {
    List<JsonMapper.Builder> builders = new ArrayList<>();
    Apps2.of(setUp.andThen(builders::add));
    // A builder of Jackson 2 has one mapper, however often it is asked.
    return of(builders.get(0).build());
  }

  @Override
  public EitherMapper calledWith(Class<?> newView, Object newFilters) {
    return new EitherMapper2(mapper, newView, newFilters);
  }

  @Override
  public EitherMapper following() {
    return new EitherMapper2(CompactMapper.following(mapper), view, filters);
  }

  @Override
  public JsonRules rules() {
    return Jackson2Rules.of(mapper);
  }

  @Override
  public byte[] write(Object value) throws IOException {
    return writer().writeValueAsBytes(value);
  }

  @Override
  public Object read(byte[] bytes, Type type) throws IOException {
    return reader(type).readValue(bytes);
  }

  @Override
  public byte[] writeStream(List<?> values) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (SequenceWriter sequence = writer().writeValues(bytes)) {
      sequence.writeAll(values);
    }
    return bytes.toByteArray();
  }

  @Override
  public List<Object> readStream(byte[] bytes, List<? extends Type> types) throws IOException {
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
