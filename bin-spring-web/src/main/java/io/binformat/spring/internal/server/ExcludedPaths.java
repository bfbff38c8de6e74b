package io.binformat.spring.internal.server;

import io.binformat.spring.internal.format.Formats;
import java.util.List;
import java.util.function.Supplier;
import org.springframework.http.MediaType;
import org.springframework.http.server.PathContainer;
import org.springframework.web.util.pattern.PathPattern;
import org.springframework.web.util.pattern.PathPatternParser;

/** The routes of {@code bin.server.exclude-paths}, which stay JSON whatever a caller asks. */
public final class ExcludedPaths {
  public static final ExcludedPaths NONE = new ExcludedPaths(List.of());
  public static final String REFUSAL = "This resource takes only JSON";

  private final List<PathPattern> patterns;

  public ExcludedPaths(List<String> patterns) {
    this.patterns = patterns.stream().map(ExcludedPaths::parse).toList();
  }

  private static PathPattern parse(String pattern) {
    try {
      PathPatternParser parser = PathPatternParser.defaultInstance;
      return parser.parse(parser.initFullPathPattern(pattern));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "bin.server.exclude-paths has '%s', which is no path pattern: %s"
              .formatted(pattern, e.getMessage()),
          e);
    }
  }

  /** Takes the path within the application, which it asks for only if there are patterns. */
  public boolean contains(Supplier<PathContainer> path) {
    if (patterns.isEmpty()) {
      return false;
    }
    PathContainer given = path.get();
    // Spring's older path matcher passes over an empty segment.
    PathContainer plain =
        given.value().contains("//")
            ? PathContainer.parsePath(given.value().replaceAll("//+", "/"))
            : given;
    return patterns.stream().anyMatch(it -> it.matches(given) || it.matches(plain));
  }

  boolean contains(Endpoint endpoint) {
    return endpoint.paths().stream().anyMatch(it -> contains(() -> PathContainer.parsePath(it)));
  }

  /** The Accept header that such a route sees. */
  public static String acceptWithoutOurs(Formats formats, List<MediaType> accepted) {
    List<MediaType> others = accepted.stream().filter(it -> !formats.isNamed(it)).toList();
    return others.isEmpty() ? MediaType.APPLICATION_JSON_VALUE : MediaType.toString(others);
  }
}
