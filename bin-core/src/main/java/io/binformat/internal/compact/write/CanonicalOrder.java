package io.binformat.internal.compact.write;

import io.binformat.internal.codec.Settings;
import io.binformat.internal.io.BufferPool;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.Models;
import io.binformat.internal.wire.Output;
import io.binformat.internal.write.ValueWriter;
import io.binformat.internal.write.Writers;
import java.util.AbstractMap.SimpleEntry;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Puts the elements of a set, or the keys of a map, into the order of their described bytes.
 * Compact bytes would not do: they depend on what came before them.
 */
final class CanonicalOrder {
  @SuppressWarnings("ArrayRecordComponent") // Never compared as a whole.
  private record Encoded<T extends @Nullable Object>(byte[] bytes, T item) {}

  private final Writers described;
  private final BufferPool pool;
  private final int maxDepth;

  CanonicalOrder(Settings settings, Models models, BufferPool pool) {
    this.described = new Writers(settings.described(), models);
    this.pool = pool;
    this.maxDepth = settings.limits().maxDepth();
  }

  List<?> ofElements(Collection<?> elements, JavaType type) {
    return sorted(elements, type, element -> element);
  }

  List<? extends Map.Entry<?, ?>> ofEntries(Map<?, ?> map, JavaType keyType) {
    // Some maps hand out one entry object over and over.
    List<Map.Entry<?, ?>> entries = new ArrayList<>();
    map.forEach((key, value) -> entries.add(new SimpleEntry<>(key, value)));
    return sorted(entries, keyType, Map.Entry::getKey);
  }

  private <T extends @Nullable Object> List<T> sorted(
      Collection<T> items, JavaType type, Function<T, @Nullable Object> keyOf) {
    if (items.size() < 2) {
      return new ArrayList<>(items);
    }
    ValueWriter writer = described.of(type);
    List<Encoded<T>> encoded = new ArrayList<>();
    Output out = new Output(pool, maxDepth);
    try {
      for (T item : items) {
        writer.writeDescribed(out, keyOf.apply(item));
        encoded.add(new Encoded<>(Arrays.copyOf(out.buffer(), out.position()), item));
        out.rewind(0);
      }
    } finally {
      out.release();
    }
    encoded.sort((a, b) -> Arrays.compareUnsigned(a.bytes, b.bytes));
    return encoded.stream().map(Encoded::item).toList();
  }
}
