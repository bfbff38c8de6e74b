package io.binformat;

import static io.binformat.BothPaths.DESCRIBED;
import static io.binformat.BothPaths.PLAIN;
import static io.binformat.BothPaths.hex;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class CustomTypesTest {
  record Money(long cents, String currency) {}

  record Price(Money amount, int after) {}

  record MoneyCodec(int kind, Set<Integer> aliases) implements BinCodec<Money> {
    @Override
    public Class<Money> type() {
      return Money.class;
    }

    @Override
    public void write(Sink sink, Money value) {
      sink.writeVarInt(value.cents());
      sink.writeString(value.currency());
    }

    @Override
    public Money read(Source source) {
      return new Money(source.readVarInt(), source.readString());
    }
  }

  record Rest(int after) {}

  private static final Money MONEY = new Money(5, "E");

  private static BothPaths with(BothPaths mapper, int kind, Integer... aliases) {
    return mapper.with(builder -> builder.codec(new MoneyCodec(kind, Set.of(aliases))));
  }

  @Test
  void writesACustomKindWithoutACount() {
    BothPaths mapper = with(DESCRIBED, 200);
    assertThat(mapper.write(MONEY)).isEqualTo(hex("c801 05 0145"));
    assertThat(mapper.convert(List.of(MONEY), Object.class)).isEqualTo(List.of(MONEY));
    assertThat(mapper.convert(new Price(MONEY, 1), Rest.class)).isEqualTo(new Rest(1));
    with(PLAIN, 200).assertRoundTrips(new Price(MONEY, 1));
  }

  @Test
  void readsAnAliasButNeverWritesIt() {
    BothPaths mapper = with(DESCRIBED, 201, 200);
    assertThat(mapper.read(hex("c801 05 0145"), Money.class)).isEqualTo(MONEY);
    assertThat(mapper.read(hex("c801 05 0145"), Object.class)).isEqualTo(MONEY);
    assertThat(mapper.write(MONEY)).startsWith(hex("c901"));
  }

  @Test
  void letsAnyReaderSkipTheDefaultKind() {
    BothPaths mapper = with(DESCRIBED, 65);
    Price price = new Price(new Money(5, "long".repeat(100)), 1);
    mapper.assertRoundTrips(price);
    assertThat(DESCRIBED.read(mapper.write(price), Rest.class)).isEqualTo(new Rest(1));
    assertThatThrownBy(() -> mapper.read(hex("41 04 05 0145 00"), Money.class))
        .hasMessageContaining("1 more");
  }

  @Test
  void refusesAReservedKindAndASecondCodec() {
    assertThatThrownBy(() -> with(DESCRIBED, 100)).hasMessageContaining("128 or more");
    assertThatThrownBy(() -> with(with(DESCRIBED, 200), 201)).hasMessageContaining("Two codecs");
  }

  record Code(String text) {
    @BinBytes
    byte[] toBytes() {
      return text.getBytes(StandardCharsets.US_ASCII);
    }

    @BinBytes
    static Code fromBytes(byte[] bytes) {
      return new Code(new String(bytes, StandardCharsets.US_ASCII));
    }
  }

  @Test
  void letsATypeMarshalItself() {
    assertThat(DESCRIBED.write(new Code("ab"))).isEqualTo(hex("41 02 6162"));
    DESCRIBED.assertRoundTrips(new Code[] {new Code(""), null, new Code("ab")});
    PLAIN.assertRoundTrips(new Code("ab"));
  }
}
