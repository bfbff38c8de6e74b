package io.binformat.jackson.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import io.binformat.BinException;
import io.binformat.BinMapper;
import io.binformat.VarInt;
import io.binformat.internal.io.MessageSink;
import io.binformat.internal.spi.BodyType;
import io.binformat.internal.spi.ElementReader;
import io.binformat.internal.spi.Exchange;
import io.binformat.internal.spi.Format;
import io.binformat.internal.spi.Framing;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.annotation.JsonSerialize;
import tools.jackson.databind.json.JsonMapper;

/** Bodies that are large, that have no known length, or that stand for far more than their size. */
class ExchangeTest {
  private static final JsonMapper JSON = new JsonMapper();
  private static final int ROWS = 60_000;

  private final Format format = JsonSource.of(JSON, null).compact(BinMapper.builder().build());

  enum Colour {
    RED,
    GREEN
  }

  record Row(int id, String name, String city, Colour colour, List<String> tags) {
    static Row of(int id) {
      return new Row(
          id,
          "the row with the number " + id,
          "city " + id % 50,
          id % 2 == 0 ? Colour.RED : Colour.GREEN,
          List.of("a"));
    }
  }

  record Page<T>(String before, T content, String after) {}

  @JsonPropertyOrder({"content"})
  record Linked(List<Row> content) {
    @JsonAnyGetter
    Map<String, String> links() {
      return Map.of("next", "/2");
    }
  }

  /** Writes a fragment of text, which only the whole value can make sense of. */
  static final class Fragment extends ValueSerializer<Iterator<?>> {
    @Override
    public void serialize(Iterator<?> once, JsonGenerator out, SerializationContext context) {
      out.writeStartArray();
      out.writeString(String.valueOf(once.next()));
      out.writeRaw(",1");
      out.writeEndArray();
    }
  }

  record Raw(Row row, @JsonSerialize(using = Fragment.class) Iterator<?> raw) {
    static Raw of(int id) {
      return new Raw(Row.of(id), List.of("city " + id % 50).iterator());
    }
  }

  private static List<Row> rows() {
    return IntStream.range(0, ROWS).mapToObj(Row::of).toList();
  }

  static Stream<Supplier<Object>> large() {
    return Stream.of(
        ExchangeTest::rows,
        () -> new Page<>("a", new Page<>("b", rows(), "c"), "d"),
        () -> new Page<>("a", rows().stream(), "b"),
        () -> new Linked(rows()),
        () -> new ConcurrentLinkedQueue<>(rows()),
        () -> Map.of("rows", rows()),
        () -> rows().stream().collect(Collectors.toMap(Row::id, row -> row)),
        () -> JSON.valueToTree(rows()));
  }

  @ParameterizedTest
  @MethodSource("large")
  void sendsALargeBodyInPieces(Supplier<Object> value) {
    List<byte[]> pieces = new ArrayList<>();
    Exchange exchange = format.open(Framing.MESSAGE);
    MessageSink<Boolean> sink = (buffer, byteCount) -> pieces.add(Arrays.copyOf(buffer, byteCount));
    exchange.sendPiecesTo(sink);
    format.write(value.get(), null, exchange, sink);

    assertThat(pieces).hasSizeGreaterThan(10);
    assertThat(pieces.get(0).length).isBetween(1_000_000, 1 << 20);
    assertThat(pieces.subList(1, pieces.size())).allMatch(piece -> piece.length < 70_000);
    assertThat(CompactApp.meaning(joined(pieces))).isEqualTo(JSON.writeValueAsString(value.get()));
  }

  @Test
  void refusesRawTextOnceAPieceHasGone() {
    Exchange exchange = format.open(Framing.MESSAGE);
    exchange.sendPiecesTo((buffer, byteCount) -> true);
    assertThatThrownBy(
            () -> format.write(List.of(rows(), Raw.of(1)), null, exchange, Arrays::copyOf))
        .isInstanceOf(BinException.Unmappable.class)
        .hasMessageContaining("whose start has been sent");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 20, ROWS})
  void writesAListOfUnknownLength(int count) {
    IntFunction<Object> element =
        id -> id % 1_000 == 7 ? Raw.of(id) : id % 1_000 == 9 ? null : Row.of(id);
    Exchange exchange = format.open(Framing.LIST);
    List<byte[]> pieces = new ArrayList<>();
    for (int id = 0; id < count; id++) {
      pieces.add(format.writeElement(element.apply(id), null, exchange));
    }
    pieces.add(exchange.end());

    assertThat(pieces.stream().filter(piece -> piece.length > 0).count() > 1)
        .isEqualTo(count == ROWS);
    assertThat(CompactApp.meaning(joined(pieces)))
        .isEqualTo(JSON.writeValueAsString(IntStream.range(0, count).mapToObj(element).toList()));
  }

  @Test
  void readsFramesAsAnyContainer() {
    List<Row> rows = rows().subList(0, 200);
    byte[] frames = format.write(rows, null, format.open(Framing.STREAM), Arrays::copyOf);
    assertThat(
            (Row[])
                format.read(
                    frames, frames.length, BodyType.of(Row[].class), format.open(Framing.STREAM)))
        .containsExactlyElementsOf(rows);
  }

  @Test
  void makesFramesOfACollectionThatOnlyItsJsonCanSplit() {
    List<Row> rows = rows().subList(0, 200);
    class Own extends ArrayList<Row> {
      private static final long serialVersionUID = 1L;
    }
    Own own = new Own();
    own.addAll(rows);
    byte[] frames = format.write(own, null, format.open(Framing.STREAM), Arrays::copyOf);

    ElementReader reader =
        format.readEach(BodyType.of(Row.class), format.open(Framing.STREAM), 1_000);
    List<Object> read = new ArrayList<>();
    for (ByteBuffer body = ByteBuffer.wrap(frames); reader.advance(body); ) {
      read.add(reader.take());
    }
    assertThat(read).isEqualTo(rows);
  }

  /** Each frame alone is within the allowance. */
  @Test
  void sharesOneAllowanceAmongTheElementsOfARequest() {
    ByteArrayOutputStream frame = new ByteArrayOutputStream();
    frame.writeBytes(CompactApp.hex("61 ef e807 ec e9 e807"));
    frame.writeBytes("x".repeat(1_000).getBytes(UTF_8));
    IntStream.range(1, 1_000).forEach(use -> frame.write(0x80));
    byte[] framed = joined(List.of(VarInt.encode(frame.size()), frame.toByteArray()));
    Exchange exchange = format.open(Framing.STREAM);
    exchange.limitExpansion(300);
    ElementReader reader = format.readEach(BodyType.ANY, exchange, 10_000);

    assertThat(reader.advance(ByteBuffer.wrap(framed))).isTrue();
    assertThat((List<?>) reader.take()).hasSize(1_000);
    assertThatThrownBy(
            () -> {
              for (int i = 0; i < 5 && reader.advance(ByteBuffer.wrap(framed)); i++) {
                reader.take();
              }
            })
        .isInstanceOf(BinException.LimitExceeded.class)
        .hasMessageContaining("bin.server.max-expansion");
  }

  private static byte[] joined(List<byte[]> pieces) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    pieces.forEach(all::writeBytes);
    return all.toByteArray();
  }
}
