package io.binformat.benchmarks.peers;

import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.ObjectWriter;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.dataformat.smile.SmileMapper;

record JacksonSerializer(ObjectWriter writer, ObjectReader reader) implements Serializer {
  static Serializer json(Class<?> type) {
    return of(new JsonMapper(), type);
  }

  static Serializer smile(Class<?> type) {
    return of(new SmileMapper(), type);
  }

  private static Serializer of(ObjectMapper mapper, Class<?> type) {
    return new JacksonSerializer(mapper.writerFor(type), mapper.readerFor(type));
  }

  @Override
  public byte[] write(Object value) {
    return writer.writeValueAsBytes(value);
  }

  @Override
  public Object read(byte[] bytes) {
    return reader.readValue(bytes);
  }
}
