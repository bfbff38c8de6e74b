package io.binformat.benchmarks.dto;

/** The two major versions of Jackson. */
public enum Jackson {
  V3("3"),
  V2("2");

  public final String number;

  Jackson(String number) {
    this.number = number;
  }

  /** Returns a new mapper with these modules. */
  Mapper mapper(Modules modules) {
    return switch (this) {
      case V3 -> Mapper3.with(modules);
      case V2 -> Mapper2.with(modules);
    };
  }
}
