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
  @Nullable Map<String, Integer> ofProperties(Object bean) {
    for (Class<?> type = bean.getClass(); hasAny && type != null; type = type.getSuperclass()) {
      Map<String, Integer> tags = byClass.get(type);
      if (tags != null) {
        return tags;
      }
    }
    return null;
  }

  static @Nullable Integer ofVariant(Object value) {
    BinTag tag = value.getClass().getAnnotation(BinTag.class);
    return tag == null ? null : tag.value();
  }
}
