package io.binformat.jackson.internal;

import static java.util.Objects.requireNonNull;

import io.binformat.BinMapper;
import io.binformat.internal.model.Introspector;
import io.binformat.jackson.internal.jackson2.Jackson2Rules;
import io.binformat.jackson.internal.jackson3.Jackson3Rules;
import io.binformat.jackson.internal.lane.JacksonRules;
import io.binformat.jackson.internal.lane.PublicMemberRules;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/**
 * What decides the properties that a class shows and accepts.
 *
 * @param mapper of either Jackson, compared by identity; null if the application has none
 * @param view the active Jackson view
 * @param isOtherLibrary whether Gson, JSON-B or Kotlin makes the JSON, by rules that cannot be
 *     asked for
 */
public record JsonSource(@Nullable Object mapper, @Nullable Class<?> view, boolean isOtherLibrary) {
  public static final JsonSource NONE = new JsonSource(null, null, false);
  public static final JsonSource OTHER_LIBRARY = new JsonSource(null, null, true);

  public static JsonSource of(Object mapper, @Nullable Class<?> view) {
    return new JsonSource(mapper, view, false);
  }

  public static boolean isJackson3(Object mapper) {
    return isA(mapper, "tools.jackson.databind.ObjectMapper");
  }

  public static boolean isJackson2(Object mapper) {
    return isA(mapper, "com.fasterxml.jackson.databind.ObjectMapper");
  }

  /**
   * Makes a {@link JacksonFailure} of what either Jackson has thrown, and returns anything else.
   */
  public static RuntimeException translate(RuntimeException thrown) {
    if (thrown instanceof UncheckedIOException unchecked
        && isA(unchecked.getCause(), "com.fasterxml.jackson.core.JsonProcessingException")) {
      return Jackson2Rules.translate(requireNonNull(unchecked.getCause()));
    }
    return isA(thrown, "tools.jackson.core.JacksonException")
        ? Jackson3Rules.translate(thrown)
        : thrown;
  }

  public Introspector introspector() {
    if (mapper != null) {
      return jackson().introspector(view);
    }
    Introspector rules = PublicMemberRules.INSTANCE.introspector(view);
    return isOtherLibrary ? new UnmarkedClassesOnly(rules) : rules;
  }

  /** Whether rules are no more than what {@link #NONE} has. */
  public static boolean isWithoutJackson(Introspector rules) {
    return rules instanceof PublicMemberRules;
  }

  /** The compact form as the mapper's JSON. Costly: keep the result. */
  public JacksonFormat compact(BinMapper settings) {
    return new JacksonFormat(settings, mapper == null ? null : jackson(), view);
  }

  /** Only the Jackson that the application has is loaded. */
  private JacksonRules jackson() {
    Object either = requireNonNull(mapper);
    return isJackson3(either) ? Jackson3Rules.ofAny(either) : Jackson2Rules.ofAny(either);
  }

  /** Goes by name, which loads no class. */
  private static boolean isA(@Nullable Object value, String className) {
    Class<?> type = value == null ? null : value.getClass();
    while (type != null && !type.getName().equals(className)) {
      type = type.getSuperclass();
    }
    return type != null;
  }
}
