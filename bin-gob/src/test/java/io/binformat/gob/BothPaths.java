package io.binformat.gob;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.binformat.BinException;
import io.binformat.TypeRef;
import java.util.function.Function;

/** Runs each call on generated code and on reflection, and checks that they agree. */
final class BothPaths {
  static final BothPaths GOB = new BothPaths(Peers.builder());

  final GobMapper generated;
  final GobMapper reflective;

  BothPaths(GobMapper.Builder builder) {
    generated = builder.generateCodecs(true).build();
    reflective = builder.generateCodecs(false).build();
  }

  byte[] write(Object value) {
    return run(mapper -> mapper.write(value));
  }

  <T> byte[] write(T value, TypeRef<T> type) {
    return run(mapper -> mapper.write(value, type));
  }

  <T> T read(byte[] bytes, Class<T> type) {
    return run(mapper -> mapper.read(bytes, type));
  }

  <T> T read(byte[] bytes, TypeRef<T> type) {
    return run(mapper -> mapper.read(bytes, type));
  }

  /** Writes a value, and reads it as another class. */
  <T> T convert(Object value, Class<T> type) {
    return read(write(value), type);
  }

  <T> T run(Function<GobMapper, T> call) {
    T expected;
    try {
      expected = call.apply(reflective);
    } catch (BinException e) {
      assertThatThrownBy(() -> call.apply(generated))
          .isExactlyInstanceOf(e.getClass())
          .hasMessage(e.getMessage());
      throw e;
    }
    T actual;
    try {
      actual = call.apply(generated);
    } catch (BinException e) {
      throw new AssertionError("Only the generated path failed", e);
    }
    assertThat(Picture.of(actual)).isEqualTo(Picture.of(expected));
    return actual;
  }
}
