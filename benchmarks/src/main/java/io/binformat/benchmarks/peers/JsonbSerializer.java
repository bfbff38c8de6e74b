package io.binformat.benchmarks.peers;

import com.alibaba.fastjson2.JSONB;
import com.alibaba.fastjson2.JSONWriter;

/** fastjson2's binary format, with names and with its default settings. */
record JsonbSerializer(Class<?> type) implements Serializer {
  @Override
  public byte[] write(Object value) {
    // The file has nulls in its maps, which are otherwise dropped.
    return type == Object.class
        ? JSONB.toBytes(value, JSONWriter.Feature.WriteNulls)
        : JSONB.toBytes(value);
  }

  @Override
  public Object read(byte[] bytes) {
    return JSONB.parseObject(bytes, type);
  }
}
