package io.binformat.gob;

import static org.assertj.core.api.Assertions.assertThat;

import io.binformat.BinKind;
import io.binformat.BinLength;
import io.binformat.BinMapper;
import io.binformat.BinTag;
import io.binformat.Conventions;
import io.binformat.FixedLayout;
import io.binformat.Kind;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The samples of docs/go.md. */
@SuppressWarnings("ArrayRecordComponent")
class ManualSamplesTest {
  sealed interface Shape {}

  record Circle(double radius) implements Shape {}

  record Drawing(@GobName("ID") long id, String title, List<Shape> shapes) {}

  record Money(long cents) {
    byte[] toBytes() {
      return ByteBuffer.allocate(Long.BYTES).putLong(cents).array();
    }

    static Money fromBytes(byte[] bytes) {
      return new Money(ByteBuffer.wrap(bytes).getLong());
    }
  }

  @Test
  void writesAndReadsGob() {
    GobMapper gob = GobMapper.builder().register("main.Circle", Circle.class).build();
    byte[] bytes = gob.write(new Drawing(7, "sun", List.of(new Circle(2))));
    Drawing drawing = gob.read(bytes, Drawing.class);
    assertThat(drawing).isEqualTo(new Drawing(7, "sun", List.of(new Circle(2))));

    GobStruct struct = gob.read(bytes, GobStruct.class);
    String type = struct.typeName(); // "Drawing"
    Object id = struct.get("ID"); // 7L
    assertThat(type).isEqualTo("Drawing");
    assertThat(id).isEqualTo(7L);
  }

  @Test
  void carriesATypeThatMarshalsItself() {
    GobMapper gob =
        GobMapper.builder().gobEncoder(Money.class, Money::toBytes, Money::fromBytes).build();
    assertThat(gob.read(gob.write(new Money(5)), Money.class)).isEqualTo(new Money(5));
  }

  @Test
  void laysOutARecord() {
    record Data(int id, @BinLength(16) byte[] name) {}

    FixedLayout<Data> layout = FixedLayout.of(Data.class, ByteOrder.LITTLE_ENDIAN);
    byte[] bytes = layout.write(new Data(1, new byte[16])); // layout.size() is 20
    Data data = layout.read(bytes);
    assertThat(bytes).hasSize(20).startsWith(1, 0, 0, 0);
    assertThat(data.id()).isEqualTo(1);
  }

  @Test
  void writesBinAsGoDoes() {
    record Item(@BinKind(Kind.INT) long id, @BinTag(5) String name) {}

    BinMapper go = BinMapper.builder().conventions(Conventions.GO).build();
    byte[] bytes = go.write(new Item(7, "a"));
    assertThat(HexFormat.of().formatHex(bytes)).isEqualTo("190201020705180161");
  }
}
