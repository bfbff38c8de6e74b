package io.binformat.benchmarks.dto;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.HttpOutputMessage;
import org.springframework.http.MediaType;
import org.springframework.http.converter.GenericHttpMessageConverter;
import org.springframework.http.converter.SmartHttpMessageConverter;

/** Calls one of Spring's converters with messages in memory. */
final class ConverterCodec implements Codec {
  private interface Writer {
    void write(Object value, HttpOutputMessage message) throws IOException;
  }

  private interface Reader {
    Object read(HttpInputMessage message) throws IOException;
  }

  private record Outgoing(HttpHeaders getHeaders, OutputStream getBody)
      implements HttpOutputMessage {}

  private record Incoming(HttpHeaders getHeaders, InputStream getBody)
      implements HttpInputMessage {}

  private final MediaType mediaType;
  private final Writer writer;
  private final Reader reader;

  private ConverterCodec(MediaType mediaType, Writer writer, Reader reader) {
    this.mediaType = mediaType;
    this.writer = writer;
    this.reader = reader;
  }

  static Codec smart(
      SmartHttpMessageConverter<Object> converter, MediaType mediaType, ResolvableType type) {
    return new ConverterCodec(
        mediaType,
        (value, message) -> converter.write(value, type, mediaType, message, null),
        message -> converter.read(type, message, null));
  }

  static Codec generic(
      GenericHttpMessageConverter<Object> converter, MediaType mediaType, ResolvableType type) {
    return new ConverterCodec(
        mediaType,
        (value, message) -> converter.write(value, type.getType(), mediaType, message),
        message -> converter.read(type.getType(), null, message));
  }

  @Override
  public void write(Object value, OutputStream out) throws IOException {
    writer.write(value, new Outgoing(new HttpHeaders(), out));
  }

  @Override
  public Object read(byte[] bytes) throws IOException {
    HttpHeaders headers = new HttpHeaders();
    headers.setContentType(mediaType);
    headers.setContentLength(bytes.length);
    return reader.read(new Incoming(headers, new ByteArrayInputStream(bytes)));
  }
}
