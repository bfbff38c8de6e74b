package io.binformat.spring.internal.server;

import io.binformat.spring.internal.format.ContentTypes;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;

/**
 * The JSON types under which a bin request is mapped, so that {@code produces} and {@code consumes}
 * conditions that name only JSON let it in. Where bin's label leaves it unclear which handler is
 * meant, there is no alias, and Spring refuses the request.
 *
 * @param accept what to put in place of Accept
 * @param contentType what to put in place of Content-Type
 */
public record JsonMediaTypeAlias(@Nullable String accept, @Nullable MediaType contentType) {
  private static final Set<String> USUAL_PARAMETERS = Set.of(ContentTypes.FORM, "q", "charset");

  /** Whether a request names one of our types in a way that may need an alias. */
  public static boolean mayBeNeeded(
      Negotiator negotiator, List<MediaType> accepted, @Nullable MediaType contentType) {
    return negotiator.servesJsonEndpoints()
        ? negotiator.namesOurs(accepted) || negotiator.formats().isNamed(contentType)
        : !otherParameters(negotiator, accepted, contentType).isEmpty();
  }

  /** Takes the endpoints that suit a request in all but its media types. */
  public static JsonMediaTypeAlias of(
      Negotiator negotiator,
      Supplier<List<Endpoint>> endpoints,
      List<MediaType> accepted,
      @Nullable MediaType contentType) {
    boolean sendsOurs =
        negotiator.servesJsonEndpoints() && negotiator.formats().isNamed(contentType);
    List<MediaType> wanted = accepted.stream().filter(it -> it.getQualityValue() > 0).toList();
    // A caller who names a JSON type as well has said which handler is meant.
    boolean wantsOnlyOurs =
        negotiator.servesJsonEndpoints()
            && negotiator.namesOurs(wanted)
            && wanted.stream().noneMatch(it -> ContentTypes.isJson(it) || !it.isConcrete());
    List<MediaType> sent = contentType == null ? List.of() : List.of(contentType);
    List<Endpoint> possible =
        (wantsOnlyOurs || sendsOurs ? endpoints.get() : List.<Endpoint>of())
            .stream()
                .filter(it -> wantsOnlyOurs || admits(it.produces(), wanted))
                .filter(it -> sendsOurs || admits(it.consumes(), sent))
                .toList();
    MediaType produced = wantsOnlyOurs ? standIn(possible, Endpoint::produces, wanted) : null;
    MediaType consumed = sendsOurs ? standIn(possible, Endpoint::consumes, sent) : null;
    String accept =
        produced == null
            ? acceptWithVersion(negotiator, accepted, contentType)
            : new MediaType(produced, otherParameters(negotiator, accepted, contentType))
                .toString();
    return new JsonMediaTypeAlias(
        accept,
        consumed == null
            ? null
            : new MediaType(consumed, otherParameters(negotiator, List.of(), contentType)));
  }

  /**
   * An Accept header in which Spring finds the version that a parameter of our type gives, since it
   * looks in the first range that suits JSON. Null if there is no such parameter.
   */
  public static @Nullable String acceptWithVersion(
      Negotiator negotiator, List<MediaType> accepted, @Nullable MediaType contentType) {
    Map<String, String> parameters = otherParameters(negotiator, accepted, contentType);
    return parameters.isEmpty()
        ? null
        : new MediaType("application", "*", parameters) + ";q=0, " + MediaType.toString(accepted);
  }

  /** The parameters of our types that mean nothing to bin, such as an API's version. */
  private static Map<String, String> otherParameters(
      Negotiator negotiator, List<MediaType> accepted, @Nullable MediaType contentType) {
    for (MediaType type : accepted) {
      if (hasOtherParameters(negotiator, type)) {
        return withoutTheUsual(type);
      }
    }
    return contentType != null && hasOtherParameters(negotiator, contentType)
        ? withoutTheUsual(contentType)
        : Map.of();
  }

  private static boolean hasOtherParameters(Negotiator negotiator, MediaType type) {
    return negotiator.formats().isNamed(type)
        && !USUAL_PARAMETERS.containsAll(type.getParameters().keySet());
  }

  private static Map<String, String> withoutTheUsual(MediaType type) {
    Map<String, String> parameters = new LinkedHashMap<>(type.getParameters());
    parameters.keySet().removeAll(USUAL_PARAMETERS);
    return parameters;
  }

  private static boolean admits(Set<MediaType> condition, List<MediaType> types) {
    return condition.isEmpty()
        || types.isEmpty()
        || condition.stream().anyMatch(it -> types.stream().anyMatch(it::isCompatibleWith));
  }

  private static @Nullable MediaType standIn(
      List<Endpoint> endpoints, Function<Endpoint, Set<MediaType>> side, List<MediaType> ours) {
    Set<MediaType> meanings = new HashSet<>();
    for (Endpoint endpoint : endpoints) {
      if (admits(side.apply(endpoint), ours)) {
        return null;
      }
      meanings.addAll(meaningsOf(side.apply(endpoint)));
    }
    return meanings.size() == 1 ? meanings.iterator().next() : null;
  }

  /** What bin may stand for under one condition. More than one type leaves that unclear. */
  static List<MediaType> meaningsOf(Set<MediaType> condition) {
    for (String usual : List.of("json", "hal+json")) {
      for (MediaType type : condition) {
        if (type.getSubtype().equals(usual)) {
          return List.of(new MediaType(type.getType(), usual));
        }
      }
    }
    return condition.stream()
        .filter(type -> ContentTypes.isJson(type) && !ContentTypes.isPlainJson(type))
        // Data REST has these beside each of its usual handlers, for callers who ask by name.
        .filter(type -> !type.getSubtype().startsWith("x-spring-data-"))
        .toList();
  }
}
