package io.binformat.jackson.internal;

import static io.binformat.jackson.internal.CompactApp.hex;
import static io.binformat.jackson.internal.CompactApp.meaning;
import static io.binformat.jackson.internal.CompactApp.message;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.binformat.BinException;
import java.io.ByteArrayOutputStream;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The generator and the parser, call by call against JSON's. */
class TokensTest {
  private static final int SEEDS = Integer.getInteger("seeds", 60);

  @ParameterizedTest
  @EnumSource
  void readsEachVectorAsItsJson(Version version) throws Exception {
    Streaming json = Streaming.json(version);
    Streaming compact = json.compact();
    assertThat(Vector.valid()).hasSizeGreaterThan(50);
    for (Vector vector : Vector.valid()) {
      for (int seed = 0; seed < 60; seed++) {
        assertThat(compact.observe(vector.bytes(), seed * 7919L))
            .as(vector.name())
            .isEqualTo(json.observe(vector.json().getBytes(UTF_8), seed * 7919L));
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void refusesEachBadVector(Version version) {
    CompactApp app = CompactApp.of(version);
    assertThat(Vector.invalid()).hasSizeGreaterThan(20);
    for (Vector vector : Vector.invalid()) {
      assertThatThrownBy(() -> app.read(vector.bytes(), Object.class), "%s", vector.name())
          .isInstanceOf(BinException.Malformed.class);
      assertThatThrownBy(() -> meaning(vector.bytes()), "%s", vector.name())
          .isInstanceOf(BinException.Malformed.class);
    }
  }

  @ParameterizedTest
  @EnumSource
  void writesWhatJsonsGeneratorDoes(Version version) throws Exception {
    for (String[] features :
        new String[][] {
          {},
          {"WRITE_BIGDECIMAL_AS_PLAIN"},
          {"USE_FAST_DOUBLE_WRITER"},
          {"WRITE_NUMBERS_AS_STRINGS"},
          {"WRITE_NUMBERS_AS_STRINGS", "WRITE_BIGDECIMAL_AS_PLAIN"}
        }) {
      Streaming json = Streaming.json(version, features);
      Streaming compact = json.compact();
      for (int seed = 0; seed < SEEDS; seed++) {
        RandomTokens expected = new RandomTokens(json, seed);
        RandomTokens actual = new RandomTokens(compact, seed);
        assertThat(exactly(json, meaning(actual.write()).getBytes(UTF_8)))
            .as("seed %d with %s", seed, List.of(features))
            .isEqualTo(exactly(json, expected.write()));
        assertThat(actual.contexts).isEqualTo(expected.contexts);
      }
    }
  }

  /** Each token, and each number with all its digits, however its exponent is spelled. */
  private static List<Object> exactly(Streaming json, byte[] text) throws Exception {
    List<Object> tokens = new ArrayList<>();
    Object parser = json.parser(text);
    for (Object token; (token = json.call(parser, "nextToken")) != null; ) {
      String spelled = (String) json.call(parser, "getString");
      tokens.add(token);
      tokens.add(
          token.toString().equals("VALUE_NUMBER_FLOAT")
              ? List.of(new BigDecimal(spelled), Double.valueOf(spelled))
              : spelled);
    }
    return tokens;
  }

  @ParameterizedTest
  @EnumSource
  void readsWhatJsonsParserDoes(Version version) throws Exception {
    Streaming json = Streaming.json(version);
    Streaming compact = json.compact();
    for (int seed = 0; seed < 3 * SEEDS; seed++) {
      byte[] bytes = new RandomTokens(compact, seed).write();
      assertThat(compact.observe(bytes, seed))
          .as("seed %d", seed)
          .containsExactlyElementsOf(json.observe(meaning(bytes).getBytes(UTF_8), seed));
    }
  }

  @ParameterizedTest
  @EnumSource
  void decodesBytesAsTheirTextUnderEachVariant(Version version) throws Exception {
    Streaming json = Streaming.json(version);
    for (String variant : List.of("MIME", "MIME-NO-LINEFEEDS", "PEM", "MODIFIED-FOR-URL")) {
      for (byte[] bytes :
          List.of(hex("61ee03fbff00"), hex("61ee0141"), message("'-_8A'"), message("1"))) {
        Object expected = json.parser(meaning(bytes).getBytes(UTF_8));
        Object actual = json.compact().parser(bytes);
        json.call(expected, "nextToken");
        json.call(actual, "nextToken");
        assertThat(json.outcome(actual, "getBinaryValue", json.base64(variant)))
            .isEqualTo(json.outcome(expected, "getBinaryValue", json.base64(variant)));
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void roundsADoubleToAFloatAsItsDigitsWould(Version version) {
    double halfWay = 1 + 0x1p-24;
    assertThat(CompactApp.of(version).send(halfWay, Float.class))
        .isEqualTo(Float.parseFloat(Double.toString(halfWay)))
        .isNotEqualTo((float) halfWay);
  }

  @ParameterizedTest
  @EnumSource
  void detectsDuplicatesOnlyWhenAsked(Version version) throws Exception {
    byte[] twice = message("{'a':1,'a':2}");
    assertThat(CompactApp.of(version).read(twice, Object.class)).hasToString("{a=2}");

    Streaming strict = Streaming.json(version, "STRICT_DUPLICATE_DETECTION").compact();
    assertThatThrownBy(() -> strict.call(strict.mapper(), "readTree", (Object) twice))
        .hasMessageContaining("Duplicate");
    Object generator = strict.generator(new ByteArrayOutputStream());
    strict.call(generator, "writeStartObject");
    strict.call(generator, "writeName", "a");
    strict.call(generator, "writeNull");
    assertThatThrownBy(() -> strict.call(generator, "writeName", "a"))
        .hasMessageContaining("Duplicate");
  }

  @ParameterizedTest
  @EnumSource
  void refusesTokensOutOfOrder(Version version) throws Exception {
    Streaming compact = Streaming.json(version).compact();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Object generator = compact.generator(bytes);
    assertThatThrownBy(() -> compact.call(generator, "writeName", "a"))
        .hasMessageContaining("Cannot write a name");
    compact.call(generator, "writeStartObject");
    assertThatThrownBy(() -> compact.call(generator, "writeNull"))
        .hasMessageContaining("where a name is expected");
    assertThatThrownBy(() -> compact.call(generator, "writeEndArray"))
        .hasMessageContaining("Cannot end an array");
    compact.call(generator, "writeName", "a");
    assertThatThrownBy(() -> compact.call(generator, "close"))
        .hasMessageContaining("a name without a value");
    assertThat(bytes.size()).isZero();
  }

  @ParameterizedTest
  @EnumSource
  void neverDropsAMessageInSilence(Version version) throws Exception {
    Streaming compact = Streaming.json(version).compact();
    Object generator = compact.generator(new ByteArrayOutputStream());
    compact.call(generator, "writeStartArray");
    assertThatThrownBy(() -> compact.call(generator, "writeRaw", "1,2"))
        .hasMessageContaining("raw fragment");
    compact.call(generator, "writeEndArray");
    assertThatThrownBy(() -> compact.call(generator, "close"))
        .hasMessageContaining("could not be written");
  }
}
