package io.binformat.spring.internal.server;

import io.binformat.Form;
import io.binformat.spring.internal.format.ContentTypes;
import io.binformat.spring.internal.format.Formats;
import io.binformat.spring.internal.format.Refusal;
import io.binformat.spring.internal.format.Types;
import io.binformat.spring.internal.server.Negotiator.Offer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;

/**
 * Works out the {@link Decision} for a response. Spring is never offered our types: either this
 * takes the response over, or it tells Spring what is left to choose from.
 */
final class Negotiation {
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
        meaningsOf(wanted.removeQualityValue()).forEach(this::share);
      }
    }
    this.jsonType = chooseJsonType();
    if (wantsOurs() && !staysJson()) {
      listCandidates();
    }
  }

  Decision decide() {
    if (candidates.isEmpty()) {
      return decideWithoutOurs();
    } else if (isReadyMadeJson) {
      return new Decision.ConvertText(write());
    }
    // Bytes pass as they are, under whichever type was asked for.
    return Types.isEncoded(offer.type())
        ? new Decision.LeaveToSpring(Set.of(candidates.get(0)), false)
        : write();
  }

  /** For a value that only we can write. */
  Decision.Write write() {
    if (candidates.isEmpty()) {
      throw Refusal.notAcceptable(refusal());
    }
    MediaType last = candidates.get(candidates.size() - 1);
    boolean jsonIsOneList =
        formats.isNamed(last)
            ? produces.stream().anyMatch(ContentTypes::isJson)
                && produces.stream().noneMatch(ContentTypes::isJsonLines)
            : !ContentTypes.isJsonLines(last);
    List<MediaType> contentTypes =
        candidates.stream()
            .map(type -> formats.isNamed(type) ? formats.contentType(type) : type)
            .toList();
    return new Decision.Write(contentTypes, jsonType, jsonIsOneList, refusal());
  }

  private Decision decideWithoutOurs() {
    Set<MediaType> left = new LinkedHashSet<>(shared);
    left.removeIf(formats::isNamed);
    if (offer.isError() && jsonType != null) {
      left.add(jsonType);
    }
    if (left.isEmpty()) {
      return new Decision.Refuse(refusal());
    }
    boolean isFallback =
        accepted.get(0).getQualityValue() > 0
            && formats.isNamed(accepted.get(0))
            && ContentTypes.isJson(left.iterator().next());
    return new Decision.LeaveToSpring(Collections.unmodifiableSet(left), isFallback);
  }

  /** A bare type means the default form, unless a more specific range has a say on that. */
  private List<MediaType> meaningsOf(MediaType wanted) {
    if (!formats.isNamed(wanted)
        || wanted.getParameter(ContentTypes.FORM) != null
        || !hasOwnRange(wanted, formats.defaultForm())) {
      return List.of(wanted);
    }
    return Stream.of(Form.COMPACT, Form.DESCRIBED, Form.PLAIN)
        .filter(form -> !hasOwnRange(wanted, form))
        .map(form -> ContentTypes.of(wanted, form))
        .toList();
  }

  private boolean hasOwnRange(MediaType bare, Form form) {
    return !ContentTypes.isGob(bare)
        && accepted.stream()
            .anyMatch(
                it ->
                    it.equalsTypeAndSubtype(bare)
                        && it.getParameter(ContentTypes.FORM) != null
                        && ContentTypes.formOf(it, form) == form);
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
        .anyMatch(
            it ->
                it.getQualityValue() == 0
                    && it.equalsTypeAndSubtype(type)
                    && includesFormOf(it, type));
  }

  private boolean includesFormOf(MediaType range, MediaType type) {
    return range.getParameter(ContentTypes.FORM) == null
        || ContentTypes.formOf(range, formats.defaultForm())
            == ContentTypes.formOf(type, formats.defaultForm());
  }

  /** Whether the handler speaks bin without saying so. */
  private boolean standsInForJson() {
    if (!produces.isEmpty()) {
      return servesJsonEndpoints && produces.stream().anyMatch(ContentTypes::isJson);
    }
    MediaType usual = ContentTypes.usualJson(offer.writable());
    return servesJsonEndpoints || usual == null || ContentTypes.isPlainJson(usual);
  }

  private @Nullable MediaType chooseJsonType() {
    for (MediaType type : shared) {
      if (ContentTypes.isJson(type)) {
        return type;
      }
    }
    MediaType produced =
        ContentTypes.usualJson(produces.stream().filter(ContentTypes::isJson).toList());
    return produced != null ? produced : ContentTypes.usualJson(offer.writable());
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
          && accepted.stream().anyMatch(it -> it.getQualityValue() > 0 && ContentTypes.isJson(it));
    }
    // Text or bytes may well be JSON already, which the compact form would make a string of.
    return Types.isRaw(offer.type())
        && !formats.isNamed(offer.preset())
        && (isReadyMadeJson || formats.isCompact(shared.get(0)))
        && shared.stream().anyMatch(ContentTypes::isJson);
  }

  private void listCandidates() {
    boolean isMany = offer.cardinality() != Offer.Cardinality.ONE;
    for (MediaType type : shared) {
      if (formats.isNamed(type)) {
        if (canCarry(type)) {
          candidates.add(type);
        }
      } else if (!Types.isRaw(offer.type())
          && (ContentTypes.isJson(type) || (isMany && ContentTypes.isJsonLines(type)))) {
        candidates.add(type);
        return;
      }
    }
    if (offer.isError() && jsonType != null) {
      candidates.add(jsonType);
    }
  }

  private String refusal() {
    MediaType asked = shared.isEmpty() ? ContentTypes.STREAM : shared.get(0);
    if (!formats.isKnown(asked)) {
      return ContentTypes.unknownForm(asked);
    }
    return offer.cardinality() == Offer.Cardinality.LIVE && !ContentTypes.streams(asked)
        ? "This resource is a stream; ask for " + ContentTypes.STREAM_TYPE
        : Refusal.JSON_ONLY;
  }
}
