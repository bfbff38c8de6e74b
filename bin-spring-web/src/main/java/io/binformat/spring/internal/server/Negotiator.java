package io.binformat.spring.internal.server;

import static java.util.Objects.requireNonNull;

import io.binformat.spring.internal.format.Formats;
import io.binformat.spring.internal.format.Types;
import io.binformat.spring.internal.json.JsonDelegate;
import io.binformat.spring.internal.json.JsonStack;
import io.binformat.spring.internal.json.JsonTypes;
import io.binformat.spring.internal.json.ViewAndFilters;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.util.StringUtils;
import org.springframework.web.method.HandlerMethod;

/** What the MVC and the WebFlux server ask before and after a handler runs. */
public final class Negotiator {
  private final Formats formats;
  private final boolean servesJsonEndpoints;
  private final Map<MethodParameter, Signature> signatures = new ConcurrentHashMap<>();

  public Negotiator(Formats formats, boolean servesJsonEndpoints) {
    this.formats = formats;
    this.servesJsonEndpoints = servesJsonEndpoints;
  }

  public Formats formats() {
    return formats;
  }

  public boolean servesJsonEndpoints() {
    return servesJsonEndpoints;
  }

  public Signature signatureOf(HandlerMethod handler) {
    return signatures.computeIfAbsent(handler.getReturnType(), key -> Signature.of(handler));
  }

  /** Whether either side names one of our types. Any other call is Spring's alone. */
  public boolean isConcerned(
      List<MediaType> accepted, Collection<MediaType> produces, @Nullable MediaType preset) {
    if (preset == null) {
      return namesOurs(accepted) || namesOurs(produces);
    }
    return formats.isNamed(preset)
        || (servesJsonEndpoints && JsonTypes.isJson(preset) && namesOurs(accepted));
  }

  public Negotiation negotiate(List<MediaType> accepted, Offer offer) {
    return new Negotiation(formats, servesJsonEndpoints, accepted, offer);
  }

  /** Whether another Accept could have had another format from this handler. */
  public boolean varies(HandlerMethod handler, Collection<MediaType> produces) {
    ResolvableType result = signatureOf(handler).result();
    if (result == null) {
      return false;
    }
    if (produces.isEmpty()) {
      return !Types.isEncoded(result.toClass());
    }
    for (MediaType type : produces) {
      boolean mayBeOurs = formats.mediaTypes().stream().anyMatch(type::isCompatibleWith);
      boolean isOneChoice = produces.size() == 1 && type.isConcrete();
      if ((mayBeOurs && !isOneChoice) || (servesJsonEndpoints && JsonTypes.isJson(type))) {
        return true;
      }
    }
    return false;
  }

  /** Throws the {@link Refusal} that the handler's result is sure to meet, before it has run. */
  public void refuseEarly(
      HandlerMethod handler,
      List<MediaType> accepted,
      Collection<MediaType> produces,
      JsonStack json) {
    Signature signature = signatureOf(handler);
    ResolvableType result = signature.result();
    if (result == null
        || result.toClass() == Object.class
        || !accepted.stream().allMatch(formats::isNamed)) {
      return;
    }
    Negotiation negotiation = negotiate(accepted, offerOf(signature, produces, json));
    JsonDelegate delegate = writingDelegate(handler, negotiation, json);
    negotiation.requireWritable(Types.of(result), delegate);
  }

  Offer offerOf(Signature signature, Collection<MediaType> produces, JsonStack json) {
    ResolvableType result = requireNonNull(signature.result());
    return new Offer(
        produces,
        null,
        json.writableTypes(result),
        result.toClass(),
        signature.cardinality(),
        false);
  }

  JsonDelegate writingDelegate(HandlerMethod handler, Negotiation negotiation, JsonStack json) {
    return json.forWriting(
        requireNonNull(signatureOf(handler).result()),
        Objects.requireNonNullElse(negotiation.jsonType(), MediaType.APPLICATION_JSON),
        ViewAndFilters.ofHandler(handler.getReturnType()));
  }

  public boolean namesOurs(Collection<MediaType> types) {
    for (MediaType type : types) {
      if (formats.isNamed(type)) {
        return true;
      }
    }
    return false;
  }

  /** Whether the values of a Vary header leave Accept out. */
  public static boolean lacksAccept(Collection<String> vary) {
    for (String line : vary) {
      for (String name : StringUtils.tokenizeToStringArray(line, ",")) {
        if (name.equalsIgnoreCase(HttpHeaders.ACCEPT) || name.equals("*")) {
          return false;
        }
      }
    }
    return true;
  }
}
