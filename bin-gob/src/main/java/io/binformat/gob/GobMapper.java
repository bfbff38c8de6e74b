package io.binformat.gob;

import io.binformat.BinDecoder;
import io.binformat.BinEncoder;
import io.binformat.BinException;
import io.binformat.Limits;
import io.binformat.TypeRef;
import io.binformat.gob.internal.mapper.GobMapperBuilder;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.reflect.Type;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Turns objects into Go's {@code encoding/gob} and back. Immutable and thread-safe. It keeps a
 * codec for each class that it meets, so build one and share it. The same value always gives the
 * same bytes. Every failure is a {@link BinException}. Not for implementing.
 */
public interface GobMapper {
  /** Starts from the defaults, which know Go's predeclared names. */
  static Builder builder() {
    return new GobMapperBuilder();
  }

  /** Writes a stream of one value, as its runtime class. A generic value needs its type. */
  byte[] write(Object value);

  /** Writes a stream of one value, as the given generic type. */
  <T> byte[] write(T value, TypeRef<T> type);

  /**
   * Writes a stream of one value, as the given class or reflected type. For the base of a hierarchy
   * that is an interface value, like Go's {@code Encode(&shape)}.
   */
  byte[] write(Object value, Type type);

  /**
   * Reads a stream of exactly one value as the given class. Into {@code Object} it reads the JDK's
   * own classes, {@link GobStruct} and {@link GobValue}. The result is null for a nil interface.
   */
  <T> @Nullable T read(byte[] bytes, Class<T> type);

  /** Reads a stream of exactly one value as the given generic type. */
  <T> @Nullable T read(byte[] bytes, TypeRef<T> type);

  /** Reads a stream of exactly one value as the given reflected type. */
  @Nullable Object read(byte[] bytes, Type type);

  /** Returns an encoder that writes one stream, in which each type is defined once. */
  BinEncoder encoder(OutputStream stream);

  /** Returns a decoder that reads one stream. The limits hold for each value. */
  BinDecoder decoder(InputStream stream);

  /** The limits that this mapper keeps. */
  Limits limits();

  /** Returns a builder that starts from this mapper's settings. */
  Builder toBuilder();

  /** Collects the settings of a mapper. Not thread-safe, and not for implementing. */
  interface Builder {
    /**
     * Names a class for interface values, like Go's {@code gob.RegisterName}. Go's {@code
     * gob.Register(Circle{})} gives the name {@code "main.Circle"}. A class may have several names:
     * all are read, and the first is written.
     */
    Builder register(String name, Class<?> type);

    /** Lists the variants of a base type that is not sealed. Each call adds to the list. */
    <T> Builder hierarchy(Class<T> base, List<Class<? extends T>> variants);

    /** Carries a class as the bytes of a Go type that implements {@code gob.GobEncoder}. */
    <T> Builder gobEncoder(
        Class<T> type, Function<T, byte[]> toBytes, Function<byte[], T> fromBytes);

    /**
     * Carries a class as the bytes of a Go type that implements {@code encoding.BinaryMarshaler}.
     */
    <T> Builder binaryMarshaler(
        Class<T> type, Function<T, byte[]> toBytes, Function<byte[], T> fromBytes);

    /**
     * Carries a class as the text of an {@code encoding.TextMarshaler}. The format provides for
     * that, but Go's own package only ever skips such a value.
     */
    <T> Builder textMarshaler(
        Class<T> type, Function<T, String> toText, Function<String, T> fromText);

    /** Sets the limits; {@link Limits#defaults} by default. */
    Builder limits(Limits limits);

    /**
     * Turns code generation off or on. It is on by default, except in a native image. Without it
     * the mapper uses reflection, which is slower and gives the same bytes.
     */
    Builder generateCodecs(boolean generate);

    /** Builds the mapper. */
    GobMapper build();
  }
}
