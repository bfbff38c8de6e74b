package io.binformat.benchmarks.peers;

import static java.util.Objects.requireNonNull;

import io.binformat.BinMapper;
import io.binformat.jackson.internal.jackson3.Jackson3Rules;
import io.binformat.jackson.internal.lane.Lanes;
import java.util.Arrays;
import java.util.function.Consumer;
import tools.jackson.databind.json.JsonMapper;

/** The compact form as the starter writes and reads it, for a default Jackson mapper. */
record LaneSerializer(Lanes lanes, Class<?> type, Consumer<Lanes.Lane> check)
    implements Serializer {
  static Serializer generated(Class<?> type) {
    return new LaneSerializer(ofDefaultMapper(true), type, only(Lanes.Lane.GENERATED));
  }

  /** With generated code switched off, as for a mapper that leaves every body to Jackson. */
  static Serializer jackson(Class<?> type) {
    return new LaneSerializer(ofDefaultMapper(false), type, only(Lanes.Lane.JACKSON));
  }

  private static Lanes ofDefaultMapper(boolean generates) {
    return Jackson3Rules.of(new JsonMapper())
        .lanes(BinMapper.builder().generateCodecs(generates).build(), null);
  }

  private static Consumer<Lanes.Lane> only(Lanes.Lane meant) {
    return taken -> {
      if (taken != meant) {
        throw new IllegalStateException("Expected the lane " + meant + " but it took " + taken);
      }
    };
  }

  @Override
  public byte[] write(Object value) {
    return lanes.write(value, null, null, check, Arrays::copyOf);
  }

  @Override
  public Object read(byte[] bytes) {
    return requireNonNull(lanes.read(bytes, 0, bytes.length, type, null, check));
  }
}
