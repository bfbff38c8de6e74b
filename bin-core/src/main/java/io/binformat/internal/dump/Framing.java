package io.binformat.internal.dump;

/** How the messages of an input are set apart. */
public enum Framing {
  /** One message, as in {@code application/x-bin}. */
  SINGLE,
  /** Each behind its byte count, as in {@code application/x-bin-stream}. */
  COUNTED,
  /** With nothing between them, as a {@code BinEncoder} writes. */
  CONCATENATED
}
