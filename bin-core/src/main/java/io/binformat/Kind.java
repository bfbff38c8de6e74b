package io.binformat;

/** The wire kinds that a number can take, under Go's names. See {@link BinKind}. */
public enum Kind {
  /** Go's {@code int}, of 64 bits. */
  INT,
  INT8,
  INT16,
  INT32,
  INT64,
  /** Go's {@code uint}, of 64 bits. */
  UINT,
  UINT8,
  UINT16,
  UINT32,
  UINT64,
  FLOAT32,
  FLOAT64,
  COMPLEX64,
  COMPLEX128
}
