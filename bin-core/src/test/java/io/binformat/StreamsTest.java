package io.binformat;

import static io.binformat.BothPaths.hex;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class StreamsTest {
  record Point(int x, String label) {}

  private static final List<Point> POINTS =
      List.of(new Point(1, "a"), new Point(-300, null), new Point(0, "数据".repeat(30)));

  private static byte[] encode(BinMapper mapper, List<?> values) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (BinEncoder encoder = mapper.encoder(bytes)) {
      values.forEach(encoder::write);
    }
    return bytes.toByteArray();
  }

  private static List<Point> decode(BinMapper mapper, InputStream stream) {
    List<Point> points = new ArrayList<>();
    try (BinDecoder decoder = mapper.decoder(stream)) {
      while (decoder.hasNext()) {
        points.add(decoder.read(Point.class));
      }
    }
    return points;
  }

  @ParameterizedTest
  @EnumSource
  void readsTheSameAtEverySplit(Form form) {
    BinMapper mapper = BinMapper.builder().form(form).build();
    byte[] bytes = encode(mapper, POINTS);
    for (int split = 0; split <= bytes.length; split++) {
      InputStream stream =
          new SequenceInputStream(
              new ByteArrayInputStream(bytes, 0, split),
              new ByteArrayInputStream(bytes, split, bytes.length - split));
      assertThat(decode(mapper, stream)).isEqualTo(POINTS);
    }
  }

  @ParameterizedTest
  @EnumSource
  void tellsACleanEndFromACutOne(Form form) {
    BinMapper mapper = BinMapper.builder().form(form).build();
    byte[] bytes = encode(mapper, POINTS);
    List<Integer> ends =
        IntStream.range(0, 4)
            .mapToObj(count -> encode(mapper, POINTS.subList(0, count)).length)
            .toList();
    for (int end = 0; end <= bytes.length; end++) {
      InputStream stream = new ByteArrayInputStream(bytes, 0, end);
      if (ends.contains(end)) {
        assertThat(decode(mapper, stream)).isEqualTo(POINTS.subList(0, ends.indexOf(end)));
      } else {
        assertThatThrownBy(() -> decode(mapper, stream))
            .isInstanceOf(BinException.Malformed.class)
            .hasMessageContaining("cut");
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void neverWaitsForMoreThanTheValueNeeds(Form form) {
    BinMapper mapper = BinMapper.builder().form(form).build();
    for (Class<?> type : Zoo.ALL) {
      Object value = new RandomValues(3, form, Conventions.JAVA).next(type);
      InputStream stream =
          new SequenceInputStream(
              new ChunkedStream(mapper.write(value), 3), failing("would block"));
      assertThat(Picture.of(mapper.decoder(stream).read(type))).isEqualTo(Picture.of(value));
    }
  }

  @Test
  void appliesTheSizeLimitToEachValue() {
    BinMapper mapper =
        BinMapper.builder().limits(Limits.defaults().withMaxMessageBytes(100)).build();
    List<Point> many = Collections.nCopies(5_000, POINTS.get(0));
    assertThat(decode(mapper, new ChunkedStream(encode(mapper, many), 999))).isEqualTo(many);
    assertThatThrownBy(() -> decode(mapper, new ByteArrayInputStream(encode(mapper, POINTS))))
        .isInstanceOf(BinException.LimitExceeded.class)
        .hasMessageContaining("max-message-bytes");
  }

  @Test
  void staysFailedOnceItHasLostItsPlace() {
    BinDecoder decoder =
        BinMapper.builder().build().decoder(new ByteArrayInputStream(hex("0107 01ff")));
    assertThatThrownBy(() -> decoder.read(Boolean.class)).hasMessageContaining("00 or ff");
    assertThatThrownBy(() -> decoder.read(Boolean.class)).hasMessageContaining("00 or ff");
  }

  @Test
  void writesNothingOfAValueThatFails() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    BinEncoder encoder = BinMapper.builder().build().encoder(bytes);
    assertThatThrownBy(() -> encoder.write(List.of("fine", new Object())))
        .isInstanceOf(BinException.class);
    encoder.write(true);
    assertThat(bytes.toByteArray()).isEqualTo(hex("01ff"));
  }

  @Test
  void reportsAFailureOfTheStream() {
    assertThatThrownBy(() -> decode(BinMapper.builder().build(), failing("reset")))
        .isExactlyInstanceOf(BinException.class)
        .hasCauseInstanceOf(IOException.class)
        .hasMessageContaining("reset");
  }

  @Test
  void readsAVarIntAndNotAByteMore() throws IOException {
    for (int bits = 0; bits < 64; bits++) {
      for (long value : new long[] {1L << bits, (1L << bits) - 1, -1L << bits}) {
        byte[] bytes = VarInt.encode(value);
        assertThat(bytes).hasSize(VarInt.byteCount(value));
        assertThat(VarInt.decode(bytes)).isEqualTo(value);
        InputStream stream = new ByteArrayInputStream(Arrays.copyOf(bytes, bytes.length + 1));
        assertThat(VarInt.read(stream)).isEqualTo(value);
        assertThat(stream.available()).isEqualTo(1);
      }
    }
    assertThat(VarInt.encode(300)).isEqualTo(hex("ac02"));
    assertThatThrownBy(() -> VarInt.decode(hex("80"))).isInstanceOf(BinException.Malformed.class);
  }

  @SuppressWarnings("InputStreamSlowMultibyteRead")
  private static InputStream failing(String message) {
    return new InputStream() {
      @Override
      public int read() throws IOException {
        throw new IOException(message);
      }
    };
  }
}
