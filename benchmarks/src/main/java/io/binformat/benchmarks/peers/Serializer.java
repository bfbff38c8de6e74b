package io.binformat.benchmarks.peers;

/** One library, set up for one workload. */
public interface Serializer {
  byte[] write(Object value);

  Object read(byte[] bytes);
}
