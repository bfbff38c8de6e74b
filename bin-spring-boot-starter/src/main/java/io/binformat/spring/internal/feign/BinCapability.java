package io.binformat.spring.internal.feign;

import static org.springframework.http.HttpHeaders.ACCEPT;
import static org.springframework.http.HttpHeaders.CONTENT_TYPE;

import feign.Capability;
import feign.Client;
import feign.Request;
import feign.RequestTemplate;
import feign.Response;
import feign.codec.Decoder;
import io.binformat.Form;
import io.binformat.spring.internal.converter.ClientConverter;
import io.binformat.spring.internal.format.ContentTypes;
import io.binformat.spring.internal.format.Formats;
import io.binformat.spring.internal.prefer.ClientPolicy;
import io.binformat.spring.internal.prefer.Entities;
import java.nio.charset.Charset;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.aot.hint.annotation.Reflective;
import org.springframework.core.Ordered;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpEntity;
import org.springframework.http.HttpHeaders;
import org.springframework.http.InvalidMediaTypeException;
import org.springframework.http.MediaType;

/**
 * Adjusts the requests of one Feign client as they are sent, when all interceptors have had their
 * say. Public, because Feign calls it by reflection.
 */
public final class BinCapability implements Capability, Ordered {
  private final Formats formats;
  private final boolean prefer;
  private final Supplier<Iterable<?>> converters;
  private volatile @Nullable Decoder preferringDecoder;

  /**
   * @param converters those of the client, which may not exist until its first call
   * @param preferringDecoder the one decoder with which the client is to prefer bin, if any.
   *     Another might take a body for JSON text.
   */
  BinCapability(
      ClientPolicy policy, Supplier<Iterable<?>> converters, @Nullable Decoder preferringDecoder) {
    this.formats = policy.formats();
    this.prefer = policy.prefer();
    this.converters = converters;
    this.preferringDecoder = preferringDecoder;
  }

  /**
   * Early, to see the decoder before another capability wraps it, and a request before its upgrade
   * does.
   */
  @Override
  public int getOrder() {
    return HIGHEST_PRECEDENCE + 1;
  }

  @Override
  @Reflective
  public Decoder enrich(Decoder decoder) {
    if (!decoder.equals(preferringDecoder)) {
      preferringDecoder = null;
      return decoder;
    }
    return (response, type) -> {
      RequestTemplate template = response.request().requestTemplate();
      String outer =
          formats.enterClientRoute(
              template == null || template.methodMetadata() == null
                  ? null
                  : template.methodMetadata().configKey());
      Object result;
      try {
        result = decoder.decode(response, type);
      } finally {
        formats.enterClientRoute(outer);
      }
      if (template == null
          || ContentTypes.mayNameOurs(Requests.header(template.headers(), ACCEPT))) {
        return result;
      }
      return result instanceof Optional<?> optional
          ? optional.map(it -> Entities.asJson(formats, it))
          : Entities.asJson(formats, result);
    };
  }

  @Override
  @Reflective
  public Client enrich(Client client) {
    return (request, options) -> client.execute(adjusted(request), options);
  }

  private Request adjusted(Request request) {
    String asked = Requests.header(request.headers(), ACCEPT);
    String accept = asked == null ? preferred(request.requestTemplate()) : spelledOut(asked);
    // Feign takes a body that has a charset for text, and its Apache clients would recode it.
    Charset charset =
        isOurs(Requests.header(request.headers(), CONTENT_TYPE)) ? null : request.charset();
    return Objects.equals(accept, asked) && Objects.equals(charset, request.charset())
        ? request
        : Requests.with(request, accept, charset);
  }

  private @Nullable String preferred(@Nullable RequestTemplate template) {
    if (!prefer
        || preferringDecoder == null
        || template == null
        || template.methodMetadata() == null) {
      return null;
    }
    ResolvableType body = ResolvableType.forType(template.methodMetadata().returnType());
    while (body.toClass() == Optional.class || HttpEntity.class.isAssignableFrom(body.toClass())) {
      body = body.getGeneric();
    }
    // No decoder sees these.
    if (body.toClass() == Response.class || body.toClass() == void.class) {
      return null;
    }
    ClientConverter bin = ClientConverter.among(converters.get());
    return bin == null ? null : bin.preferred(body).accept();
  }

  /** A bare type is read here as plain, which the server cannot know. */
  private String spelledOut(String accept) {
    if (formats.defaultForm() != Form.PLAIN) {
      return accept;
    }
    HttpHeaders headers = new HttpHeaders();
    headers.add(ACCEPT, accept);
    formats.spellOutAccept(headers);
    return Objects.requireNonNull(headers.getFirst(ACCEPT));
  }

  private boolean isOurs(@Nullable String contentType) {
    try {
      return contentType != null && formats.isNamed(MediaType.valueOf(contentType));
    } catch (InvalidMediaTypeException e) {
      return false;
    }
  }
}
