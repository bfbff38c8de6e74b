package io.binformat.spring.internal.json;

import io.binformat.BinException;
import io.binformat.internal.io.Failure;
import io.binformat.internal.model.ClassCache;
import io.binformat.internal.model.Direction;
import java.lang.reflect.Method;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.http.MediaType;
import org.springframework.util.MimeType;

/**
 * The converter or codec that would have handled one body as JSON. bin follows its rules where it
 * can, and else has it read or write the text.
 */
public abstract class JsonDelegate {
  /** The methods of a handler whose overriding may change what is written, or read. */
  private static final Pattern WRITING =
      Pattern.compile("write|writeInternal|customizeWriter|encode|encodeValue");

  private static final Pattern READING =
      Pattern.compile("read|readInternal|customizeReader|decode|decodeToMono|processInput");

  private static final ClassCache<Set<Direction>> OVERRIDES =
      new ClassCache<>(JsonDelegate::overriddenDirections);

  private final @Nullable Object handler;
  private final Class<?> type;
  private final Direction direction;
  private final MediaType jsonType;
  private final ViewAndFilters viewAndFilters;
  private @Nullable JsonSource source;

  protected JsonDelegate(
      @Nullable Object handler,
      Class<?> type,
      Direction direction,
      MediaType jsonType,
      ViewAndFilters viewAndFilters) {
    this.handler = handler;
    this.type = type;
    this.direction = direction;
    this.jsonType = jsonType;
    this.viewAndFilters = viewAndFilters;
  }

  /** The converter or codec that takes any object, if there is one. */
  protected abstract @Nullable Object generalHandler();

  /** Jackson's, where it stands behind one of the application's own that takes any object. */
  protected abstract @Nullable Object outrankedJackson();

  /** Has the handler write a value, in UTF-8. */
  public abstract byte[] write(Object value);

  /** Has the handler read a body from UTF-8. */
  public abstract @Nullable Object read(byte[] json, ResolvableType target);

  /** Whether the handler tells Jackson the type of an {@code Optional}'s content. */
  public abstract boolean declaresOptional();

  public final @Nullable Object handler() {
    return handler;
  }

  public final ViewAndFilters viewAndFilters() {
    return viewAndFilters;
  }

  /** The handler's rules, or {@link BinException.Unmappable} if it has code of its own. */
  public final JsonSource source() {
    if (source == null) {
      source = follow();
    }
    return source;
  }

  /** Why {@link #source} fails, if it does. */
  public final @Nullable BinException obstacle() {
    try {
      source();
      return null;
    } catch (BinException.Unmappable e) {
      return e;
    }
  }

  /** The Jackson mapper that is closest to the handler, even if the handler cannot be followed. */
  public final @Nullable JsonSource nearestJackson() {
    Object nearest = JsonLibrary.of(handler).isJackson() ? handler : generalHandler();
    if (nearest != null && JsonLibrary.of(nearest) == JsonLibrary.NONE) {
      nearest = outrankedJackson();
    }
    JsonLibrary library = JsonLibrary.of(nearest);
    return nearest != null && library.isJackson()
        ? new JsonSource(library, mapperOf(library, nearest), null)
        : null;
  }

  public final BinException declined(String finding, String fix) {
    return Failure.unmappable(type.getName() + " " + finding + "; " + fix).toException();
  }

  protected final Object requireHandler() {
    if (handler == null) {
      throw declined("has no converter or codec for " + jsonType, "register one");
    }
    return handler;
  }

  private JsonSource follow() {
    // Text has no properties to hide, and a converter of its own.
    boolean isText = CharSequence.class.isAssignableFrom(type);
    Object followed = handler == null || isText ? generalHandler() : handler;
    JsonLibrary library = JsonLibrary.of(followed);
    if (followed == null) {
      return new JsonSource(library, null, null);
    }
    String name = followed.getClass().getName();
    if (!library.isJackson()) {
      if (library == JsonLibrary.NONE || JsonLibrary.of(generalHandler()).isJackson()) {
        throw declined("has its JSON handled by " + name, "use Jackson");
      }
      return new JsonSource(library, null, null);
    }
    if (!isText && OVERRIDES.get(followed.getClass()).contains(direction)) {
      throw declined(
          "has its JSON changed by " + name,
          "configure the mapper, and do not override the converter or codec");
    }
    return new JsonSource(library, mapperOf(library, followed), viewAndFilters.view());
  }

  private @Nullable Object mapperOf(JsonLibrary library, Object followed) {
    Map<? extends MimeType, ?> special = library.mappersFor(followed, type);
    if (special == null || special.isEmpty()) {
      return library.mapperOf(followed);
    }
    return special.entrySet().stream()
        .filter(entry -> entry.getKey().includes(jsonType))
        .map(Map.Entry::getValue)
        .findFirst()
        .orElseThrow(
            () ->
                declined(
                    "has mappers only for " + special.keySet(), "register one for " + jsonType));
  }

  private static Set<Direction> overriddenDirections(Class<?> handlerClass) {
    Set<Direction> directions = new HashSet<>();
    Class<?> type = handlerClass;
    for (; !type.getName().startsWith("org.springframework.http."); type = type.getSuperclass()) {
      if (type.getDeclaredConstructors().length == 0) {
        // A native image with no hint for the class, which may therefore override anything.
        return Set.of(Direction.values());
      }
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
