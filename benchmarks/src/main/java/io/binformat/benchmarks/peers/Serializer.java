package io.binformat.benchmarks.peers;

/** One library, set up for one workload. Used by one thread, except for bin's. */
public interface Serializer {
  byte[] write(Object value);

  Object read(byte[] bytes);

  /** The workload's value in the classes that this library is measured on. Not timed. */
  default Object prepare(Object value) {
    return value;
  }
}
