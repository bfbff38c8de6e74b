package io.binformat;

import static io.binformat.BothPaths.COMPACT;
import static io.binformat.BothPaths.DESCRIBED;
import static io.binformat.BothPaths.hex;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.binformat.internal.compact.ReadShapes;
import io.binformat.internal.io.Budget;
import io.binformat.internal.mapper.Mapper;
import io.binformat.internal.model.Direction;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.SequenceModel;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The messages of one compact stream share their shapes. */
class CompactStreamsTest {
  record Point(int x, Zoo.Colour colour) {}

  record Loose(Point point, Object other) {}

  private static final Point POINT = new Point(1, Zoo.Colour.RED);

  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  private final BinEncoder encoder = COMPACT.generated.encoder(bytes);

  private List<Object> readAll(BothPaths mapper, Class<?> type) {
    List<Object> values = new ArrayList<>();
    BinDecoder decoder = mapper.generated.decoder(new ChunkedStream(bytes.toByteArray(), 7));
    while (decoder.hasNext()) {
      values.add(decoder.read(type));
    }
    return values;
  }

  @Test
  void keepsShapesButNotStrings() {
    encoder.write(POINT);
    encoder.write(POINT);
    assertThat(bytes.toByteArray())
        .isEqualTo(hex("61 f309 4178 46636f6c6f7572 01 ec43524544" + "62 a0 01 ec43524544"));
    assertThat(readAll(COMPACT, Point.class)).containsExactly(POINT, POINT);
    assertThat(readAll(DESCRIBED, Point.class)).containsExactly(POINT, POINT);
  }

  @Test
  void readsAStreamThatMovesFromOneFormToTheOther() {
    DESCRIBED.generated.encoder(bytes).write(POINT);
    encoder.write(POINT);
    DESCRIBED.generated.encoder(bytes).write(POINT);
    encoder.write(POINT);
    assertThat(readAll(COMPACT, Point.class)).containsExactly(POINT, POINT, POINT, POINT);
  }

  @Test
  void leavesNoShapeOfAnElementThatFailed() {
    encoder.write(new Zoo.Circle(1));
    assertThatThrownBy(() -> encoder.write(new Loose(POINT, new Object())))
        .isInstanceOf(BinException.Unmappable.class);
    encoder.write(POINT);
    assertThat(readAll(COMPACT, Object.class))
        .containsExactly(Map.of("radius", 1.0), Map.of("x", 1, "colour", "RED"));
  }

  @Test
  void beginsAgainBeforeItsShapesPassTheirBounds() {
    List<Object> sent = new ArrayList<>();
    for (int i = 0; i < 5_300; i++) {
      Map<String, Integer> entries = Map.of((i < 5_000 ? "k" : "k".repeat(10_000)) + i, i);
      sent.add(entries);
      encoder.write(COMPACT.generated.read(COMPACT.generated.write(entries), BinStruct.class));
    }
    assertThat(readAll(COMPACT, Object.class)).isEqualTo(sent);
  }

  @Test
  void refusesAStreamThatHoardsShapes() {
    for (int i = 0; i < 3; i++) {
      bytes.writeBytes(hex(i == 0 ? "61 f3" : "62 f3"));
      bytes.writeBytes(VarInt.encode(600_004));
      bytes.write(0xe9);
      bytes.writeBytes(VarInt.encode(600_000));
      bytes.writeBytes(new byte[600_001]);
    }
    assertThatThrownBy(() -> readAll(COMPACT, Object.class)).hasMessageContaining("1 MiB");
  }

  @Test
  void neverContinuesAfterAMessageThatWasNotReadWhole() {
    Mapper mapper = (Mapper) COMPACT.generated;
    ReadShapes shapes = new ReadShapes();
    byte[] first = mapper.write(new Loose(POINT, null));
    assertThatThrownBy(
            () -> mapper.read(first, 0, first.length, String.class, shapes, Budget.AS_IT_IS))
        .isInstanceOf(BinException.Mismatch.class);
    assertThatThrownBy(() -> mapper.read(hex("62 00"), 0, 2, Object.class, shapes, Budget.AS_IT_IS))
        .hasMessageContaining("62");
  }

  @Test
  void holdsEachMessageToTheLimitOnItsSize() {
    BothPaths small = COMPACT.withLimits(limits -> limits.withMaxMessageBytes(100));
    encoder.write("x".repeat(90));
    encoder.write("y".repeat(90));
    assertThat(readAll(small, String.class)).hasSize(2);
    encoder.write("z".repeat(100));
    assertThatThrownBy(() -> readAll(small, String.class))
        .isInstanceOf(BinException.LimitExceeded.class)
        .hasMessageContaining("maxMessageBytes");
  }

  @Test
  void readsFramesAsOneCollection() {
    Mapper mapper = Mapper.of(BinMapper.builder().form(Form.COMPACT).build());
    byte[] frames = hex("12 61 f309 4178 46636f6c6f7572 01 ec43524544" + "08 62 a0 01 ec43524544");
    SequenceModel array =
        (SequenceModel) mapper.models().of(JavaType.of(Point[].class), Direction.READ);
    assertThat((Point[]) mapper.readFrames(frames, frames.length, 2, array, Budget.AS_IT_IS))
        .containsExactly(POINT, POINT);
    frames[0] = 17;
    assertThatThrownBy(() -> mapper.readFrames(frames, frames.length, 2, array, Budget.AS_IT_IS))
        .hasMessageContaining("an element of 17 bytes");
  }
}
