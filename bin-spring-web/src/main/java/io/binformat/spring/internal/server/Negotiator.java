package io.binformat.spring.internal.server;

import static java.util.Objects.requireNonNull;

import io.binformat.BinException;
import io.binformat.internal.model.Direction;
import io.binformat.internal.spi.BoundedCache;
import io.binformat.spring.internal.format.ContentTypes;
import io.binformat.spring.internal.format.Formats;
import io.binformat.spring.internal.format.Refusal;
import io.binformat.spring.internal.format.Types;
import io.binformat.spring.internal.json.JsonDelegate;
import io.binformat.spring.internal.json.JsonStack;
import io.binformat.spring.internal.json.ViewAndFilters;
import java.util.Collection;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.util.StringUtils;
import org.springframework.web.method.HandlerMethod;

/** What the MVC and the WebFlux server ask before and after a handler runs. */
public final class Negotiator {
  private static final int MAX_HANDLERS = 16_384;
  private static final int MAX_DECISIONS = 4096;

  /** A longer Accept header is worked out each time, so that callers cannot fill the heap. */
  private static final int MAX_REMEMBERED_ACCEPT_CHARS = 256;

  private record Question(List<MediaType> accepted, Offer offer) {
    /** Hashing all of an offer's media types would cost more than it saves. */
    @Override
    public int hashCode() {
      return 31 * accepted.hashCode() + offer.type().hashCode();
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Question that
          && accepted.equals(that.accepted)
          && offer.equals(that.offer);
    }
  }

  private final Formats formats;
  private final boolean servesJsonEndpoints;
  private final ExcludedPaths excludedPaths;
  private final BoundedCache<MethodParameter, Signature> signatures =
      new BoundedCache<>(MAX_HANDLERS);
  private final BoundedCache<String, List<MediaType>> accepts =
      new BoundedCache<>(MAX_DECISIONS / 16);
  private final BoundedCache<Question, Decision> decisions = new BoundedCache<>(MAX_DECISIONS);

  /** For what is wired by hand, and has no properties. */
  public Negotiator(Formats formats) {
    this(formats, false, ExcludedPaths.NONE);
  }

  public Negotiator(Formats formats, boolean servesJsonEndpoints, ExcludedPaths excludedPaths) {
    this.excludedPaths = excludedPaths;
    this.formats = formats;
    this.servesJsonEndpoints = servesJsonEndpoints;
  }

  public Formats formats() {
    return formats;
  }

  public boolean servesJsonEndpoints() {
    return servesJsonEndpoints;
  }

  public ExcludedPaths excludedPaths() {
    return excludedPaths;
  }

  public Signature signatureOf(HandlerMethod handler) {
    return signatures.get(handler.getReturnType(), key -> Signature.of(handler));
  }

  /** Whether either side names one of our types. Any other call is Spring's alone. */
  public boolean isConcerned(
      List<MediaType> accepted, Collection<MediaType> produces, @Nullable MediaType preset) {
    if (preset == null) {
      return namesOurs(accepted) || namesOurs(produces);
    }
    return formats.isNamed(preset)
        || (servesJsonEndpoints && ContentTypes.isJson(preset) && namesOurs(accepted));
  }

  /** What an Accept header resolves to, where nothing else has a say in that. */
  public List<MediaType> accepted(String header, Supplier<List<MediaType>> resolver) {
    return header.length() > MAX_REMEMBERED_ACCEPT_CHARS
        ? resolver.get()
        : accepts.get(header, unused -> List.copyOf(resolver.get()));
  }

  /** Takes the accepted types as Spring resolves them, best first. */
  public Decision decide(List<MediaType> accepted, Offer offer) {
    int charCount = 0;
    for (MediaType type : accepted) {
      charCount += type.toString().length();
    }
    return charCount > MAX_REMEMBERED_ACCEPT_CHARS
        ? negotiation(accepted, offer).decide()
        : decisions.get(
            new Question(accepted, offer), unused -> negotiation(accepted, offer).decide());
  }

  /** For a value that has reached our writer under one of our types, with no decision made. */
  public Decision.Write decideToWrite(List<MediaType> accepted, Offer offer) {
    return decide(accepted, offer) instanceof Decision.Write write
        ? write
        : negotiation(accepted, offer).write();
  }

  private Negotiation negotiation(List<MediaType> accepted, Offer offer) {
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
      if ((mayBeOurs && !isOneChoice) || (servesJsonEndpoints && ContentTypes.isJson(type))) {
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
    if (result == null || result.toClass() == Object.class || !namesOnlyOurs(accepted)) {
      return;
    }
    Decision decision = decide(accepted, offerOf(signature, produces, json));
    if (decision instanceof Decision.Refuse refuse) {
      throw Refusal.notAcceptable(refuse.reason());
    } else if (decision instanceof Decision.Write write && !Types.isRaw(result.toClass())) {
      JsonDelegate delegate = writingDelegate(handler, write, json);
      for (MediaType candidate : write.candidates()) {
        BinException obstacle =
            formats.isNamed(candidate)
                ? formats.obstacle(candidate, formats.typeOf(result), delegate, Direction.WRITE)
                : null;
        if (obstacle == null) {
          return;
        }
        formats.noteUnsupported(obstacle);
      }
      throw Refusal.notAcceptable(write.refusal());
    }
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

  JsonDelegate writingDelegate(HandlerMethod handler, Decision.Write write, JsonStack json) {
    return json.forWriting(
        requireNonNull(signatureOf(handler).result()),
        write.jsonTypeOrUsual(),
        ViewAndFilters.ofHandler(handler.getReturnType()));
  }

  public boolean namesOnlyOurs(List<MediaType> types) {
    for (MediaType type : types) {
      if (!formats.isNamed(type)) {
        return false;
      }
    }
    return true;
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

  /**
   * What a handler has for a caller.
   *
   * @param produces its {@code produces} condition; empty if it has none
   * @param preset the Content-Type that it has set
   * @param writable the types in which the application can write the value
   * @param type the class of the value, or of a stream's elements
   * @param isError whether the status is an error, which must get its body whatever is declined
   */
  public record Offer(
      Collection<MediaType> produces,
      @Nullable MediaType preset,
      List<MediaType> writable,
      Class<?> type,
      Cardinality cardinality,
      boolean isError) {
    /** The order of the types counts, which a set's equals would not see. */
    public Offer {
      produces = List.copyOf(produces);
    }

    /** How many values there are. */
    public enum Cardinality {
      ONE,
      /** Many, which can go as a list or one by one. */
      MANY,
      /** Many, which can only go one by one. */
      LIVE
    }
  }
}
