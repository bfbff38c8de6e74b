package io.binformat.internal.spi;

/** How a body was made or read. */
public enum Lane {
  /** By bin's own codecs. */
  GENERATED,
  /** By the application's Jackson mapper, on the compact form. */
  JACKSON,
  /** As JSON text, converted. */
  TEXT,
  /** As JSON, though the caller would rather have had bin. */
  FALLBACK
}
