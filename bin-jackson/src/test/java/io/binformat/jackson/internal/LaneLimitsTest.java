package io.binformat.jackson.internal;

import static io.binformat.jackson.internal.CompactApp.hex;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.binformat.BinException;
import io.binformat.BinMapper;
import io.binformat.Limits;
import io.binformat.jackson.internal.lane.JsonRules;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Bad and costly messages in the Jackson lane. */
class LaneLimitsTest {
  private static CompactApp limited(Version version, Limits limits) {
    return CompactApp.of(version.app(), BinMapper.builder().limits(limits));
  }

  record Nothing() {}

  /** In a value that is read, and in one that is skipped. */
  private static void assertExceeds(CompactApp app, String value, String setting) {
    byte[] bytes = hex("61 f1 4161" + value + "f2");
    for (Class<?> type : List.of(Object.class, Nothing.class)) {
      assertThatThrownBy(() -> app.read(bytes, type))
          .isInstanceOf(BinException.LimitExceeded.class)
          .hasMessageContaining(setting);
    }
  }

  @ParameterizedTest
  @EnumSource
  void refusesEveryCutOfAMessage(Version version) {
    CompactApp app = CompactApp.of(version);
    for (Vector vector : Vector.valid()) {
      for (int length = 0; length < vector.bytes().length; length++) {
        byte[] cut = Arrays.copyOf(vector.bytes(), length);
        assertThatThrownBy(() -> app.read(cut, Object.class), "%s", vector.name())
            .isInstanceOf(BinException.Malformed.class);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void keepsTheLimitsOnSizeDepthAndDigits(Version version) {
    CompactApp app = CompactApp.of(version);
    assertExceeds(app, "b1".repeat(100_000) + "00", "maxDepth");
    assertExceeds(app, "e8 8004" + "11".repeat(512), "maxNumberDigits");
    assertExceeds(app, "e7 cbffffff7f 01", "maxNumberDigits");
    assertExceeds(
        limited(version, Limits.defaults().withMaxMessageBytes(5)), "00", "maxMessageBytes");
  }

  @ParameterizedTest
  @EnumSource
  void chargesEachUseOfAStringANameAndAContainer(Version version) {
    String thousand = "e9e807" + "61".repeat(1_000);
    String million = "ef c1843d";
    Limits limits = Limits.defaults().withMaxDecodedBytes(20 << 20);
    CompactApp app = limited(version, limits);
    assertExceeds(app, million + "ec" + thousand + "80".repeat(1_000_000), "maxDecodedBytes");
    // Generated code skips a record without handing its names on, and so pays nothing for it.
    CompactApp jackson =
        CompactApp.of(version.app(), BinMapper.builder().limits(limits).generateCodecs(false));
    for (String records :
        List.of(
            "ef b1ea01 f3eb07" + thousand + "00" + "a000".repeat(30_000),
            million + "f300" + "a0".repeat(1_000_000))) {
      assertExceeds(jackson, records, "maxDecodedBytes");
      assertThatThrownBy(() -> app.read(hex("61" + records), Object.class))
          .isInstanceOf(BinException.LimitExceeded.class)
          .hasMessageContaining("maxDecodedBytes");
    }
  }

  @ParameterizedTest
  @EnumSource
  void refusesCountsWithNothingBehindThemAndKeysWithNoMeaning(Version version) {
    for (String bad :
        List.of("efffffffff07", "f5ffffffff0708", "f7ffffffff07", "eeffffffff07", "f1b000f2")) {
      assertThatThrownBy(() -> CompactApp.of(version).read(hex("61" + bad), Object.class))
          .isInstanceOf(BinException.Malformed.class);
    }
  }

  @ParameterizedTest
  @EnumSource
  void refusesABadMessageThatADeserializerForgives(Version version) {
    CompactApp app =
        CompactApp.of(
            version.app(
                two -> two.addModule(OwnCode2.handling(Nothing.class)),
                three -> three.addModule(OwnCode3.handling(Nothing.class))));
    assertThat(app.read(hex("61 b200 00"), Nothing.class)).isNull();
    assertThatThrownBy(() -> app.read(hex("61 b200 ff"), Nothing.class))
        .isInstanceOf(BinException.Malformed.class);
  }

  @ParameterizedTest
  @EnumSource
  void keepsTheDepthOnWriting(Version version) {
    CompactApp app = limited(version, Limits.defaults().withMaxDepth(2));
    List<Object> cycle = new ArrayList<>();
    cycle.add(cycle);
    assertThat(app.show(List.of(new int[] {1}))).isEqualTo("[[1]]");
    for (Object value : List.of(cycle, List.of(List.of(new int[] {1})))) {
      assertThatThrownBy(() -> app.write(value)).isInstanceOf(BinException.LimitExceeded.class);
    }
  }

  @ParameterizedTest
  @EnumSource
  void keepsTheMappersOwnConstraints(Version version) {
    JsonRules rules = version.either(OwnCode2.constrained(), OwnCode3.constrained());
    CompactApp app =
        new CompactApp(null, JacksonLanes.of(rules, BinMapper.builder().build(), null));
    assertThat(app.read("[[{'abcde':'abcde'}],-1234,12.34]", Object[].class)).hasSize(3);
    for (String json :
        List.of(
            "[[[[]]]]",
            "'abcdef'",
            "{'abcdef':1}",
            "12345",
            "12.345",
            "[" + "1,".repeat(20) + "1]",
            "[" + "'abcde',".repeat(12) + "1]")) {
      assertThatThrownBy(() -> app.read(json, Object.class), "%s", json)
          .hasStackTraceContaining("StreamReadConstraints");
    }
    assertThatThrownBy(() -> app.write(new int[][][][] {{{{1}}}}))
        .hasStackTraceContaining("StreamWriteConstraints");
  }

  @Test
  void survivesSeededMutations() throws Exception {
    Random random = new Random(1);
    List<byte[]> seeds = LaneFuzzer.seeds();
    int accepted = 0;
    int rounds = Integer.getInteger("mutations", 4_000);
    for (int round = 0; round < rounds; round++) {
      byte[] input = seeds.get(random.nextInt(seeds.size())).clone();
      for (int changes = 1 + random.nextInt(2); changes > 0; changes--) {
        input[random.nextInt(input.length)] = (byte) random.nextInt();
      }
      accepted += LaneFuzzer.check(input) ? 1 : 0;
    }
    assertThat(accepted).isBetween(rounds / 20, rounds - rounds / 20);
  }
}
