package io.binformat.spring.internal.format;

import io.binformat.Form;
import io.binformat.internal.mapper.Mapper;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;

/**
 * Writes bin. Under the stream type a whole body is a run of frames: one for each element of a
 * collection, and one for anything else.
 */
final class BinWriter implements WireWriter {
  private final Formats formats;
  private final MediaType label;
  private final Form form;
  private final boolean mayUseText;
  private @Nullable Codec codec;

  BinWriter(Formats formats, MediaType label, Form form, boolean mayUseText) {
    this.formats = formats;
    this.label = label;
    this.form = form;
    this.mayUseText = mayUseText;
  }

  @Override
  public MediaType label() {
    return label;
  }

  @Override
  public <R extends @Nullable Object> R write(Payload payload, Mapper.MessageSink<R> sink) {
    if (!ContentTypes.streams(label)) {
      return codec(payload).write(payload, sink);
    }
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    framesOf(payload).forEach(body::writeBytes);
    return WireWriter.lend(body.toByteArray(), sink);
  }

  private Stream<byte[]> framesOf(Payload payload) {
    Object value = payload.value();
    boolean isMany = value != null && Types.holdsMany(value.getClass());
    Stream<Payload> elements = isMany ? codec(payload).split(payload) : null;
    if (elements != null) {
      return elements.map(this::writeElement);
    }
    if (!isMany || form != Form.COMPACT) {
      return Stream.of(writeElement(payload));
    }
    // Only its JSON tells whether such a collection is a list, and of what.
    return Stream.of(
        ForeignText.toFrames(formats, codec(payload).<byte[]>write(payload, Arrays::copyOf)));
  }

  @Override
  public byte[] writeElement(Payload element) {
    return codec(element).write(element, FrameSplitter::frame);
  }

  @Override
  public byte[] breakOff() {
    return FrameSplitter.breakOff();
  }

  @Override
  public Lane lane() {
    return codec == null ? Lane.GENERATED : codec.lane();
  }

  private Codec codec(Payload payload) {
    if (codec == null) {
      codec = formats.codec(form, payload.delegate(), ContentTypes.streams(label), mayUseText);
    }
    return codec;
  }
}
