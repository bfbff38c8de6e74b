package io.binformat.spring.internal.server;

import io.binformat.BinException;
import io.binformat.spring.internal.format.ElementList;
import io.binformat.spring.internal.format.Formats;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.ProblemDetail;
import org.springframework.util.MimeTypeUtils;

/**
 * What may take the place of the media type that Spring selected, when that is declined.
 *
 * @param accepted what the caller accepts
 * @param producible the handler's {@code produces} condition; empty if it has none
 */
public record Negotiation(
    Formats formats, List<MediaType> accepted, Collection<MediaType> producible) {
  public static final String JSON_ONLY = "This resource is only available as JSON";

  /** Spring refuses to sort more. */
  private static final int MAX_SORTED_TYPES = 50;

  public static Negotiation of(
      Formats formats, List<MediaType> accepted, @Nullable Collection<MediaType> producible) {
    return new Negotiation(
        formats,
        accepted.isEmpty() ? List.of(MediaType.ALL) : accepted,
        producible == null ? List.of() : producible);
  }

  /** The types that suit both sides, best first. Some may be wildcards. */
  public List<MediaType> shared() {
    List<MediaType> shared = new ArrayList<>();
    for (MediaType wanted : accepted) {
      if (wanted.getQualityValue() > 0) {
        for (MediaType offered : producible.isEmpty() ? List.of(wanted) : producible) {
          if (wanted.isCompatibleWith(offered)) {
            MediaType rated = offered.copyQualityValue(wanted);
            shared.add(wanted.isLessSpecific(rated) ? rated : wanted);
          }
        }
      }
    }
    List<MediaType> first = shared.subList(0, Math.min(shared.size(), MAX_SORTED_TYPES));
    MimeTypeUtils.sortBySpecificity(first);
    return first;
  }

  /**
   * The types to try in turn: ours, and the given JSON types.
   *
   * @param isError whether the status is an error, which must get its body whatever is declined
   */
  public List<MediaType> candidates(
      MediaType selected, List<MediaType> jsonTypes, boolean isError) {
    if (isError) {
      // Clients put an error's body into exception messages, where JSON is the legible one.
      boolean namesJson =
          shared().stream().anyMatch(MediaType.APPLICATION_JSON::equalsTypeAndSubtype);
      return namesJson ? List.of(jsonTypes.get(0), selected) : List.of(selected, jsonTypes.get(0));
    }
    Set<MediaType> candidates = new LinkedHashSet<>(List.of(selected));
    for (MediaType type : shared()) {
      if (formats.isNamed(type)) {
        candidates.add(type.removeQualityValue());
      } else {
        jsonTypes.stream().filter(type::includes).forEach(candidates::add);
      }
    }
    return List.copyOf(candidates);
  }

  /** Whether either side names one of our types, as opposed to a wildcard having matched it. */
  public boolean namesOurs() {
    return shared().stream().anyMatch(formats::isNamed);
  }

  /** Whether another Accept could have had another format. */
  public boolean varies() {
    return producible.isEmpty()
        || (formats.mediaTypes().stream().anyMatch(this::isProducible)
            && (producible.size() > 1 || !producible.iterator().next().isConcrete()));
  }

  private boolean isProducible(MediaType type) {
    return producible.stream().anyMatch(type::isCompatibleWith);
  }

  /** The 406 for a request whose candidates have all been declined. */
  public Refusal refusal(MediaType selected, @Nullable BinException lastFailure) {
    if (lastFailure instanceof ElementList.Overflow overflow) {
      return Refusal.tooLong(overflow);
    }
    String reason = formats.isKnown(selected) ? JSON_ONLY : Formats.unknownForm(selected);
    return namesOurs() ? Refusal.notAcceptable(reason) : Refusal.unwritable(reason);
  }

  public static MediaType jsonTypeOf(@Nullable Object value) {
    return value instanceof ProblemDetail
        ? MediaType.APPLICATION_PROBLEM_JSON
        : MediaType.APPLICATION_JSON;
  }

  public static void addVary(HttpHeaders response) {
    for (String name : response.getVary()) {
      if (name.equalsIgnoreCase(HttpHeaders.ACCEPT) || name.equals("*")) {
        return;
      }
    }
    response.add(HttpHeaders.VARY, HttpHeaders.ACCEPT);
  }
}
