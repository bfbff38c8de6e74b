package io.binformat.benchmarks.peers;

import org.apache.fory.json.ForyJson;
import org.apache.fory.logging.LoggerFactory;

/** Fory's JSON codec with its default settings, which leave out null fields. */
record ForyJsonSerializer(ForyJson json, Class<?> type) implements Serializer {
  static Serializer of(Class<?> type) {
    LoggerFactory.disableLogging();
    return new ForyJsonSerializer(ForyJson.builder().build(), type);
  }

  @Override
  public byte[] write(Object value) {
    return json.toJsonBytes(value);
  }

  @Override
  public Object read(byte[] bytes) {
    return json.fromJson(bytes, type);
  }
}
