package io.binformat.benchmarks.dto;

/** What an application has added to its mapper. */
enum Modules {
  NONE,
  /** Modifiers that see every class and change none, as many libraries' modules have. */
  IDLE_MODIFIERS,
  MONEY_AS_TEXT,
  NULLABLE_AND_JAXB
}
