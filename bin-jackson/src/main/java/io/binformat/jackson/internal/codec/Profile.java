package io.binformat.jackson.internal.codec;

import io.binformat.Limits;
import io.binformat.internal.compact.CompactOutput;
import io.binformat.internal.io.BufferPool;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The codecs for one configuration of a mapper, in one direction. Thread-safe. */
public final class Profile {
  /** Jackson builds a serializer anew when its own cache has dropped it, and ours then follows. */
  public static final int MAX_CODECS = 16_384;

  /** Jackson 2 reports a refusal with a checked exception. */
  public interface Build<C, X extends Exception> {
    C get() throws X;
  }

  private final Map<Object, Object> codecs = new ConcurrentHashMap<>();
  private final BufferPool scratch = new BufferPool();
  private final @Nullable String obstacle;

  /** Takes the reason, if there is one, why Jackson must do all the work. */
  public Profile(@Nullable String obstacle) {
    this.obstacle = obstacle;
  }

  /** For a direction that never comes to generated code. */
  public static Profile none() {
    return new Profile("the call needs JSON text");
  }

  public @Nullable String obstacle() {
    return obstacle;
  }

  public <C> @Nullable C known(Object key, Class<C> type) {
    return type.cast(codecs.get(key));
  }

  /** Building a codec may need others, so two threads may build the same one. The first wins. */
  public <C, X extends Exception> C cached(Object key, Class<C> type, Build<C, X> build) throws X {
    Object codec = codecs.get(key);
    if (codec == null) {
      C built = build.get();
      if (codecs.size() >= MAX_CODECS) {
        codecs.clear();
      }
      codec = Objects.requireNonNullElse(codecs.putIfAbsent(key, built), built);
    }
    return type.cast(codec);
  }

  /** A message for a sample, which the caller must close. */
  public CompactOutput openSample() {
    return CompactOutput.open(scratch, Limits.defaults().maxDepth(), false, null);
  }
}
