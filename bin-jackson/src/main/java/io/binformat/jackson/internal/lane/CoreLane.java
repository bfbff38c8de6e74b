package io.binformat.jackson.internal.lane;

import io.binformat.internal.compact.ReadShapes;
import io.binformat.internal.compact.WrittenShapes;
import io.binformat.internal.mapper.Mapper;
import io.binformat.internal.model.Direction;
import java.lang.reflect.Type;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The one lane of an application without Jackson. What the mapper cannot map is declined. */
record CoreLane(Mapper mapper) implements Lanes {
  @Override
  public Choice choice(Type type, Direction direction) {
    mapper.prepare(type, direction);
    return new Choice(Forecast.GENERATED, "the application has no Jackson");
  }

  /** Filters are Jackson's, so there are none to apply. */
  @Override
  public Lanes withFilters(Object filterProvider) {
    return this;
  }

  @Override
  public Lanes throughText() {
    return this;
  }

  @Override
  public <R extends @Nullable Object> R write(
      @Nullable Object value,
      @Nullable Type rootType,
      @Nullable WrittenShapes stream,
      Consumer<Lane> taken,
      Mapper.MessageSink<R> sink) {
    taken.accept(Lane.GENERATED);
    return mapper.writeTo(value, rootType, stream, sink);
  }

  @Override
  public @Nullable Object read(
      byte[] bytes,
      int from,
      int to,
      Type type,
      @Nullable ReadShapes stream,
      Consumer<Lane> taken) {
    taken.accept(Lane.GENERATED);
    return mapper.read(bytes, from, to, type, stream);
  }
}
