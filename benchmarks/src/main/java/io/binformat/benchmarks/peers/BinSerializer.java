package io.binformat.benchmarks.peers;

import static java.util.Objects.requireNonNull;

import io.binformat.BinMapper;
import io.binformat.Form;

record BinSerializer(BinMapper mapper, Class<?> type) implements Serializer {
  static Serializer of(Form form, Class<?> type) {
    return new BinSerializer(BinMapper.builder().form(form).build(), type);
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
