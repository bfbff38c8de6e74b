package io.binformat.spring.internal.server;

import io.binformat.BinException;
import io.binformat.Form;
import io.binformat.internal.io.Limit;
import io.binformat.internal.model.Direction;
import io.binformat.internal.model.JavaType;
import io.binformat.spring.internal.format.ContentTypes;
import io.binformat.spring.internal.format.ForeignText;
import io.binformat.spring.internal.format.Formats;
import io.binformat.spring.internal.format.Lane;
import io.binformat.spring.internal.format.Outbound;
import io.binformat.spring.internal.format.Types;
import io.binformat.spring.internal.json.JsonDelegate;
import io.binformat.spring.internal.json.JsonTypes;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;

/**
 * Which media types one response may take, on MVC and on WebFlux. Spring is never offered our
 * types: either this takes the response over, or it tells Spring what is left to choose from.
 */
public final class Negotiation {
  private final Formats formats;
  private final List<MediaType> accepted;
  private final Offer offer;
  private final boolean servesJsonEndpoints;
  private final Collection<MediaType> produces;

  /** The concrete types that suit both sides, best first. */
  private final List<MediaType> shared = new ArrayList<>();

  private final @Nullable MediaType jsonType;
  private final List<MediaType> candidates = new ArrayList<>();
  private boolean isReadyMadeJson;

  /** Takes the accepted types as Spring resolves them, best first. */
  Negotiation(Formats formats, boolean servesJsonEndpoints, List<MediaType> accepted, Offer offer) {
    this.formats = formats;
    this.accepted = accepted;
    this.offer = offer;
    this.servesJsonEndpoints = servesJsonEndpoints;
    MediaType preset = offer.preset();
    this.produces = preset == null || formats.isNamed(preset) ? offer.produces() : List.of(preset);
    if (preset != null && formats.isNamed(preset)) {
      shared.add(preset);
    }
    for (MediaType wanted : accepted) {
      if (wanted.getQualityValue() > 0) {
        share(wanted.removeQualityValue());
      }
    }
    this.jsonType = chooseJsonType();
    if (wantsOurs() && !staysJson()) {
      listCandidates();
    }
  }

  /** The JSON type whose rules bin follows; null if the application has none for the value. */
  public @Nullable MediaType jsonType() {
    return jsonType;
  }

  /** Whether the handler wrote the JSON text itself, so that bin can only convert it. */
  public boolean isReadyMadeJson() {
    return isReadyMadeJson;
  }

  /** Whether we write the response. If not, Spring does, in one of the {@link #typesLeft}. */
  public boolean isOurs() {
    return !candidates.isEmpty() && (isReadyMadeJson || !Types.isEncoded(offer.type()));
  }

  /** The type that is tried first. */
  public MediaType first() {
    return candidates.get(0);
  }

  /** The JSON type to fall back on, if the caller takes one. */
  public @Nullable MediaType fallback() {
    MediaType last = candidates.get(candidates.size() - 1);
    return formats.isNamed(last) ? null : last;
  }

  /** Whether as JSON, many values would go as one array and not line by line. */
  public boolean jsonIsOneList() {
    MediaType fallback = fallback();
    return fallback != null
        ? !JsonTypes.isLines(fallback)
        : produces.stream().anyMatch(JsonTypes::isJson)
            && produces.stream().noneMatch(JsonTypes::isLines);
  }

  /** What Spring may choose from, or a {@link Refusal} if nothing is left. */
  public Set<MediaType> typesLeft() {
    if (!candidates.isEmpty()) {
      // Bytes pass as they are, under whichever label was asked for.
      return Set.of(first());
    }
    Set<MediaType> left = new LinkedHashSet<>(shared);
    left.removeIf(formats::isNamed);
    if (offer.isError() && jsonType != null) {
      left.add(jsonType);
    }
    if (left.isEmpty()) {
      throw refusal(null);
    }
    if (accepted.get(0).getQualityValue() > 0
        && formats.isNamed(accepted.get(0))
        && JsonTypes.isJson(left.iterator().next())) {
      noteFallback(null);
    }
    return left;
  }

  public Outbound outbound() {
    if (candidates.isEmpty()) {
      throw refusal(null);
    }
    return new Outbound(formats, candidates, this::refusal);
  }

  /** Text that is held to be converted may come from an endless stream, or from a large file. */
  public void requireRoomFor(long byteCount) {
    int limit = formats.limits().maxMessageBytes();
    if (byteCount > limit) {
      throw Refusal.notAcceptable(
          "Its JSON passes the limit of %s bytes set by %s; accept JSON"
              .formatted(limit, Limit.MESSAGE_BYTES));
    }
  }

  /** Converts the text that the application wrote for a caller who takes no JSON. */
  public Map.Entry<MediaType, byte[]> convert(
      byte[] json, @Nullable Object value, JsonDelegate delegate) {
    for (MediaType type : candidates) {
      if (formats.isCompact(type)) {
        try {
          byte[] message = ForeignText.toCompact(formats, json, value, delegate);
          formats.count(Direction.WRITE, type, Lane.TEXT);
          return Map.entry(
              formats.label(type),
              ContentTypes.streams(type) ? ForeignText.toFrames(formats, message) : message);
        } catch (BinException e) {
          formats.noteDecline(e);
          throw refusal(e);
        }
      }
    }
    BinException obstacle = delegate.obstacle();
    if (obstacle != null) {
      formats.noteDecline(obstacle);
    }
    throw refusal(null);
  }

  /** Records that JSON goes to a caller who would rather have had bin, and why. */
  public void noteFallback(@Nullable BinException reason) {
    if (reason != null) {
      formats.noteDecline(reason);
    }
    formats.count(Direction.WRITE, MediaType.APPLICATION_JSON, Lane.FALLBACK);
  }

  /** Throws the {@link Refusal} that a value of this type is sure to meet. */
  void requireWritable(JavaType type, JsonDelegate delegate) {
    if (candidates.isEmpty()) {
      if (shared.stream().allMatch(formats::isNamed)) {
        throw refusal(null);
      }
      return;
    }
    for (MediaType candidate : candidates) {
      try {
        if (formats.isNamed(candidate) && !Types.isRaw(offer.type())) {
          formats.prepare(candidate, type, delegate, Direction.WRITE);
        }
        return;
      } catch (BinException.Unmappable e) {
        formats.noteDecline(e);
      }
    }
    throw refusal(null);
  }

  private void share(MediaType wanted) {
    boolean isNamed = formats.isNamed(wanted);
    if (isNamed && formats.isNamed(offer.preset())) {
      return;
    }
    int sharedCount = shared.size();
    for (MediaType offered : produces.isEmpty() && !isNamed ? offer.writable() : produces) {
      MediaType both = wanted.isCompatibleWith(offered) ? intersect(wanted, offered) : null;
      boolean isByWildcard = both != null && !wanted.isConcrete();
      // A wildcard reaches one of our types only where the handler insists on it.
      if (both != null
          && both.isConcrete()
          && !(isByWildcard
              && (isRefused(both) || (produces.isEmpty() && formats.isNamed(both))))) {
        shared.add(both);
      }
    }
    if (isNamed && shared.size() == sharedCount && standsInForJson()) {
      shared.add(wanted);
      isReadyMadeJson = !produces.isEmpty() && Types.isRaw(offer.type());
    }
  }

  /** The more specific of two compatible types, or null if they name different forms. */
  private @Nullable MediaType intersect(MediaType wanted, MediaType offered) {
    if (!formats.isNamed(wanted) || offered.getParameter(ContentTypes.FORM) == null) {
      return wanted.isLessSpecific(offered) && !formats.isNamed(wanted) ? offered : wanted;
    }
    Form form = ContentTypes.formOf(offered, Form.DESCRIBED);
    return form != null && ContentTypes.formOf(wanted, form) == form ? offered : null;
  }

  private boolean isRefused(MediaType type) {
    return accepted.stream()
        .anyMatch(it -> it.getQualityValue() == 0 && it.equalsTypeAndSubtype(type));
  }

  /** Whether the handler speaks bin without saying so. */
  private boolean standsInForJson() {
    if (!produces.isEmpty()) {
      return servesJsonEndpoints && produces.stream().anyMatch(JsonTypes::isJson);
    }
    MediaType usual = JsonTypes.usual(offer.writable());
    return servesJsonEndpoints || usual == null || JsonTypes.isPlain(usual);
  }

  private @Nullable MediaType chooseJsonType() {
    for (MediaType type : shared) {
      if (JsonTypes.isJson(type)) {
        return type;
      }
    }
    MediaType produced = JsonTypes.usual(produces.stream().filter(JsonTypes::isJson).toList());
    return produced != null ? produced : JsonTypes.usual(offer.writable());
  }

  private boolean wantsOurs() {
    return shared.stream()
        .filter(type -> !formats.isNamed(type) || canCarry(type))
        .findFirst()
        .map(formats::isNamed)
        .orElse(offer.isError());
  }

  private boolean canCarry(MediaType type) {
    if (isReadyMadeJson) {
      return formats.isCompact(type) && offer.cardinality() == Offer.Cardinality.ONE;
    }
    return formats.isKnown(type)
        && (offer.cardinality() != Offer.Cardinality.LIVE || ContentTypes.streams(type));
  }

  private boolean staysJson() {
    if (offer.isError()) {
      // Clients put an error's body into exception messages, where JSON is the legible one.
      return !formats.isNamed(offer.preset())
          && accepted.stream().anyMatch(it -> it.getQualityValue() > 0 && JsonTypes.isJson(it));
    }
    // Text or bytes may well be JSON already, which the compact form would make a string of.
    return Types.isRaw(offer.type())
        && !formats.isNamed(offer.preset())
        && (isReadyMadeJson || formats.isCompact(shared.get(0)))
        && shared.stream().anyMatch(JsonTypes::isJson);
  }

  private void listCandidates() {
    boolean isMany = offer.cardinality() != Offer.Cardinality.ONE;
    for (MediaType type : shared) {
      if (formats.isNamed(type)) {
        if (canCarry(type)) {
          candidates.add(type);
        }
      } else if (!Types.isRaw(offer.type())
          && (JsonTypes.isJson(type) || (isMany && JsonTypes.isLines(type)))) {
        candidates.add(type);
        return;
      }
    }
    if (offer.isError() && jsonType != null) {
      candidates.add(jsonType);
    }
  }

  private Refusal refusal(@Nullable BinException lastFailure) {
    if (lastFailure instanceof Outbound.Overflow) {
      return Refusal.notAcceptable(String.valueOf(lastFailure.getMessage()));
    }
    MediaType asked = shared.isEmpty() ? ContentTypes.STREAM : shared.get(0);
    if (!formats.isKnown(asked)) {
      return Refusal.notAcceptable(ContentTypes.unknownForm(asked));
    }
    return Refusal.notAcceptable(
        offer.cardinality() == Offer.Cardinality.LIVE && !ContentTypes.streams(asked)
            ? "This resource is a stream; ask for " + ContentTypes.STREAM_TYPE
            : Refusal.JSON_ONLY);
  }
}
