package io.binformat.spring.internal.json;

import io.binformat.BinException;
import io.binformat.internal.io.Failure;
import io.binformat.internal.model.ClassCache;
import io.binformat.internal.model.Direction;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.http.MediaType;
import org.springframework.util.Assert;
import org.springframework.util.MimeType;

/**
 * The converter, encoder or decoder that would have handled a value, had the caller chosen JSON.
 *
 * @param handler the one for this type, if there is one
 * @param general the one for any object, if there is one
 */
public record JsonTwin(
    @Nullable Object handler, @Nullable Object general, Class<?> type, Direction direction) {
  private static final String VIEW_HINT = "com.fasterxml.jackson.annotation.JsonView";
  private static final String JACKSON_2_CODEC_VIEW_HINT =
      "org.springframework.http.codec.json.Jackson2CodecSupport.jsonView";
  private static final List<String> FILTER_HINTS =
      List.of(
          "tools.jackson.databind.ser.FilterProvider",
          "com.fasterxml.jackson.databind.ser.FilterProvider");

  /** The methods of a handler whose overriding may change what is written, or read. */
  private static final Pattern WRITING =
      Pattern.compile("write|writeInternal|customizeWriter|encode|encodeValue");

  private static final Pattern READING =
      Pattern.compile("read|readInternal|customizeReader|decode|decodeToMono|processInput");

  private static final ClassCache<Set<Direction>> OVERRIDES =
      new ClassCache<>(JsonTwin::overriddenDirections);

  /** The view that a handler method's {@code @JsonView} names, if it has one. */
  public static @Nullable Class<?> viewOf(AnnotatedElement method) {
    MergedAnnotation<?> view =
        MergedAnnotations.from(method, MergedAnnotations.SearchStrategy.TYPE_HIERARCHY)
            .get(VIEW_HINT);
    if (!view.isPresent()) {
      return null;
    }
    Class<?>[] views = view.getClassArray("value");
    Assert.isTrue(views.length == 1, () -> "@JsonView must name exactly one view on " + method);
    return views[0];
  }

  public static Map<String, Object> hintsFor(@Nullable Class<?> view) {
    return view == null ? Map.of() : Map.of(VIEW_HINT, view);
  }

  /** Follows the handler under these hints, or throws {@link BinException.Unmappable}. */
  public JsonSource source(@Nullable Map<String, Object> hints) {
    if (hints == null) {
      return source();
    }
    if (FILTER_HINTS.stream().anyMatch(hint -> hints.get(hint) != null)) {
      throw filtered();
    }
    Object view = hints.get(VIEW_HINT);
    return source()
        .withView((Class<?>) (view != null ? view : hints.get(JACKSON_2_CODEC_VIEW_HINT)));
  }

  /** Follows the handler, or throws {@link BinException.Unmappable}. */
  public JsonSource source() {
    // Text has no properties to hide, and a converter of its own.
    Object followed =
        handler == null || CharSequence.class.isAssignableFrom(type) ? general : handler;
    JsonLibrary library = JsonLibrary.of(followed);
    if (followed == null) {
      return new JsonSource(library, null, null);
    }
    if (!library.isJackson()
        && (library == JsonLibrary.NONE || JsonLibrary.of(general).isJackson())) {
      throw declined("has its JSON handled by " + followed.getClass().getName(), "use Jackson");
    }
    if (library.isJackson() && OVERRIDES.get(followed.getClass()).contains(direction)) {
      throw declined(
          "has its JSON changed by " + followed.getClass().getName(),
          "configure the mapper, and do not override the converter or codec");
    }
    return new JsonSource(library, mapper(library, followed), null);
  }

  /** The decline for a call that brings Jackson filters along. */
  public BinException filtered() {
    return declined("is narrowed by a Jackson filter for this call", "use @JsonView");
  }

  public BinException declined(String finding, String fix) {
    return Failure.unmappable(type.getName() + " " + finding + "; " + fix).toException();
  }

  private @Nullable Object mapper(JsonLibrary library, Object followed) {
    Map<? extends MimeType, ?> special = library.mappersFor(followed, type);
    if (special == null || special.isEmpty()) {
      return library.mapperOf(followed);
    }
    return special.entrySet().stream()
        .filter(entry -> entry.getKey().includes(MediaType.APPLICATION_JSON))
        .map(Map.Entry::getValue)
        .findFirst()
        .orElseThrow(
            () ->
                declined(
                    "has mappers only for " + special.keySet(),
                    "register one for application/json"));
  }

  private static Set<Direction> overriddenDirections(Class<?> handlerClass) {
    Set<Direction> directions = new HashSet<>();
    Class<?> type = handlerClass;
    for (; !type.getName().startsWith("org.springframework.http."); type = type.getSuperclass()) {
      for (Method method : type.getDeclaredMethods()) {
        if (WRITING.matcher(method.getName()).matches()) {
          directions.add(Direction.WRITE);
        } else if (READING.matcher(method.getName()).matches()) {
          directions.add(Direction.READ);
        }
      }
    }
    return directions;
  }
}
