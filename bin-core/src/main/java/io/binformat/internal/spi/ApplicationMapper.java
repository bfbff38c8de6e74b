package io.binformat.internal.spi;

import org.jspecify.annotations.Nullable;

/** Finds the Jackson mapper that all follow which have no HTTP converter or codec of their own. */
public interface ApplicationMapper {
  /** Null if the application has no Jackson. Fails if it has several mappers and no primary one. */
  @Nullable Object find();
}
