package io.binformat.jackson.internal;

import io.binformat.jackson.internal.lane.JsonRules;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.List;

/** An {@code ObjectMapper} of either Jackson, with the view and filters that its calls name. */
interface EitherMapper {
  /** Takes null for no view, and for no filters. */
  EitherMapper calledWith(Class<?> view, Object filters);

  /** The {@code CompactMapper} that follows this one. */
  EitherMapper following();

  JsonRules rules();

  byte[] write(Object value) throws IOException;

  Object read(byte[] bytes, Type type) throws IOException;

  byte[] writeStream(List<?> values) throws IOException;

  /** Reads a value of each type in turn, from one parser. */
  List<Object> readStream(byte[] bytes, List<? extends Type> types) throws IOException;
}
