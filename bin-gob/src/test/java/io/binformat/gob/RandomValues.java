package io.binformat.gob;

import io.binformat.Complex;
import io.binformat.gob.Peers.Circle;
import io.binformat.gob.Peers.Containers;
import io.binformat.gob.Peers.Drawing;
import io.binformat.gob.Peers.Everything;
import io.binformat.gob.Peers.Group;
import io.binformat.gob.Peers.Level;
import io.binformat.gob.Peers.Marshalers;
import io.binformat.gob.Peers.Money;
import io.binformat.gob.Peers.Node;
import io.binformat.gob.Peers.Nothing;
import io.binformat.gob.Peers.Point;
import io.binformat.gob.Peers.Rect;
import io.binformat.gob.Peers.Scalars;
import io.binformat.gob.Peers.Shape;
import io.binformat.gob.Peers.Tree;
import io.binformat.gob.Peers.Version;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Seeded values with many zeros and numbers of every length, and only what Go sends back. */
final class RandomValues {
  private static final List<String> LETTERS =
      List.of("a", "Z", " ", "\0", "é", "世", "🙂", "\ud800");

  private final Random random;

  RandomValues(long seed) {
    random = new Random(seed);
  }

  Everything everything() {
    Drawing drawing = new Drawing(text(), shape(3), list(() -> shape(3)), number());
    return new Everything(scalars(), containers(), marshalers(), drawing, tree(3), node());
  }

  private Scalars scalars() {
    return new Scalars(
        random.nextBoolean(),
        (byte) number(),
        (short) number(),
        (int) number(),
        number(),
        number(),
        (int) number() & 0xff,
        (char) number(),
        number() & 0xffffffffL,
        number(),
        (float) real(),
        real(),
        new Complex((float) real(), (float) real()),
        new Complex(real(), real()),
        text(),
        bytes(random.nextInt(300)),
        number(),
        random.nextBoolean() ? null : (int) number() | 1);
  }

  private Containers containers() {
    return new Containers(
        list(() -> bytes(random.nextInt(3))).toArray(byte[][]::new),
        bytes(20),
        new int[][] {random.ints(3).toArray(), new int[3]},
        list(this::text),
        random.doubles(random.nextInt(3)).toArray(),
        new boolean[] {random.nextBoolean()},
        map(this::text, this::number),
        map(this::point, () -> list(this::point)),
        point(),
        new Nothing());
  }

  private Marshalers marshalers() {
    Instant when = Instant.ofEpochSecond(random.nextLong() >> 28, random.nextInt(1_000_000_000));
    BigInteger big = BigInteger.valueOf(number()).shiftLeft(random.nextInt(200));
    return new Marshalers(
        when,
        when.atOffset(ZoneOffset.ofTotalSeconds((random.nextInt(97) - 48) * 900)),
        null,
        big,
        new UUID(number(), number() | 1),
        new Money(number(), "EUR"),
        new Version((byte) number(), (byte) 1),
        Duration.ofNanos(number()),
        level(),
        list(this::level));
  }

  private Level level() {
    return random.nextBoolean() ? Level.LOW : Level.HIGH;
  }

  private Shape shape(int depth) {
    return switch (random.nextInt(depth == 0 ? 3 : 4)) {
      case 0 -> null;
      case 1 -> new Circle(real());
      case 2 -> new Rect(point(), point());
      default -> new Group(text(), list(() -> shape(depth - 1)));
    };
  }

  private Tree tree(int depth) {
    return depth == 0
        ? new Tree(text(), List.of(), Map.of())
        : new Tree(text(), list(() -> tree(depth - 1)), map(this::text, () -> tree(0)));
  }

  private Node node() {
    return random.nextInt(4) == 0 ? null : Node.of(number(), node());
  }

  private Point point() {
    return new Point((int) number(), (int) number());
  }

  private long number() {
    return random.nextInt(5) == 0 ? 0 : random.nextLong() >> random.nextInt(64);
  }

  private double real() {
    return random.nextBoolean() ? (double) number() : random.nextGaussian();
  }

  private String text() {
    return random
        .ints((long) random.nextInt(4) * random.nextInt(40), 0, LETTERS.size())
        .mapToObj(LETTERS::get)
        .collect(Collectors.joining());
  }

  private byte[] bytes(int count) {
    byte[] bytes = new byte[count];
    random.nextBytes(bytes);
    return bytes;
  }

  private <T> List<T> list(Supplier<T> element) {
    return Stream.generate(element).limit(random.nextInt(4)).toList();
  }

  private <K, V> Map<K, V> map(Supplier<K> key, Supplier<V> value) {
    Map<K, V> map = new HashMap<>();
    list(key).forEach(each -> map.put(each, value.get()));
    return map;
  }
}
