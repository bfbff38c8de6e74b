package io.binformat.spring.internal.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.binformat.BinException;
import io.binformat.internal.io.Failure;
import io.binformat.internal.model.ClassCache;
import io.binformat.internal.model.Direction;
import io.binformat.jackson.internal.ForeignJson;
import io.binformat.jackson.internal.JsonSource;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.util.MimeType;

/**
 * The converter or codec that would have handled one body as JSON. bin follows its rules where it
 * can, and else has it read or write the text.
 */
public abstract class JsonDelegate implements ForeignJson {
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
  private @Nullable BinException obstacle;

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

  protected abstract byte[] writeValue(Object value);

  @Override
  public final byte[] write(@Nullable Object value) {
    return value == null ? "null".getBytes(UTF_8) : writeValue(value);
  }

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
    BinException reason = obstacle();
    if (reason != null) {
      throw reason;
    }
    return requireNonNull(source);
  }

  /** Why {@link #source} fails, if it does. */
  @Override
  public final @Nullable BinException obstacle() {
    if (source == null && obstacle == null) {
      try {
        source = follow();
      } catch (BinException.Unmappable e) {
        obstacle = e;
      }
    }
    return obstacle;
  }

  /** The Jackson mapper that is closest to the handler, even if the handler cannot be followed. */
  public final @Nullable JsonSource nearestJackson() {
    Object nearest = JsonLibrary.of(handler).isJackson() ? handler : generalHandler();
    if (nearest != null && JsonLibrary.of(nearest) == JsonLibrary.NONE) {
      nearest = outrankedJackson();
    }
    JsonLibrary library = JsonLibrary.of(nearest);
    return nearest != null && library.isJackson()
        ? JsonSource.of(requireNonNull(mapperOf(library, nearest)), null)
        : null;
  }

  @Override
  public final BinException unsupported(String finding, String fix) {
    return Failure.unmappable(type.getName() + " " + finding + "; " + fix).toException();
  }

  /** For a value whose text has been written already. */
  public final ForeignJson having(byte[] text) {
    return new ForeignJson() {
      @Override
      public @Nullable BinException obstacle() {
        return JsonDelegate.this.obstacle();
      }

      @Override
      public BinException unsupported(String finding, String fix) {
        return JsonDelegate.this.unsupported(finding, fix);
      }

      @Override
      public byte[] write(@Nullable Object value) {
        return text;
      }

      @Override
      public @Nullable Object read(byte[] json, Type target) {
        return JsonDelegate.this.read(json, target);
      }
    };
  }

  protected final Object requireHandler() {
    if (handler == null) {
      throw unsupported("has no converter or codec for " + jsonType, "register one");
    }
    return handler;
  }

  private JsonSource follow() {
    // Text has no properties to hide, and a converter of its own.
    boolean isText = CharSequence.class.isAssignableFrom(type);
    Object followed = handler == null || isText ? generalHandler() : handler;
    JsonLibrary library = JsonLibrary.of(followed);
    if (followed == null) {
      return JsonSource.NONE;
    }
    String name = followed.getClass().getName();
    if (!library.isJackson()) {
      if (library == JsonLibrary.NONE || JsonLibrary.of(generalHandler()).isJackson()) {
        throw unsupported("has its JSON handled by " + name, "use Jackson");
      }
      return JsonSource.OTHER_LIBRARY;
    }
    if (!isText && OVERRIDES.get(followed.getClass()).contains(direction)) {
      throw unsupported(
          "has its JSON changed by " + name,
          "configure the mapper, and do not override the converter or codec");
    }
    return JsonSource.of(requireNonNull(mapperOf(library, followed)), viewAndFilters.view());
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
                unsupported(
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
