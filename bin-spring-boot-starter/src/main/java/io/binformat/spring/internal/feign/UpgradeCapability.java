package io.binformat.spring.internal.feign;

import feign.Capability;
import feign.Client;
import feign.InvocationHandlerFactory;
import feign.RequestTemplate;
import feign.Response;
import feign.codec.EncodeException;
import feign.codec.Encoder;
import io.binformat.spring.internal.converter.ClientConverter;
import io.binformat.spring.internal.format.ContentTypes;
import io.binformat.spring.internal.prefer.ClientPolicy;
import io.binformat.spring.internal.upgrade.Upgrade;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.net.URI;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.aot.hint.annotation.Reflective;
import org.springframework.core.Ordered;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpMethod;
import org.springframework.http.MediaType;
import org.springframework.http.converter.HttpMessageConversionException;
import org.springframework.util.CollectionUtils;
import org.springframework.util.StringUtils;

/**
 * Takes the steps of an {@link Upgrade} for one Feign client. Public, because Feign calls it by
 * reflection.
 */
public final class UpgradeCapability implements Capability, Ordered {
  /** The upgrade of the method that this thread runs, once its body is known. */
  private static final class Call {
    @Nullable Upgrade upgrade;
  }

  private final ClientPolicy policy;
  private final Supplier<Iterable<?>> converters;
  private final @Nullable Encoder standardEncoder;

  @SuppressWarnings("ThreadLocalUsage")
  private final ThreadLocal<@Nullable Call> running = new ThreadLocal<>();

  /**
   * Takes the one encoder that is known to write what the converters do; null to upgrade nothing.
   */
  UpgradeCapability(
      ClientPolicy policy, Supplier<Iterable<?>> converters, @Nullable Encoder standardEncoder) {
    this.policy = policy;
    this.converters = converters;
    this.standardEncoder = standardEncoder;
  }

  /**
   * First, to see the encoder before another capability wraps it, and each request as it is sent.
   */
  @Override
  public int getOrder() {
    return HIGHEST_PRECEDENCE;
  }

  /** The whole method runs again, so that interceptors see the second body too. */
  @Override
  @Reflective
  public InvocationHandlerFactory enrich(InvocationHandlerFactory factory) {
    if (standardEncoder == null) {
      return factory;
    }
    return (target, handlers) -> {
      Map<Method, InvocationHandlerFactory.MethodHandler> resending = new LinkedHashMap<>(handlers);
      // Feign binds the handler of a default method, and knows it by its class.
      resending.replaceAll(
          (method, handler) ->
              method.isDefault() ? handler : arguments -> invoke(handler, arguments));
      return factory.create(target, resending);
    };
  }

  private Object invoke(InvocationHandlerFactory.MethodHandler handler, Object[] arguments)
      throws Throwable {
    Call outer = running.get();
    Call call = new Call();
    running.set(call);
    try {
      Object result = handler.invoke(arguments);
      if (call.upgrade != null) {
        call.upgrade.finish(false);
      }
      return result;
    } catch (RuntimeException e) {
      if (call.upgrade == null || !call.upgrade.finish(true)) {
        throw e;
      }
      return handler.invoke(arguments);
    } finally {
      running.set(outer);
    }
  }

  @Override
  @Reflective
  public Encoder enrich(Encoder encoder) {
    if (!encoder.equals(standardEncoder)) {
      return encoder;
    }
    return (body, type, template) -> {
      Upgrade.Encoded encoded = encode(body, type, template);
      Call call = running.get();
      if (call != null && call.upgrade != null && call.upgrade.asks()) {
        template.header(ContentTypes.UPGRADE_HEADER, "1");
      }
      if (encoded == null) {
        encoder.encode(body, type, template);
      } else {
        template
            .removeHeader(HttpHeaders.CONTENT_TYPE)
            .header(HttpHeaders.CONTENT_TYPE, encoded.type().toString())
            .body(encoded.bytes(), null);
      }
    };
  }

  private Upgrade.@Nullable Encoded encode(
      @Nullable Object body, Type type, RequestTemplate template) {
    Call call = running.get();
    ClientConverter converter = ClientConverter.among(converters.get());
    // Spring Cloud's encoder turns Spring Data's paging arguments into a query.
    if (call == null
        || converter == null
        || body == null
        || body.getClass().getName().startsWith("org.springframework.")) {
      return null;
    }
    if (call.upgrade == null) {
      call.upgrade = policy.upgradeOf(body, converter.writesJsonGenerically(body) ? type : null);
      if (call.upgrade == null) {
        return null;
      }
      call.upgrade.begin(template.methodMetadata().configKey(), true);
    }
    String contentType =
        CollectionUtils.firstElement(
            List.copyOf(template.headers().getOrDefault(HttpHeaders.CONTENT_TYPE, List.of())));
    try {
      return converter.encode(
          call.upgrade,
          HttpMethod.valueOf(template.method()),
          baseOf(template),
          contentType == null ? null : MediaType.valueOf(contentType),
          null);
    } catch (HttpMessageConversionException e) {
      throw new EncodeException("Error converting request body", e);
    } catch (IllegalArgumentException e) {
      // A header or an address still has a variable in it.
      return null;
    }
  }

  /** The address that the method's path is added to: an argument's, or else the client's. */
  private static URI baseOf(RequestTemplate template) {
    String path = template.path();
    String own = template.methodMetadata().template().path();
    boolean hasOwnTarget = template.methodMetadata().urlIndex() != null;
    return URI.create(
        hasOwnTarget
            ? StringUtils.delete(path, own.equals("/") ? "" : own)
            : template.feignTarget().url());
  }

  @Override
  @Reflective
  public Client enrich(Client client) {
    if (standardEncoder == null) {
      return client;
    }
    return (request, options) -> {
      Call call = running.get();
      Upgrade upgrade = call == null ? null : call.upgrade;
      if (upgrade == null) {
        return client.execute(request, options);
      }
      upgrade.sending(Requests.header(request.headers(), HttpHeaders.CONTENT_TYPE));
      boolean mentions =
          upgrade.asks() && Requests.header(request.headers(), HttpHeaders.ACCEPT) == null;
      Response response =
          client.execute(
              mentions ? Requests.with(request, upgrade.mention(null), request.charset()) : request,
              options);
      upgrade.answered(response.status(), Requests.header(response.headers(), HttpHeaders.ACCEPT));
      try {
        upgrade.requireTaken();
      } catch (Upgrade.NotTaken e) {
        response.close();
        throw e;
      }
      return response;
    };
  }
}
