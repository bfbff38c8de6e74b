package io.binformat.spring.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.binformat.internal.mapper.Mapper;
import io.binformat.spring.internal.json.JsonTypes;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;

/** The fallback: the delegate's own text, and for a stream an array or a line for each element. */
final class JsonWriter implements WireWriter {
  private final MediaType label;
  private final boolean isArray;
  private boolean hasElements;

  JsonWriter(MediaType label) {
    this.label = label;
    this.isArray = !JsonTypes.isLines(label);
  }

  @Override
  public MediaType label() {
    return label;
  }

  @Override
  public <R extends @Nullable Object> R write(Payload payload, Mapper.MessageSink<R> sink) {
    return WireWriter.lend(payload.toJson(), sink);
  }

  @Override
  public byte[] writeElement(Payload element) {
    byte[] json = element.toJson();
    byte[] text = new byte[json.length + 1];
    System.arraycopy(json, 0, text, isArray ? 1 : 0, json.length);
    if (isArray) {
      text[0] = (byte) (hasElements ? ',' : '[');
    } else {
      text[json.length] = '\n';
    }
    hasElements = true;
    return text;
  }

  @Override
  public byte[] end() {
    return isArray ? (hasElements ? "]" : "[]").getBytes(UTF_8) : NOTHING;
  }

  @Override
  public byte[] breakOff() {
    return NOTHING;
  }

  @Override
  public Lane lane() {
    return Lane.FALLBACK;
  }
}
