package io.binformat.jackson.internal;

import io.binformat.BinMapper;
import io.binformat.internal.compact.CompactInput;
import io.binformat.internal.compact.CompactOutput;
import io.binformat.internal.compact.ReadShapes;
import io.binformat.internal.compact.WrittenShapes;
import io.binformat.internal.io.MessageSink;
import io.binformat.internal.mapper.Mapper;
import io.binformat.internal.model.Direction;
import io.binformat.internal.spi.Exchange;
import io.binformat.internal.spi.Forecast;
import io.binformat.internal.spi.Framing;
import io.binformat.internal.spi.Lane;
import io.binformat.jackson.internal.lane.JacksonLane;
import io.binformat.jackson.internal.lane.JacksonRules;
import io.binformat.jackson.internal.lane.JsonRules;
import java.io.ByteArrayOutputStream;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.function.Consumer;

/** One lane of a mapper on whole messages, with no fallback to hide which code has run. */
record Lanes(JacksonLane lane, Mapper settings) {
  static Lanes of(JsonRules rules, BinMapper settings, Class<?> view) {
    return new Lanes(((JacksonRules) rules).lane(settings, view), Mapper.of(settings));
  }

  Forecast choice(Type type, Direction direction) {
    return lane.forecast(type, direction);
  }

  Lanes withFilters(Object filters) {
    return new Lanes(lane.withFilters(filters), settings);
  }

  Lanes throughText() {
    return new Lanes(lane.throughText(), settings);
  }

  <R> R write(
      Object value,
      Type rootType,
      WrittenShapes stream,
      Consumer<Lane> taken,
      MessageSink<R> sink) {
    try (CompactOutput out =
        CompactOutput.open(
            settings.pool(),
            settings.limits().maxDepth(),
            settings.settings().canonical(),
            stream)) {
      Exchange exchange = new Exchange(Framing.MESSAGE, settings.limits());
      lane.write(out, value, rootType, null, exchange);
      taken.accept(exchange.lane());
      R result = sink.lend(Arrays.copyOf(out.buffer(), out.position()));
      out.delivered();
      return result;
    }
  }

  /** Sends a piece wherever one may end, and joins them. */
  byte[] writeInPieces(Object value, Runnable onPiece) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    try (CompactOutput out =
        CompactOutput.open(settings.pool(), settings.limits().maxDepth(), false, null)) {
      out.allowPieces(0);
      lane.write(
          out,
          value,
          null,
          (buffer, byteCount) -> {
            onPiece.run();
            all.write(buffer, 0, byteCount);
            return true;
          },
          new Exchange(Framing.MESSAGE, settings.limits()));
      all.write(out.buffer(), 0, out.position());
    }
    return all.toByteArray();
  }

  Object read(byte[] bytes, int from, int to, Type type, ReadShapes stream, Consumer<Lane> taken) {
    return lane.read(
        () -> new CompactInput(bytes, from, to, settings.limits(), stream), type, stream, taken);
  }
}
