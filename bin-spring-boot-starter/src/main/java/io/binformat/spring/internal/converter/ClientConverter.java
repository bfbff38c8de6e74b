package io.binformat.spring.internal.converter;

import static java.util.Objects.requireNonNull;

import io.binformat.BinException;
import io.binformat.spring.internal.format.BinFormat;
import io.binformat.spring.internal.format.Formats;
import io.binformat.spring.internal.format.SameAsJson;
import io.binformat.spring.internal.format.Types;
import io.binformat.spring.internal.format.Wire;
import io.binformat.spring.internal.json.Outgoing;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.HttpOutputMessage;
import org.springframework.http.MediaType;
import org.springframework.http.converter.ByteArrayHttpMessageConverter;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.converter.HttpMessageNotReadableException;
import org.springframework.http.converter.HttpMessageNotWritableException;

/** The converter of one {@code RestClient} or {@code RestTemplate}. */
public final class ClientConverter extends GateConverter {
  private final boolean prefer;

  private ClientConverter(
      Formats formats, List<HttpMessageConverter<?>> neighbours, boolean prefer) {
    super(formats, neighbours);
    this.prefer = prefer;
  }

  /** Puts a converter ahead of any that could take our types, in place of any that is there. */
  public static void install(
      List<HttpMessageConverter<?>> converters, Formats formats, boolean prefer) {
    converters.removeIf(GateConverter.class::isInstance);
    // Applications replace the converter for text by its index, 1, and must not lose that for
    // bytes.
    boolean bytesComeFirst =
        !converters.isEmpty() && converters.get(0) instanceof ByteArrayHttpMessageConverter;
    converters.add(bytesComeFirst ? 1 : 0, new ClientConverter(formats, converters, prefer));
  }

  public boolean readsSameAsJson(ResolvableType type) {
    return SameAsJson.test(formats, json.forReading(type), Types.of(type));
  }

  /** {@code RestTemplate} asks with no media type to learn what belongs in its Accept header. */
  @Override
  public boolean canRead(ResolvableType type, @Nullable MediaType mediaType) {
    return mediaType == null ? prefer && readsSameAsJson(type) : super.canRead(type, mediaType);
  }

  @Override
  public List<MediaType> getSupportedMediaTypes() {
    return List.of(formats.label(BinFormat.VALUE));
  }

  @Override
  @SuppressWarnings("NullAway") // A body may be a null, as it may in JSON.
  public Object read(
      ResolvableType type, HttpInputMessage message, @Nullable Map<String, Object> hints)
      throws IOException {
    try {
      MediaType mediaType = requireNonNull(message.getHeaders().getContentType());
      Wire wire = formats.wire(mediaType, json.forReading(type).source(hints));
      return BodyReader.read(wire, message, Types.of(type));
    } catch (BinException e) {
      throw new HttpMessageNotReadableException(String.valueOf(e.getMessage()), e, message);
    }
  }

  @Override
  public void write(
      Object body,
      ResolvableType type,
      @Nullable MediaType mediaType,
      HttpOutputMessage message,
      @Nullable Map<String, Object> hints)
      throws IOException {
    Outgoing outgoing = new Outgoing(body, type, hints);
    try {
      Wire wire =
          formats.wire(requireNonNull(mediaType), outgoing.source(json.forWriting(outgoing)));
      new BodyWriter(outgoing.value(), type).write(wire, message);
    } catch (BinException e) {
      throw new HttpMessageNotWritableException(String.valueOf(e.getMessage()), e);
    }
  }
}
