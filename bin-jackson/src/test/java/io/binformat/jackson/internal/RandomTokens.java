package io.binformat.jackson.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.StringReader;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Drives a generator through one random value, by every method that writes one. */
final class RandomTokens {
  private static final List<String> TEXTS =
      List.of("", "a", "id", "true", " 12 ", "1e3", "null", "Zoë", "上海", "😀", "q\"\\\n\u0001");
  private static final List<String> DIGITS =
      List.of("19.90", "0", "-7", "1e5", "1.0E10", "0.10", "2.5E-3", "123456789012345678901234");
  private static final List<String> RAW =
      List.of("null", " [1, 2.50, {\"a\" : \"\\u00e9\\/\"}] ", "{}", "\"x\"");
  private static final List<String> VARIANTS =
      List.of("MIME", "MIME-NO-LINEFEEDS", "PEM", "MODIFIED-FOR-URL");

  @SuppressWarnings("FloatingPointLiteralPrecision") // JDK 17 prints 2e23 with spare digits.
  private static final double[] DOUBLES = {
    0.1, -0.0, 2e23, 1e7, 1e-4, 12.345, 3e9, 1 + 0x1p-24, Double.NaN, 1 / 0.0, Double.MIN_VALUE
  };

  private final Streaming streaming;
  private final Random random;
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  private final Object generator;

  /** What the generator said about its place, after each value. */
  final List<String> contexts = new ArrayList<>();

  RandomTokens(Streaming streaming, long seed) throws Exception {
    this.streaming = streaming;
    this.random = new Random(seed);
    this.generator = streaming.generator(bytes);
  }

  byte[] write() throws Exception {
    container(0);
    call("close");
    return bytes.toByteArray();
  }

  private void container(int depth) throws Exception {
    boolean isObject = random.nextBoolean();
    String kind = isObject ? "Object" : "Array";
    switch (random.nextInt(3)) {
      case 0 -> call("writeStart" + kind);
      case 1 -> call("writeStart" + kind, "owner" + depth);
      // The size is only a hint.
      default -> call("writeStart" + kind, "owner" + depth, random.nextInt(5));
    }
    for (int count = random.nextInt(depth < 2 ? 20 : 4); count > 0; count--) {
      if (isObject && random.nextInt(9) == 0) {
        call("writePropertyId", random.nextLong());
      } else if (isObject) {
        call("writeName", text());
      }
      if (depth < 4 && random.nextInt(5) == 0) {
        container(depth + 1);
      } else {
        scalar();
      }
      contexts.add(
          streaming.outcome(call("streamWriteContext"), "pathAsPointer") + call("currentValue"));
    }
    call("writeEnd" + kind);
  }

  private void scalar() throws Exception {
    byte[] binary = new byte[random.nextInt(130)];
    random.nextBytes(binary);
    Object variant = streaming.base64(pick(VARIANTS));
    String text = text();
    byte[] utf8 = text.getBytes(UTF_8);
    switch (random.nextInt(22)) {
      case 0 -> call("writeNull");
      case 1 -> call("writeBoolean", random.nextBoolean());
      case 2 -> call("writeNumber", (short) random.nextInt());
      case 3 -> call("writeNumber", random.nextInt() >> random.nextInt(32));
      case 4 -> call("writeNumber", random.nextLong() >> random.nextInt(64));
      case 5 -> call("writeNumber", big());
      case 6 -> call("writeNumber", new BigDecimal(big(), random.nextInt(30) - 10));
      case 7 -> call("writeNumber", fraction());
      case 8 -> call("writeNumber", (float) fraction());
      case 9 -> call("writeNumber", Float.intBitsToFloat(random.nextInt()));
      case 10 -> call("writeNumber", pick(DIGITS));
      case 11 -> call("writeRawValue", pick(RAW));
      case 12 -> call("writeBinary", variant, binary, binary.length / 4, binary.length / 2);
      case 13 -> call("writeBinary", variant, new ByteArrayInputStream(binary), binary.length);
      case 14 -> call("writeString", new StringReader(text), -1);
      case 15 -> call("writeUTF8String", utf8, 0, utf8.length);
      case 16 -> call("writeRawUTF8String", "a\\tb".getBytes(UTF_8), 0, 4);
      case 17 -> call("writeArray", random.ints(4, -300, 300).toArray(), 0, 3 + random.nextInt(2));
      case 18 ->
          call("writeArray", random.longs(binary.length % 3).toArray(), 0, binary.length % 3);
      case 19 -> call("writeArray", new double[] {fraction(), fraction()}, 0, 2);
      case 20 -> call("writeString", text.toCharArray(), 0, text.length());
      default -> call("writeString", text);
    }
  }

  private BigInteger big() {
    BigInteger magnitude = new BigInteger(random.nextInt(100), random);
    return random.nextBoolean() ? magnitude : magnitude.negate();
  }

  private double fraction() {
    return random.nextBoolean()
        ? DOUBLES[random.nextInt(DOUBLES.length)]
        : random.nextGaussian() * Math.pow(10, random.nextInt(40) - 20);
  }

  private String text() {
    return pick(TEXTS).repeat(random.nextInt(6) == 0 ? 40 : 1);
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private Object call(String name, Object... arguments) throws Exception {
    return streaming.call(generator, name, arguments);
  }
}
