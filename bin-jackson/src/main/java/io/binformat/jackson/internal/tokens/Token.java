package io.binformat.jackson.internal.tokens;

/** The tokens of JSON. */
public enum Token {
  START_OBJECT,
  END_OBJECT,
  START_ARRAY,
  END_ARRAY,
  NAME,
  STRING,
  INTEGER,
  FLOAT,
  TRUE,
  FALSE,
  NULL,
  /** No value is left. */
  END
}
