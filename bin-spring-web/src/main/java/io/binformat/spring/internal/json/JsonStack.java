package io.binformat.spring.internal.json;

import io.binformat.internal.spi.BodyType;
import io.binformat.internal.spi.BoundedCache;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.springframework.core.ResolvableType;
import org.springframework.http.MediaType;

/** The message converters, or the codecs, of one server or client. */
public interface JsonStack {
  /** The media types in which they can write a type. */
  List<MediaType> writableTypes(ResolvableType type);

  JsonDelegate forWriting(ResolvableType type, MediaType jsonType, ViewAndFilters viewAndFilters);

  JsonDelegate forReading(ResolvableType type, MediaType jsonType, ViewAndFilters viewAndFilters);

  /**
   * What some converters or codecs have said of each type, so that they are asked once.
   * Thread-safe.
   */
  final class Answers {
    private static final int MAX_ANSWERS = 4096;

    private record Question(Object key, Type type) {}

    private final List<?> handlers;

    /** One of the application's own may answer by the request that is being served. */
    private final boolean areSteady;

    private final BoundedCache<Question, Object> cache = new BoundedCache<>(MAX_ANSWERS);

    public Answers(List<?> handlers) {
      this.handlers = new ArrayList<>(handlers);
      this.areSteady =
          handlers.stream()
              .map(it -> it.getClass().getName())
              .allMatch(
                  name ->
                      name.startsWith("org.springframework.")
                          || name.startsWith("io.binformat.spring.internal."));
    }

    public boolean areFrom(List<?> current) {
      return handlers.equals(current);
    }

    /** The key holds all else that the answer depends on. */
    @SuppressWarnings("unchecked") // Each key has one kind of answer.
    public <A> A get(Object key, ResolvableType type, Supplier<A> answer) {
      return areSteady && BodyType.isClosed(type.getType())
          ? (A) cache.get(new Question(key, type.getType()), unused -> answer.get())
          : answer.get();
    }
  }
}
