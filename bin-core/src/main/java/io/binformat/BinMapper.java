package io.binformat;

import io.binformat.internal.mapper.MapperBuilder;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.reflect.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Turns objects into bin and back. Immutable and thread-safe. It generates and keeps a codec for
 * each class that it meets, so build one and share it. Every failure is a {@link BinException}. Not
 * for implementing.
 */
public interface BinMapper {
  /** Starts from the defaults: described form, Java conventions, not canonical. */
  static Builder builder() {
    return new MapperBuilder();
  }

  /** Writes a value as its runtime class. In the plain form a generic value needs its type. */
  byte[] write(@Nullable Object value);

  /** Writes a value as the given generic type. */
  <T> byte[] write(@Nullable T value, TypeRef<T> type);

  /** Writes a value as the given class or reflected type, such as the base of its hierarchy. */
  byte[] write(@Nullable Object value, Type type);

  /** Reads one whole message as the given class. The result is null if the message is a null. */
  <T> @Nullable T read(byte[] bytes, Class<T> type);

  /** Reads one whole message as the given generic type. */
  <T> @Nullable T read(byte[] bytes, TypeRef<T> type);

  /** Reads one whole message as the given reflected type. */
  @Nullable Object read(byte[] bytes, Type type);

  /** Returns an encoder that writes to the stream. */
  BinEncoder encoder(OutputStream stream);

  /** Returns a decoder that reads from the stream. */
  BinDecoder decoder(InputStream stream);

  /** The form that this mapper writes. Unless that is plain, it reads both of the others. */
  Form form();

  /** The limits that this mapper keeps. */
  Limits limits();

  /** Returns a builder that starts from this mapper's settings. */
  Builder toBuilder();

  /** Collects the settings of a mapper. Not thread-safe, and not for implementing. */
  interface Builder {
    /** Sets the form; {@link Form#DESCRIBED} by default. */
    Builder form(Form form);

    /** Sets the conventions; {@link Conventions#JAVA} by default. */
    Builder conventions(Conventions conventions);

    /** Sorts maps and sets by their encoded bytes, so that equal ones give equal bytes. */
    Builder canonical(boolean canonical);

    /** Sets the limits; {@link Limits#defaults} by default. */
    Builder limits(Limits limits);

    /** Adds a codec. Two codecs cannot share a class, or a kind of 128 or more. */
    Builder codec(BinCodec<?> codec);

    /** Lists the variants of a base type that is not sealed. Each call adds to the list. */
    <T> Builder hierarchy(Class<T> base, List<Class<? extends T>> variants);

    /**
     * Turns code generation off or on. It is on by default, except in a native image. Without it
     * the mapper uses reflection, which is slower and gives the same bytes.
     */
    Builder generateCodecs(boolean generate);

    /** Builds the mapper. */
    BinMapper build();
  }
}
