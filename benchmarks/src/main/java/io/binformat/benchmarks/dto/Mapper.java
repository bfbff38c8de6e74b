package io.binformat.benchmarks.dto;

import java.io.IOException;
import java.lang.reflect.Type;
import org.springframework.core.ResolvableType;

/** An application's JSON mapper, of either Jackson. */
public interface Mapper {
  /** Spring's own converter for JSON. */
  Codec jsonConverter(ResolvableType type);

  /** bin's converter, following this mapper. */
  Codec binConverter(ResolvableType type);

  /** A {@code CompactMapper} that follows this mapper. */
  Codec compactMapper(Type type);

  String toJson(Object value, Type type) throws IOException;

  /** Returns a {@code JsonNode}. */
  Object toTree(Object value);

  /** Returns this Jackson's {@code JsonNode} class. */
  Class<?> treeType();
}
