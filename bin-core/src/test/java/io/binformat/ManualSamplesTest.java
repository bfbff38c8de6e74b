package io.binformat;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The samples of docs/core.md, types.md, changing-a-class.md and limits.md. */
class ManualSamplesTest {
  record Example(
      @BinTag(20) int twenty, @BinTag(50) List<Integer> fifty, @BinTag(100) String hundred) {}

  @Test
  void runsTheCoreSamples() {
    Example example = new Example(20, List.of(5, 0), "A hundred");
    byte[] plain = Bin.marshal(example);
    Example a = Bin.unmarshal(plain, Example.class);
    byte[] described = Bin.marshalDescribed(example);
    Example b = Bin.unmarshalAs(described, Example.class);
    assertThat(a).isEqualTo(b).isEqualTo(example);

    BinMapper mapper = BinMapper.builder().form(Form.COMPACT).build();
    byte[] bytes = mapper.write(List.of(example), new TypeRef<List<Example>>() {});
    List<Example> list = mapper.read(bytes, new TypeRef<List<Example>>() {});
    assertThat(list).containsExactly(example);

    ByteArrayOutputStream outputStream = new ByteArrayOutputStream();
    try (BinEncoder encoder = mapper.encoder(outputStream)) {
      encoder.write(example);
      encoder.write(example);
    }
    InputStream inputStream = new ByteArrayInputStream(outputStream.toByteArray());
    List<Example> received = new ArrayList<>();
    try (BinDecoder decoder = mapper.decoder(inputStream)) {
      while (decoder.hasNext()) {
        received.add(decoder.read(Example.class));
      }
    }
    assertThat(received).containsExactly(example, example);

    BinStruct struct = Bin.unmarshalAs(described, BinStruct.class);
    Object hundred = struct.get(100);
    long[] fifty = struct.sub(50, long[].class);
    Example whole = struct.as(Example.class);
    Map<Integer, Object> byTag = struct.toMap();
    assertThat(hundred).isEqualTo("A hundred");
    assertThat(fifty).containsExactly(5, 0);
    assertThat(whole).isEqualTo(example);
    assertThat(byTag).containsOnlyKeys(20, 50, 100);
  }

  record Sku(String code) {
    @BinBytes
    byte[] toBytes() {
      return code.getBytes(StandardCharsets.UTF_8);
    }

    @BinBytes
    static Sku fromBytes(byte[] bytes) {
      return new Sku(new String(bytes, StandardCharsets.UTF_8));
    }
  }

  static final class BitSetCodec implements BinCodec<BitSet> {
    @Override
    public Class<BitSet> type() {
      return BitSet.class;
    }

    @Override
    public void write(Sink sink, BitSet bits) {
      byte[] bytes = bits.toByteArray();
      sink.writeVarInt(bytes.length);
      sink.writeBytes(bytes);
    }

    @Override
    public BitSet read(Source source) {
      return BitSet.valueOf(source.readBytes(Math.toIntExact(source.readVarInt())));
    }
  }

  @Test
  void runsTheTypesOfYourOwn() {
    BothPaths mapper = BothPaths.DESCRIBED.with(builder -> builder.codec(new BitSetCodec()));
    mapper.assertRoundTrips(new Sku("A-1"));
    mapper.assertRoundTrips(BitSet.valueOf(new long[] {5, -1}));
  }

  record Before(long id) {}

  record After(@BinTag(518880) long orderId) {}

  @Test
  void renamesByPinningTheNameTag() {
    assertThat(Bin.marshalDescribed(new After(7))).isEqualTo(Bin.marshalDescribed(new Before(7)));
  }

  @Test
  void lowersTheLimits() {
    Limits limits = Limits.defaults().withMaxMessageBytes(1 << 20).withMaxDecodedBytes(8 << 20);
    BinMapper mapper = BinMapper.builder().limits(limits).build();
    assertThatThrownBy(() -> mapper.read(mapper.write(new byte[1 << 20]), byte[].class))
        .isInstanceOf(BinException.LimitExceeded.class);
  }

  @Test
  void writesTheCompactMessageOfTheFormatPage() {
    record Line(String sku, int quantity) {}
    BinMapper mapper = BinMapper.builder().form(Form.COMPACT).build();
    assertThat(mapper.write(List.of(new Line("A1", 2), new Line("B2", 300))))
        .asHexString()
        .isEqualToIgnoringCase(
            "61b2" + "f30d43736b75487175616e74697479" + "42413102" + "a0424232c12c01");
  }
}
