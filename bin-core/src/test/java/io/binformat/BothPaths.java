package io.binformat;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.lang.reflect.Type;
import java.util.HexFormat;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * A mapper that does everything twice, with generated codecs and by reflection, and insists on the
 * same bytes, values and errors. What it reads, it also reads from a stream, a byte at a time.
 */
final class BothPaths {
  static final BothPaths DESCRIBED = new BothPaths(BinMapper.builder());
  static final BothPaths PLAIN = DESCRIBED.with(builder -> builder.form(Form.PLAIN));
  static final BothPaths COMPACT = DESCRIBED.with(builder -> builder.form(Form.COMPACT));
  static final BothPaths GO = DESCRIBED.with(builder -> builder.conventions(Conventions.GO));
  static final BothPaths GO_PLAIN = GO.with(builder -> builder.form(Form.PLAIN));

  final BinMapper generated;
  final BinMapper reflective;

  private BothPaths(BinMapper.Builder builder) {
    generated = builder.generateCodecs(true).build();
    reflective = builder.generateCodecs(false).build();
  }

  BothPaths with(UnaryOperator<BinMapper.Builder> change) {
    return new BothPaths(change.apply(generated.toBuilder()));
  }

  BothPaths withLimits(UnaryOperator<Limits> change) {
    return with(builder -> builder.limits(change.apply(generated.limits())));
  }

  byte[] write(Object value) {
    return onBoth(mapper -> mapper.write(value));
  }

  byte[] write(Object value, Type type) {
    return onBoth(mapper -> mapper.write(value, type));
  }

  <T> byte[] write(T value, TypeRef<T> type) {
    return onBoth(mapper -> mapper.write(value, type));
  }

  <T> T read(byte[] bytes, Class<T> type) {
    return read(bytes, mapper -> mapper.read(bytes, type), decoder -> decoder.read(type));
  }

  <T> T read(byte[] bytes, TypeRef<T> type) {
    return read(bytes, mapper -> mapper.read(bytes, type), decoder -> decoder.read(type));
  }

  private <T> T read(byte[] bytes, Function<BinMapper, T> whole, Function<BinDecoder, T> streamed) {
    T value = onBoth(whole);
    if (bytes.length > 0) {
      BinDecoder decoder = generated.decoder(new ChunkedStream(bytes, 1));
      assertThat(Picture.of(streamed.apply(decoder))).isEqualTo(Picture.of(value));
      assertThat(decoder.hasNext()).isFalse();
    }
    return value;
  }

  /** Writes a value as its own class, and reads it as another. */
  <T> T convert(Object value, Class<T> type) {
    return read(write(value), type);
  }

  <T> T convert(Object value, TypeRef<T> type) {
    return read(write(value), type);
  }

  void assertRoundTrips(Object value) {
    assertThat(Picture.of(convert(value, value.getClass()))).isEqualTo(Picture.of(value));
  }

  <T> void assertRoundTrips(T value, TypeRef<T> type) {
    assertThat(Picture.of(read(write(value, type), type))).isEqualTo(Picture.of(value));
  }

  <T> T onBoth(Function<BinMapper, T> call) {
    T value;
    try {
      value = call.apply(generated);
    } catch (BinException failure) {
      assertThat(catchThrowable(() -> call.apply(reflective)))
          .hasSameClassAs(failure)
          .hasMessage(failure.getMessage());
      throw failure;
    }
    try {
      assertThat(Picture.of(call.apply(reflective))).isEqualTo(Picture.of(value));
    } catch (BinException failure) {
      throw new AssertionError("Only the reflective path failed", failure);
    }
    return value;
  }

  static byte[] hex(String digits) {
    return HexFormat.of().parseHex(digits.replace(" ", ""));
  }
}
