package io.binformat.spring.internal.reactive;

import io.binformat.internal.model.Direction;
import io.binformat.spring.internal.json.JsonTwin;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.http.MediaType;
import org.springframework.http.codec.CodecConfigurer;
import org.springframework.http.codec.DecoderHttpMessageReader;
import org.springframework.http.codec.EncoderHttpMessageWriter;
import org.springframework.http.codec.HttpMessageReader;
import org.springframework.http.codec.HttpMessageWriter;
import org.springframework.util.function.SingletonSupplier;

/** Finds JSON twins among a configurer's codecs, as they stand once it is in use. */
final class JsonCodecs {
  private static final ResolvableType ANY_MAP = ResolvableType.forClass(Map.class);

  private final SingletonSupplier<List<HttpMessageReader<?>>> readers;
  private final SingletonSupplier<List<HttpMessageWriter<?>>> writers;

  JsonCodecs(CodecConfigurer configurer) {
    this.readers = SingletonSupplier.of(configurer::getReaders);
    this.writers = SingletonSupplier.of(configurer::getWriters);
  }

  JsonTwin forReading(ResolvableType type) {
    return new JsonTwin(decoder(type), decoder(ANY_MAP), type.toClass(), Direction.READ);
  }

  JsonTwin forWriting(ResolvableType type) {
    return new JsonTwin(encoder(type), encoder(ANY_MAP), type.toClass(), Direction.WRITE);
  }

  @SuppressWarnings("unchecked") // The writer has said that it can write the type.
  @Nullable HttpMessageWriter<Object> writer(ResolvableType type, MediaType jsonType) {
    for (HttpMessageWriter<?> writer : writers.obtain()) {
      if (writer.canWrite(type, jsonType)) {
        return (HttpMessageWriter<Object>) writer;
      }
    }
    return null;
  }

  private @Nullable Object encoder(ResolvableType type) {
    HttpMessageWriter<?> writer = writer(type, MediaType.APPLICATION_JSON);
    // A subclass may do more than call its encoder.
    return writer != null && writer.getClass() == EncoderHttpMessageWriter.class
        ? ((EncoderHttpMessageWriter<?>) writer).getEncoder()
        : writer;
  }

  private @Nullable Object decoder(ResolvableType type) {
    for (HttpMessageReader<?> reader : readers.obtain()) {
      if (reader.canRead(type, MediaType.APPLICATION_JSON)) {
        return reader.getClass() == DecoderHttpMessageReader.class
            ? ((DecoderHttpMessageReader<?>) reader).getDecoder()
            : reader;
      }
    }
    return null;
  }
}
