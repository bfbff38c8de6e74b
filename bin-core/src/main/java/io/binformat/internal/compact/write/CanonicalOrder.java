package io.binformat.internal.compact.write;

import io.binformat.internal.codec.Settings;
import io.binformat.internal.go.Output;
import io.binformat.internal.go.write.ValueWriter;
import io.binformat.internal.go.write.Writers;
import io.binformat.internal.io.BufferPool;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.Models;
import java.util.AbstractMap.SimpleEntry;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Puts the elements of a set, or the keys of a map, into the order of their described bytes.
 * Compact bytes would not do: they depend on what came before them.
 */
final class CanonicalOrder {
  @SuppressWarnings("ArrayRecordComponent") // Never compared as a whole.
  private record Encoded(byte[] bytes, Map.Entry<?, ?> entry) {}

  private final Writers described;
  private final BufferPool pool;
  private final int maxDepth;

  CanonicalOrder(Settings settings, Models models, BufferPool pool) {
    this.described = new Writers(settings.described(), models);
    this.pool = pool;
    this.maxDepth = settings.limits().maxDepth();
  }

  List<?> ofElements(Collection<?> elements, JavaType type) {
    List<Map.Entry<?, ?>> entries = new ArrayList<>();
    for (Object element : elements) {
      entries.add(new SimpleEntry<>(element, element));
    }
    List<@Nullable Object> ordered = new ArrayList<>();
    for (Map.Entry<?, ?> entry : sorted(entries, type)) {
      ordered.add(entry.getKey());
    }
    return ordered;
  }

  List<Map.Entry<?, ?>> ofEntries(Map<?, ?> map, JavaType keyType) {
    List<Map.Entry<?, ?>> entries = new ArrayList<>();
    for (Map.Entry<?, ?> entry : map.entrySet()) {
      // Some maps hand out one entry object over and over.
      entries.add(new SimpleEntry<>(entry));
    }
    return sorted(entries, keyType);
  }

  private List<Map.Entry<?, ?>> sorted(List<Map.Entry<?, ?>> entries, JavaType keyType) {
    if (entries.size() < 2) {
      return entries;
    }
    ValueWriter writer = described.of(keyType);
    List<Encoded> encoded = new ArrayList<>();
    Output out = new Output(pool, maxDepth);
    try {
      for (Map.Entry<?, ?> entry : entries) {
        writer.writeDescribed(out, entry.getKey());
        encoded.add(new Encoded(Arrays.copyOf(out.buffer(), out.position()), entry));
        out.rewind(0);
      }
    } finally {
      out.release();
    }
    encoded.sort((a, b) -> Arrays.compareUnsigned(a.bytes, b.bytes));
    return encoded.stream().<Map.Entry<?, ?>>map(Encoded::entry).toList();
  }
}
