package io.binformat.spring.internal.server;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.springframework.http.MediaType;
import org.springframework.util.StringUtils;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.method.HandlerMethod;

/**
 * One mapping of an annotated handler.
 *
 * @param methods its HTTP methods; empty for all
 * @param produces its condition; empty if it has none
 * @param consumes its condition; empty if it has none
 */
public record Endpoint(
    Set<RequestMethod> methods,
    List<String> paths,
    HandlerMethod handler,
    Set<MediaType> produces,
    Set<MediaType> consumes) {
  private boolean namesTypes() {
    return !produces.isEmpty() || !consumes.isEmpty();
  }

  /** Its methods and paths, for people. */
  public String route() {
    return (StringUtils.collectionToCommaDelimitedString(methods)
            + " "
            + StringUtils.collectionToCommaDelimitedString(paths))
        .strip();
  }

  /**
   * The endpoints that suit a request best when media types are left aside; none if none of them
   * names any.
   *
   * @param all each by its mapping, less the conditions on media types
   * @param match gives what a mapping has in common with the request, or null
   * @param <I> a stack's {@code RequestMappingInfo}
   */
  public static <I> List<Endpoint> best(
      List<Map.Entry<I, Endpoint>> all, Function<I, Optional<I>> match, Comparator<I> rank) {
    try {
      return findBest(all, match, rank);
    } catch (RuntimeException e) {
      // A condition cannot be tested, as when the API version is invalid. Spring then refuses the
      // request.
      return List.of();
    }
  }

  private static <I> List<Endpoint> findBest(
      List<Map.Entry<I, Endpoint>> all, Function<I, Optional<I>> match, Comparator<I> rank) {
    // Few endpoints name media types, and without one of those there is nothing to choose from.
    if (all.stream()
        .noneMatch(it -> it.getValue().namesTypes() && match.apply(it.getKey()).isPresent())) {
      return List.of();
    }
    List<Endpoint> best = new ArrayList<>();
    I bestMatch = null;
    for (Map.Entry<I, Endpoint> each : all) {
      I found = match.apply(each.getKey()).orElse(null);
      int order = found == null ? 1 : bestMatch == null ? -1 : rank.compare(found, bestMatch);
      if (order < 0) {
        bestMatch = found;
        best.clear();
      }
      if (order <= 0) {
        best.add(each.getValue());
      }
    }
    return best;
  }
}
