package io.binformat.cli;

import io.binformat.BinBytes;
import io.binformat.BinKind;
import io.binformat.BinLength;
import io.binformat.BinTag;
import io.binformat.Complex;
import io.binformat.Kind;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.UUID;

@SuppressWarnings("ArrayRecordComponent")
final class Samples {
  private Samples() {}

  record Example(
      @BinTag(20) int twenty, @BinTag(50) List<Integer> fifty, @BinTag(100) String hundred) {}

  static final Example EXAMPLE = new Example(20, List.of(5, 0), "A hundred");

  enum Colour {
    RED,
    DARK_BLUE
  }

  enum Level {
    @BinTag(-1)
    LOW,
    @BinTag(300)
    HIGH
  }

  sealed interface Figure {}

  record Circle(double radius) implements Figure {}

  record Dot() implements Figure {}

  record Token(byte[] bytes) {
    @BinBytes
    Token {}

    @BinBytes
    byte[] toBytes() {
      return bytes;
    }
  }

  static final class Forest extends ArrayList<Forest> {
    private static final long serialVersionUID = 1L;
  }

  record Everything(
      boolean flag,
      byte tiny,
      short small,
      char letter,
      Integer boxed,
      long large,
      @BinKind(Kind.UINT64) long unsigned,
      float single,
      double[] doubles,
      Complex complex,
      String text,
      Optional<String> missing,
      BigInteger big,
      BigDecimal price,
      UUID id,
      Instant instant,
      OffsetDateTime offset,
      Date date,
      LocalDate day,
      Duration duration,
      byte[] blob,
      @BinLength(2) byte[] hash,
      Token token,
      Set<Colour> colours,
      Map<Level, List<String>> byLevel,
      Map<Long, Boolean> byNumber,
      Map<Example, Figure> byStruct,
      List<List<Figure>> figures,
      List<Map<String, Integer>> maps,
      Forest forest,
      Object anything,
      Everything next) {}

  static Everything everything(long seed, boolean described) {
    Random random = new Random(seed);
    Instant instant = Instant.ofEpochSecond(random.nextInt() * 100L, random.nextInt(1_000_000_000));
    BigInteger big = new BigInteger(random.nextInt(200), random);
    Forest forest = new Forest();
    forest.add(new Forest());
    return new Everything(
        random.nextBoolean(),
        (byte) random.nextInt(),
        (short) random.nextInt(),
        (char) random.nextInt(),
        random.nextBoolean() ? null : random.nextInt(),
        random.nextLong(),
        random.nextLong(),
        Math.scalb(random.nextFloat(), random.nextInt(280) - 160),
        new double[] {
          Math.scalb(random.nextDouble(), random.nextInt(2_100) - 1_080),
          -0.0,
          Double.NaN,
          Double.NEGATIVE_INFINITY,
          Double.parseDouble("2e23")
        },
        new Complex(random.nextDouble(), -1),
        "\"\\\n\u2028é🚀" + (char) random.nextInt() + "\ud800",
        Optional.empty(),
        described && random.nextBoolean() ? big.negate() : big,
        new BigDecimal(big, random.nextInt(100) - 20),
        new UUID(random.nextLong(), random.nextLong()),
        instant,
        instant.atOffset(java.time.ZoneOffset.ofTotalSeconds(random.nextInt(60_000))),
        Date.from(instant),
        LocalDate.ofEpochDay(random.nextInt(100_000)),
        Duration.ofNanos(random.nextLong()),
        big.toByteArray(),
        new byte[] {-1, 0},
        new Token(new byte[random.nextInt(3) * 8]),
        Set.of(Colour.DARK_BLUE),
        Map.of(Level.LOW, Arrays.asList("a", described && random.nextBoolean() ? null : "")),
        Map.of(random.nextLong(), true),
        Map.of(EXAMPLE, new Circle(random.nextDouble())),
        List.of(List.of(new Dot(), new Circle(1)), List.of()),
        List.of(Map.of("a", 1), Map.of()),
        forest,
        Map.of("list", Arrays.asList(1, null, 1L << 40, 0.5, "x", true)),
        seed % 3 == 0 ? everything(seed + 1, described) : null);
  }
}
