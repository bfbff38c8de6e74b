package io.binformat.spring.internal.converter;

import static java.util.Objects.requireNonNull;

import io.binformat.BinException;
import io.binformat.Form;
import io.binformat.jackson.internal.lane.JacksonFailure;
import io.binformat.spring.internal.format.ContentTypes;
import io.binformat.spring.internal.format.Failures;
import io.binformat.spring.internal.format.Formats;
import io.binformat.spring.internal.format.Inbound;
import io.binformat.spring.internal.format.Outbound;
import io.binformat.spring.internal.format.Preferred;
import io.binformat.spring.internal.format.Types;
import io.binformat.spring.internal.json.JsonDelegate;
import io.binformat.spring.internal.json.ViewAndFilters;
import io.binformat.spring.internal.upgrade.Upgrade;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpEntity;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.HttpMethod;
import org.springframework.http.HttpOutputMessage;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.http.client.ClientHttpRequest;
import org.springframework.http.converter.ByteArrayHttpMessageConverter;
import org.springframework.http.converter.GenericHttpMessageConverter;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.converter.HttpMessageNotWritableException;
import org.springframework.http.converter.SmartHttpMessageConverter;
import org.springframework.util.LinkedMultiValueMap;
import org.springframework.util.MultiValueMap;
import org.springframework.web.client.RestClientException;

/**
 * The converter of one {@code RestClient} or {@code RestTemplate}. It answers only to our types by
 * name, so that JSON stays the default. Standing first, it also takes the strings that would
 * otherwise go out as raw text under our label.
 */
public final class ClientConverter implements SmartHttpMessageConverter<Object> {
  private final Formats formats;
  private final JsonConverters json;

  /**
   * @param neighbours the converters whose JSON it follows; the list may still change
   */
  public ClientConverter(Formats formats, List<HttpMessageConverter<?>> neighbours) {
    this.formats = formats;
    this.json = new JsonConverters(neighbours);
  }

  /** Puts a converter ahead of any that could take our types, in place of any that is there. */
  public static ClientConverter install(List<HttpMessageConverter<?>> converters, Formats formats) {
    converters.removeIf(ClientConverter.class::isInstance);
    // Applications replace the converter for text by its index, 1, and must keep that for bytes.
    boolean bytesComeFirst =
        !converters.isEmpty() && converters.get(0) instanceof ByteArrayHttpMessageConverter;
    ClientConverter converter = new ClientConverter(formats, converters);
    converters.add(bytesComeFirst ? 1 : 0, converter);
    return converter;
  }

  /** The one in a client's list, unless the application has taken it out. */
  public static @Nullable ClientConverter among(Iterable<?> converters) {
    for (Object converter : converters) {
      if (converter instanceof ClientConverter ours) {
        return ours;
      }
    }
    return null;
  }

  /** What a call that prefers bin asks for. */
  public Preferred preferred(ResolvableType target) {
    return json.remembered(
        formats, target, () -> Preferred.of(formats, ContentTypes.VALUE, target, json));
  }

  @Override
  public boolean canRead(ResolvableType type, @Nullable MediaType mediaType) {
    return formats.isNamed(mediaType) && !Types.isEncoded(type.toClass());
  }

  @Override
  public List<MediaType> getSupportedMediaTypes() {
    return List.of(ContentTypes.of(ContentTypes.VALUE, Form.COMPACT));
  }

  @Override
  @SuppressWarnings("NullAway") // A body may be a null, as it may in JSON.
  public Object read(
      ResolvableType type, HttpInputMessage message, @Nullable Map<String, Object> hints)
      throws IOException {
    MediaType mediaType = requireNonNull(message.getHeaders().getContentType());
    JsonDelegate delegate =
        json.forReading(type, MediaType.APPLICATION_JSON, ViewAndFilters.ofHints(hints));
    try {
      return BodyReader.read(
          formats,
          new Inbound(formats, mediaType, delegate, false, null),
          message,
          formats.typeOf(type, null));
    } catch (BinException | JacksonFailure e) {
      throw Failures.unreadable(e, message);
    }
  }

  /** It takes a multipart body too, since the converter for those has its own list for parts. */
  @Override
  public boolean canWrite(ResolvableType type, Class<?> valueClass, @Nullable MediaType mediaType) {
    if (valueClass == Upgrade.class) {
      return true;
    } else if (formats.isNamed(mediaType)) {
      return !Types.isEncoded(valueClass);
    }
    return MultiValueMap.class.isAssignableFrom(valueClass)
        && (mediaType == null || mediaType.getType().equals("multipart"))
        && nextWriter(type, valueClass, mediaType) != null;
  }

  @Override
  public void write(
      Object body,
      ResolvableType type,
      @Nullable MediaType mediaType,
      HttpOutputMessage message,
      @Nullable Map<String, Object> hints)
      throws IOException {
    if (body instanceof Upgrade upgrade) {
      writeUpgraded(upgrade, mediaType, message, hints);
      return;
    } else if (mediaType == null || !formats.isNamed(mediaType)) {
      Object next = requireNonNull(nextWriter(type, body.getClass(), mediaType));
      JsonConverters.write(
          next, withBinParts((MultiValueMap<?, ?>) body), type, mediaType, message, hints);
      return;
    }
    if (!formats.isKnown(mediaType)) {
      throw new HttpMessageNotWritableException(ContentTypes.unknownForm(mediaType));
    }
    Object value = ViewAndFilters.unwrap(body);
    BodyWriter.ofRequest(new Outbound(formats, mediaType, null), message)
        .write(value, formats.typeOf(type), delegateFor(body, type, hints));
  }

  private JsonDelegate delegateFor(
      Object body, ResolvableType type, @Nullable Map<String, Object> hints) {
    return json.forWriting(
        type,
        ViewAndFilters.unwrap(body).getClass(),
        MediaType.APPLICATION_JSON,
        ViewAndFilters.ofHints(hints).and(body),
        Object.class);
  }

  /**
   * Whether an {@link Upgrade} that is given as a body comes here, and to no converter ahead of
   * this.
   */
  public boolean takesUpgrades() {
    ResolvableType type = ResolvableType.forClass(Upgrade.class);
    return json.remembered(
        Upgrade.class,
        type,
        () ->
            json.first(it -> JsonConverters.canWrite(it, type, Upgrade.class, null))
                instanceof ClientConverter);
  }

  /** Feign tells a body's declared type only to a converter of this kind. */
  public boolean writesJsonGenerically(Object value) {
    return delegateFor(value, ResolvableType.forClass(value.getClass()), null).handler()
        instanceof GenericHttpMessageConverter<?>;
  }

  /** See {@link Upgrade#encode}. */
  public Upgrade.@Nullable Encoded encode(
      Upgrade upgrade,
      HttpMethod method,
      URI uri,
      @Nullable MediaType contentType,
      @Nullable Map<String, Object> hints) {
    try {
      return upgrade.encode(
          method,
          uri,
          contentType,
          json,
          () -> delegateFor(upgrade.value(), upgrade.type(), hints));
    } catch (BinException | JacksonFailure e) {
      throw Failures.unwritable(e);
    }
  }

  private void writeUpgraded(
      Upgrade upgrade,
      @Nullable MediaType mediaType,
      HttpOutputMessage message,
      @Nullable Map<String, Object> hints)
      throws IOException {
    ClientHttpRequest request = (ClientHttpRequest) message;
    Upgrade.Encoded encoded =
        encode(upgrade, request.getMethod(), request.getURI(), mediaType, hints);
    if (upgrade.asks()) {
      message.getHeaders().set(ContentTypes.UPGRADE_HEADER, "1");
    }
    if (encoded != null) {
      message.getHeaders().setContentType(encoded.type());
      BodyWriter.send(encoded.bytes(), message);
      return;
    }
    Class<?> valueClass = upgrade.value().getClass();
    Object writer =
        json.first(it -> JsonConverters.canWrite(it, upgrade.type(), valueClass, mediaType));
    if (writer == null) {
      throw new RestClientException(
          "No HttpMessageConverter for "
              + valueClass.getName()
              + (mediaType == null ? "" : " and content type \"" + mediaType + "\""));
    }
    JsonConverters.write(writer, upgrade.value(), upgrade.type(), mediaType, message, hints);
  }

  private @Nullable Object nextWriter(
      ResolvableType type, Class<?> valueClass, @Nullable MediaType mediaType) {
    return json.first(
        it ->
            !(it instanceof ClientConverter)
                && JsonConverters.canWrite(it, type, valueClass, mediaType));
  }

  /** Encodes the parts that are labelled as ours, which then pass as bytes. */
  private Object withBinParts(MultiValueMap<?, ?> parts) throws IOException {
    MultiValueMap<Object, @Nullable Object> encoded = new LinkedMultiValueMap<>();
    boolean hasBinPart = false;
    for (Map.Entry<?, ? extends List<?>> named : parts.entrySet()) {
      for (Object part : named.getValue() == null ? List.of() : named.getValue()) {
        if (part instanceof HttpEntity<?> entity
            && entity.getBody() != null
            && !Types.isEncoded(entity.getBody().getClass())
            && formats.isNamed(entity.getHeaders().getContentType())) {
          hasBinPart = true;
          encoded.add(named.getKey(), encode(entity.getBody(), entity.getHeaders()));
        } else {
          encoded.add(named.getKey(), part);
        }
      }
    }
    return hasBinPart ? encoded : parts;
  }

  private HttpEntity<byte[]> encode(Object part, HttpHeaders headers) throws IOException {
    MemoryMessage message = new MemoryMessage();
    write(part, ResolvableType.forClass(part.getClass()), headers.getContentType(), message, null);
    // Of the ways to make an entity with headers, this one is the same on Spring 6 and 7.
    return ResponseEntity.ok()
        .headers(headers)
        .contentType(requireNonNull(message.getHeaders().getContentType()))
        .body(message.toByteArray());
  }
}
