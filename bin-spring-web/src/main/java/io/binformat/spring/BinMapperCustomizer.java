package io.binformat.spring;

import io.binformat.BinCodec;
import io.binformat.BinMapper;

/**
 * A bean of this type adjusts the auto-configured {@link BinMapper}, after the {@code bin.*}
 * properties and the {@link BinCodec} beans have been applied.
 */
@FunctionalInterface
public interface BinMapperCustomizer {
  /** Changes the builder's settings. */
  void customize(BinMapper.Builder builder);
}
