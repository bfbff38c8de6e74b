package io.binformat.spring.internal.mvc;

import static java.util.Objects.requireNonNull;

import io.binformat.BinException;
import io.binformat.Form;
import io.binformat.Limits;
import io.binformat.internal.io.Failure;
import io.binformat.internal.model.Direction;
import io.binformat.jackson.internal.lane.JsonText;
import io.binformat.spring.internal.converter.BodyReader;
import io.binformat.spring.internal.converter.StreamMessage;
import io.binformat.spring.internal.format.ContentTypes;
import io.binformat.spring.internal.format.Formats;
import io.binformat.spring.internal.format.Lane;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.MediaType;

/**
 * A bin request's body as advice sees it: JSON text, which is made only if something reads it. If
 * nothing does, the gate reads the bytes behind it.
 */
final class BinBody extends InputStream {
  private static final String ATTRIBUTE = BinBody.class.getName();

  private final Formats formats;
  private final HttpInputMessage source;
  private @Nullable InputStream text;

  private BinBody(Formats formats, HttpInputMessage source) {
    this.formats = formats;
    this.source = source;
  }

  /** Returns the message for advice, and keeps the body for {@link #take}. */
  static HttpInputMessage offer(Formats formats, HttpInputMessage source) {
    BinBody body = new BinBody(formats, source);
    CurrentRequest.setAttribute(ATTRIBUTE, body);
    return new StreamMessage(body, source.getHeaders());
  }

  static @Nullable BinBody take() {
    Object body = CurrentRequest.attribute(ATTRIBUTE);
    CurrentRequest.setAttribute(ATTRIBUTE, null);
    return (BinBody) body;
  }

  /** The JSON text of a compact body. Any other form has no names, and is refused. */
  static byte[] jsonOf(Formats formats, HttpInputMessage message) throws IOException {
    MediaType type = requireNonNull(message.getHeaders().getContentType());
    Limits limits = formats.limits();
    try {
      return BodyReader.lend(
          message,
          limits.maxMessageBytes(),
          formats.pool(),
          (bytes, byteCount) -> {
            if (byteCount == 0) {
              return new byte[0];
            }
            if (ContentTypes.streams(type)
                || ContentTypes.formOf(type, formats.defaultForm()) == Form.PLAIN
                || !ContentTypes.isCompact(bytes, 0, byteCount)) {
              throw Failure.unmappable("A request is read as JSON text; send it with form=compact")
                  .toException();
            }
            formats.count(
                Direction.READ, ContentTypes.of(ContentTypes.VALUE, Form.COMPACT), Lane.TEXT);
            return JsonText.fromCompact(bytes, 0, byteCount, null, limits);
          });
    } catch (BinException e) {
      throw ServerConverter.refuse(formats, e, message);
    }
  }

  HttpInputMessage source() {
    return source;
  }

  /** Whether advice has neither read this nor put another stream in its place. */
  boolean isUntouchedIn(HttpInputMessage advised) throws IOException {
    return text == null && advised.getBody() == this;
  }

  @Override
  public int read() throws IOException {
    return text().read();
  }

  @Override
  public int read(byte[] target, int offset, int byteCount) throws IOException {
    return text().read(target, offset, byteCount);
  }

  @Override
  public int available() throws IOException {
    return text().available();
  }

  private InputStream text() throws IOException {
    if (text == null) {
      text = new ByteArrayInputStream(jsonOf(formats, source));
    }
    return text;
  }
}
