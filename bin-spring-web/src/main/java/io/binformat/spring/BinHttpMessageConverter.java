package io.binformat.spring;

import io.binformat.BinMapper;
import io.binformat.spring.internal.converter.ClientConverter;
import io.binformat.spring.internal.converter.JsonConverters;
import io.binformat.spring.internal.format.Formats;
import io.binformat.spring.internal.format.Types;
import io.binformat.spring.internal.json.Jackson2Calls;
import io.binformat.spring.internal.json.Jackson3Calls;
import io.binformat.spring.internal.json.JsonLibrary;
import io.binformat.spring.internal.mvc.StandaloneServer;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.HttpOutputMessage;
import org.springframework.http.MediaType;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.converter.HttpMessageNotWritableException;
import org.springframework.http.converter.SmartHttpMessageConverter;
import org.springframework.util.ClassUtils;
import org.springframework.util.MultiValueMap;

/**
 * Reads and writes bin where converters are listed by hand: in a standalone {@code MockMvc}, in
 * Spring MVC without Boot, or in a client. Put it first in the list. It takes only bin's own media
 * types, so JSON stays the default. Thread-safe; share one, since it keeps the generated codecs.
 *
 * <p>It follows a handler's {@code @JsonView}, but Spring does not run advice that is tied to JSON
 * for it. An application with the starter has no need of it.
 */
public final class BinHttpMessageConverter implements SmartHttpMessageConverter<Object> {
  private static final boolean HAS_MVC =
      ClassUtils.isPresent(
          "org.springframework.web.servlet.DispatcherServlet",
          BinHttpMessageConverter.class.getClassLoader());

  private final Formats formats;
  private final List<HttpMessageConverter<?>> followed;
  private final ClientConverter client;
  private final @Nullable StandaloneServer server;

  /** Shows a class as this mapper does, whatever the application's JSON shows of it. */
  public BinHttpMessageConverter(BinMapper mapper) {
    this(Formats.exactly(mapper), List.of());
  }

  private BinHttpMessageConverter(Formats formats, List<HttpMessageConverter<?>> followed) {
    this.formats = formats;
    this.followed = followed;
    this.client = new ClientConverter(formats, followed);
    this.server = HAS_MVC ? new StandaloneServer(formats, followed) : null;
  }

  /**
   * Shows and accepts of a class what its JSON does.
   *
   * @param json a mapper of Jackson 2 or 3, or the {@code HttpMessageConverter} for JSON
   */
  public static BinHttpMessageConverter following(Object json) {
    return following(json, BinMapper.builder().build());
  }

  /** Like {@link #following(Object)}, with a mapper's form, conventions, limits and codecs. */
  public static BinHttpMessageConverter following(Object json, BinMapper settings) {
    HttpMessageConverter<?> converter =
        json instanceof HttpMessageConverter<?> given
            ? given
            : JsonLibrary.ofMapper(json) == JsonLibrary.JACKSON_3
                ? Jackson3Calls.converter(json)
                : Jackson2Calls.converter(json);
    return new BinHttpMessageConverter(Formats.of(settings), List.of(converter));
  }

  /** For a caller who names bin, JSON comes first, so that a wildcard beside it means JSON. */
  @Override
  public List<MediaType> getSupportedMediaTypes() {
    return isAskedFor()
        ? Stream.concat(Stream.of(MediaType.APPLICATION_JSON), formats.mediaTypes().stream())
            .toList()
        : formats.mediaTypes();
  }

  @Override
  public boolean canRead(ResolvableType type, @Nullable MediaType mediaType) {
    return formats.isNamed(mediaType) && !Types.isEncoded(type.toClass());
  }

  /** A server asks with no media type to learn what it can offer. */
  @Override
  public boolean canWrite(ResolvableType type, Class<?> valueClass, @Nullable MediaType mediaType) {
    return mediaType == null
        ? !Types.isRaw(valueClass)
            && !MultiValueMap.class.isAssignableFrom(valueClass)
            && isAskedFor()
        : formats.isNamed(mediaType) && !Types.isEncoded(valueClass);
  }

  @Override
  public Object read(
      ResolvableType type, HttpInputMessage message, @Nullable Map<String, Object> hints)
      throws IOException {
    return server != null && server.isRequest(message)
        ? server.read(type, message)
        : client.read(type, message, hints);
  }

  @Override
  public void write(
      Object body,
      ResolvableType type,
      @Nullable MediaType mediaType,
      HttpOutputMessage message,
      @Nullable Map<String, Object> hints)
      throws IOException {
    if (mediaType == null) {
      // A client that is used while a bin caller is served asks as that server does.
      if (followed.isEmpty()) {
        throw new HttpMessageNotWritableException("Expected a Content-Type for this request");
      }
      JsonConverters.write(followed.get(0), body, type, null, message, hints);
    } else if (server != null && server.isResponse(message)) {
      server.write(body, type, mediaType, message);
    } else {
      client.write(body, type, mediaType, message, hints);
    }
  }

  private boolean isAskedFor() {
    return server != null && server.isAskedFor();
  }
}
