package io.binformat.benchmarks.peers;

import static java.util.Objects.requireNonNull;

import io.binformat.BinMapper;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.spi.BodyType;
import io.binformat.internal.spi.Exchange;
import io.binformat.internal.spi.Format;
import io.binformat.internal.spi.Framing;
import io.binformat.internal.spi.Lane;
import io.binformat.jackson.internal.JsonSource;
import java.util.Arrays;
import tools.jackson.databind.json.JsonMapper;

/** The compact form as the starter writes and reads it, for a default Jackson mapper. */
record LaneSerializer(Format format, BodyType type, Lane lane) implements Serializer {
  static Serializer generated(Class<?> type) {
    return of(type, Lane.GENERATED);
  }

  /** With generated code switched off, as for a mapper that leaves every body to Jackson. */
  static Serializer jackson(Class<?> type) {
    return of(type, Lane.JACKSON);
  }

  private static Serializer of(Class<?> type, Lane lane) {
    BinMapper settings = BinMapper.builder().generateCodecs(lane == Lane.GENERATED).build();
    return new LaneSerializer(
        JsonSource.of(new JsonMapper(), null).compact(settings),
        BodyType.of(JavaType.of(type)),
        lane);
  }

  @Override
  public byte[] write(Object value) {
    Exchange exchange = format.open(Framing.MESSAGE);
    return checked(format.<byte[]>write(value, null, exchange, Arrays::copyOf), exchange);
  }

  @Override
  public Object read(byte[] bytes) {
    Exchange exchange = format.open(Framing.MESSAGE);
    return checked(requireNonNull(format.read(bytes, bytes.length, type, exchange)), exchange);
  }

  private <T> T checked(T result, Exchange exchange) {
    if (exchange.lane() != lane) {
      throw new IllegalStateException(
          "Expected the lane " + lane + " but it took " + exchange.lane());
    }
    return result;
  }
}
