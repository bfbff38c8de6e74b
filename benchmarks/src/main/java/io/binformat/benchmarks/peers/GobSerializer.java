package io.binformat.benchmarks.peers;

import static java.util.Objects.requireNonNull;

import io.binformat.gob.GobMapper;

record GobSerializer(GobMapper mapper, Class<?> type) implements Serializer {
  static Serializer of(Class<?> type) {
    return new GobSerializer(GobMapper.builder().build(), type);
  }

  @Override
  public byte[] write(Object value) {
    return mapper.write(value);
  }

  @Override
  public Object read(byte[] bytes) {
    return requireNonNull(mapper.read(bytes, type));
  }
}
