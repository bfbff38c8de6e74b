package io.binformat.spring.internal.server;

import io.binformat.spring.internal.format.ContentTypes;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;

/**
 * The JSON types under which a bin request is mapped, so that {@code produces} and {@code consumes}
 * conditions that name only JSON let it in. Where bin's label leaves it unclear which handler is
 * meant, there is no alias, and Spring refuses the request.
 *
 * @param accept what to add to Accept
 * @param contentType what to put in place of Content-Type
 */
public record JsonMediaTypeAlias(@Nullable MediaType accept, @Nullable MediaType contentType) {
  public static final JsonMediaTypeAlias NONE = new JsonMediaTypeAlias(null, null);

  /** Takes the endpoints that suit a request in all but its media types. */
  public static JsonMediaTypeAlias of(
      Negotiator negotiator,
      List<Endpoint> endpoints,
      List<MediaType> accepted,
      @Nullable MediaType contentType) {
    boolean sendsOurs = negotiator.formats().isNamed(contentType);
    List<MediaType> wanted = accepted.stream().filter(it -> it.getQualityValue() > 0).toList();
    // A caller who names a JSON type as well has said which handler is meant.
    boolean wantsOnlyOurs =
        negotiator.namesOurs(wanted)
            && wanted.stream().noneMatch(it -> ContentTypes.isJson(it) || !it.isConcrete());
    List<MediaType> sent = contentType == null ? List.of() : List.of(contentType);
    List<Endpoint> possible =
        endpoints.stream()
            .filter(it -> wantsOnlyOurs || admits(it.produces(), wanted))
            .filter(it -> sendsOurs || admits(it.consumes(), sent))
            .toList();
    return new JsonMediaTypeAlias(
        wantsOnlyOurs ? standIn(possible, Endpoint::produces, wanted) : null,
        sendsOurs ? standIn(possible, Endpoint::consumes, sent) : null);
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
