package io.binformat.gob;

import static io.binformat.gob.BothPaths.GOB;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.binformat.BinDecoder;
import io.binformat.BinEncoder;
import io.binformat.BinException;
import io.binformat.Limits;
import io.binformat.gob.Peers.Circle;
import io.binformat.gob.Peers.Drawing;
import io.binformat.gob.Peers.Point;
import io.binformat.gob.internal.mapper.GobMapperImpl;
import io.binformat.gob.internal.mapper.GobStreamReader;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class StreamsTest {
  private static final GobMapperImpl MAPPER = (GobMapperImpl) GOB.generated;

  /** From Go, and so in several messages. */
  private static final byte[] SPANNING = Samples.COMMITTED.get("drawing");

  @Test
  void readsAValueThatSpansMessagesHoweverItIsSplit() {
    for (int split = 0; split < SPANNING.length; split++) {
      GobStreamReader reader = MAPPER.streamReader();
      reader.feed(ByteBuffer.wrap(SPANNING, 0, split));
      assertThat(reader.hasValue()).isFalse();
      reader.feed(ByteBuffer.wrap(SPANNING, split, SPANNING.length - split));
      assertThat(reader.hasValue()).isTrue();
      assertThat(reader.read(Drawing.class)).isEqualTo(Samples.DRAWING);
      reader.finish();
    }
  }

  @Test
  void readsALongStreamInChunksOfAnySize() {
    RandomValues random = new RandomValues(4);
    List<Object> values = Stream.<Object>generate(random::everything).limit(40).toList();
    byte[] stream = GoPeerTest.writeAll(MAPPER, values);
    for (int chunk : new int[] {1, 7, 1000, stream.length}) {
      GobStreamReader reader = MAPPER.streamReader();
      List<Object> read = new ArrayList<>();
      for (int at = 0; at < stream.length; at += chunk) {
        reader.feed(ByteBuffer.wrap(stream, at, Math.min(chunk, stream.length - at)));
        while (reader.hasValue()) {
          read.add(reader.read(Peers.Everything.class));
        }
      }
      reader.finish();
      assertThat(Picture.of(read)).isEqualTo(Picture.of(values));
    }
  }

  @Test
  void reportsACutAnywhereAsMalformed() {
    record Last(long last) {}
    for (int length = 1; length < SPANNING.length; length++) {
      byte[] cut = Arrays.copyOf(SPANNING, length);
      for (Class<?> type : List.of(Drawing.class, Last.class, Object.class)) {
        assertThatThrownBy(() -> GOB.read(cut, type)).isInstanceOf(BinException.Malformed.class);
        assertThatThrownBy(() -> GoPeerTest.readAll(MAPPER, cut, type))
            .isInstanceOf(BinException.Malformed.class);
      }
    }
  }

  @Test
  void tellsACleanEndFromAMissingValue() {
    BinDecoder decoder =
        MAPPER.decoder(
            new ByteArrayInputStream(
                GoPeerTest.writeAll(MAPPER, List.of(1, "two", new Point(3, 3)))));
    assertThat(
            List.of(decoder.read(int.class), decoder.read(String.class), decoder.read(Point.class)))
        .containsExactly(1, "two", new Point(3, 3));
    assertThat(decoder.hasNext()).isFalse();
    assertThatThrownBy(() -> decoder.read(Object.class)).hasMessageContaining("hasNext()");
  }

  @Test
  void staysFailedOnceItHasLostItsPlace() {
    BinDecoder decoder =
        MAPPER.decoder(new ByteArrayInputStream(GoPeerTest.writeAll(MAPPER, List.of(1, 2))));
    assertThatThrownBy(() -> decoder.read(String.class)).isInstanceOf(BinException.Mismatch.class);
    assertThatThrownBy(decoder::hasNext).isInstanceOf(BinException.Mismatch.class);
  }

  @Test
  void neverWaitsForMoreThanTheValueAndOutlivesATimeout() {
    InputStream stalls =
        new InputStream() {
          private boolean timedOut;

          @Override
          public int read() {
            throw new AssertionError("one byte at a time");
          }

          @Override
          public int read(byte[] bytes, int from, int byteCount) throws IOException {
            if (timedOut) {
              return -1;
            }
            timedOut = true;
            throw new SocketTimeoutException();
          }
        };
    InputStream never = InputStream.nullInputStream();
    List<InputStream> parts =
        List.of(
            new ByteArrayInputStream(SPANNING, 0, 100),
            stalls,
            new ByteArrayInputStream(SPANNING, 100, SPANNING.length),
            never);
    BinDecoder decoder = MAPPER.decoder(new SequenceInputStream(Collections.enumeration(parts)));
    // Once closed, it fails every read.
    MAPPER.decoder(never).close();
    assertThatThrownBy(() -> decoder.read(Drawing.class))
        .hasCauseInstanceOf(SocketTimeoutException.class);
    assertThat(decoder.read(Drawing.class)).isEqualTo(Samples.DRAWING);
    assertThatThrownBy(decoder::hasNext).hasCauseInstanceOf(IOException.class);
  }

  @Test
  void forgetsTheTypesOfAValueThatFailed() {
    List<Object> bad = List.of(new Circle(1), new Object());
    List<Object> good = List.of(new Point(1, 2), new Circle(1));
    ByteArrayOutputStream stream = new ByteArrayOutputStream();
    BinEncoder encoder = MAPPER.encoder(stream);
    for (Object value : good) {
      assertThatThrownBy(() -> encoder.write(bad)).isInstanceOf(BinException.Unmappable.class);
      encoder.write(value);
    }
    assertThat(stream.toByteArray()).isEqualTo(GoPeerTest.writeAll(MAPPER, good));
  }

  @Test
  void holdsEachValueToTheLimitAndNotTheStream() {
    GobMapper small = MAPPER.toBuilder().limits(Limits.defaults().withMaxMessageBytes(100)).build();
    assertThat(
            GoPeerTest.readAll(
                small,
                GoPeerTest.writeAll(MAPPER, Collections.nCopies(1000, "x".repeat(90))),
                String.class))
        .hasSize(1000);
    assertThatThrownBy(() -> GoPeerTest.readAll(small, SPANNING, Object.class))
        .isInstanceOf(BinException.LimitExceeded.class)
        .hasMessageContaining("max-message-bytes");
    assertThatThrownBy(() -> small.read(SPANNING, Object.class))
        .isInstanceOf(BinException.LimitExceeded.class);
  }

  @Test
  void refusesAnOversizedValueFromItsCountAlone() {
    GobStreamReader reader = MAPPER.streamReader(1000);
    reader.feed(ByteBuffer.wrap(new Wire().uint(1001).toBytes()));
    assertThatThrownBy(reader::hasValue).isInstanceOf(BinException.LimitExceeded.class);
  }

  @Test
  void readsFromPartOfAnArray() {
    byte[] padded = new Wire().raw(-1, -1).bytes(SPANNING).raw(-1).toBytes();
    assertThat(MAPPER.read(padded, 2, padded.length - 1, Drawing.class)).isEqualTo(Samples.DRAWING);
  }

  @Test
  void servesManyThreadsFromItsFirstCall() throws Exception {
    GobMapper fresh = Peers.builder().build();
    Peers.Everything value = new RandomValues(5).everything();
    Callable<byte[]> work =
        () -> fresh.write(fresh.read(fresh.write(value), Peers.Everything.class));
    ExecutorService threads = Executors.newFixedThreadPool(8);
    try {
      for (Future<byte[]> result : threads.invokeAll(Collections.nCopies(64, work))) {
        assertThat(result.get()).isEqualTo(MAPPER.write(value));
      }
    } finally {
      threads.shutdown();
    }
  }
}
