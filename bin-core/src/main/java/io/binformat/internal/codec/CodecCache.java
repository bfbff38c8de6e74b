package io.binformat.internal.codec;

import io.binformat.internal.io.Failure;
import io.binformat.internal.model.Declines;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.TypeCache;
import java.util.HashMap;
import java.util.Map;

/**
 * Finds or builds the codec of each type, for one form and direction. Thread-safe.
 *
 * @param <C> a writer or a reader
 */
public abstract class CodecCache<C> {
  private final TypeCache<C> cache = new TypeCache<>();
  private final Declines declines = new Declines();

  /** Builds the codec of a type that has none yet, and takes those of its parts from the lookup. */
  protected abstract C build(JavaType type, Lookup<C> lookup);

  /** Returns the codec, or fails if the type or any type that it declares cannot be mapped. */
  public final C of(JavaType type) {
    C cached = cache.get(type);
    if (cached != null) {
      return cached;
    }
    declines.check(type);
    Lookup<C> lookup = new Lookup<>(this);
    C codec;
    try {
      codec = lookup.find(type);
    } catch (Failure e) {
      throw declines.remember(type, e);
    }
    // Only now is every forward reference filled in, and so safe for other threads to see.
    lookup.built.forEach(cache::put);
    return codec;
  }

  /**
   * One walk over a graph of types.
   *
   * @param <C> a writer or a reader
   */
  public static final class Lookup<C> {
    private final CodecCache<C> owner;
    private final Map<JavaType, C> built = new HashMap<>();

    private Lookup(CodecCache<C> owner) {
      this.owner = owner;
    }

    public C find(JavaType type) {
      C known = built.containsKey(type) ? built.get(type) : owner.cache.get(type);
      if (known != null) {
        return known;
      }
      C codec = owner.build(type, this);
      built.put(type, codec);
      return codec;
    }

    /** The same for a property or a variant, whose name a failure then has in its path. */
    public C find(JavaType type, String name) {
      try {
        return find(type);
      } catch (Failure e) {
        throw e.inProperty(name);
      }
    }

    /** Gives the parts of a type a stand-in for its codec, until that is built. */
    public void standIn(JavaType type, C forward) {
      built.put(type, forward);
    }
  }
}
