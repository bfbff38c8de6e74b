package io.binformat.internal.codec;

import io.binformat.BinStruct;
import io.binformat.internal.go.Output;

/** A struct that was read without a class, and is written as the bytes that it came from. */
public interface RawStruct extends BinStruct {
  /** Writes the count and the fields. */
  void writePayload(Output out);
}
