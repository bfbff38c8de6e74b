package io.binformat.gob.internal.wire;

/** What a gob type is. */
public enum Sort {
  // The predefined types, in the order of their ids from 1.
  BOOL,
  INT,
  UINT,
  FLOAT,
  BYTES,
  STRING,
  COMPLEX,
  INTERFACE,

  // The types that a stream defines, in the order of the fields of Go's wireType.
  ARRAY,
  SLICE,
  STRUCT,
  MAP,
  GOB_ENCODER,
  BINARY_MARSHALER,
  TEXT_MARSHALER;

  public boolean isInteger() {
    return this == INT || this == UINT;
  }

  public boolean isSequence() {
    return this == ARRAY || this == SLICE;
  }

  public boolean marshalsItself() {
    return this == GOB_ENCODER || this == BINARY_MARSHALER || this == TEXT_MARSHALER;
  }
}
