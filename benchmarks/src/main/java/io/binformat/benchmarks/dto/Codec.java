package io.binformat.benchmarks.dto;

import java.io.IOException;
import java.io.OutputStream;

/** Writes and reads the values of one declared type. */
public interface Codec {
  void write(Object value, OutputStream out) throws IOException;

  Object read(byte[] bytes) throws IOException;
}
