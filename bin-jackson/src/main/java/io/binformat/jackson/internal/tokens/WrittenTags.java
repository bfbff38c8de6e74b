package io.binformat.jackson.internal.tokens;

import io.binformat.BinTag;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The tags of each class's JSON names, noted as its serializer is built. Thread-safe. */
public final class WrittenTags {
  private final Map<Class<?>, Map<String, Integer>> byClass = new ConcurrentHashMap<>();
  private volatile boolean hasAny;

  public void add(Class<?> type, Map<String, Integer> tagsByName) {
    byClass.put(type, tagsByName);
    hasAny = true;
  }

  public boolean hasAny() {
    return hasAny;
  }

  /** A value may be written as one of its superclasses. */
  public @Nullable Map<String, Integer> ofProperties(Class<?> bean) {
    for (Class<?> type = bean; hasAny && type != null; type = type.getSuperclass()) {
      Map<String, Integer> tags = byClass.get(type);
      if (tags != null) {
        return tags;
      }
    }
    return null;
  }

  public static @Nullable Integer ofSubtype(Class<?> type) {
    BinTag tag = type.getAnnotation(BinTag.class);
    return tag == null ? null : tag.value();
  }
}
