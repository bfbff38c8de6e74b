package io.binformat;

import static io.binformat.BothPaths.hex;
import static io.binformat.Kind.COMPLEX64;
import static io.binformat.Kind.INT;
import static io.binformat.Kind.UINT;
import static io.binformat.Kind.UINT16;
import static io.binformat.Kind.UINT32;
import static io.binformat.Kind.UINT64;
import static io.binformat.Kind.UINT8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The bytes that the Go library writes or reads, each with the Java value that it stands for. */
class VectorsTest {
  record Example(
      @BinTag(20) @BinKind(INT) int twenty,
      @BinTag(50) List<@BinKind(INT) Integer> fifty,
      @BinTag(100) String hundred) {}

  record FarTags(@BinTag(300) String a, @BinTag(70000) char b, @BinTag(2) boolean c) {}

  record P(@BinKind(INT) int x, @BinKind(INT) int y) {}

  record Nested(P a, String b) {}

  record StructList(List<P> ps, @BinKind(INT) int n) {}

  record StructMap(Map<String, P> m) {}

  record AllZero(
      @BinKind(INT) int a,
      String s,
      List<@BinKind(INT) Long> l,
      Map<String, @BinKind(INT) Long> m,
      boolean b,
      double f) {}

  record Pointers(Optional<String> s, @BinKind(INT) Long i) {}

  record AnyField(Object v, @BinKind(INT) int n) {}

  @SuppressWarnings("ArrayRecordComponent")
  record ByteFields(@BinLength(4) byte[] h, byte[] d) {}

  record Big(BigInteger v) {}

  record Timed<T>(T at, @BinKind(INT) int n) {}

  record Node(@BinKind(INT) int v, Node next) {}

  sealed interface Shape {}

  record Circle(double r) implements Shape {}

  record Square(@BinKind(INT) int side) implements Shape {}

  private record Case<T>(T value, TypeRef<T> type) {
    void check(BothPaths mapper, byte[] bytes, boolean written) {
      if (written) {
        assertThat(mapper.write(value, type)).inHexadecimal().isEqualTo(bytes);
      }
      assertThat(Picture.of(mapper.read(bytes, type))).isEqualTo(Picture.of(value));
    }
  }

  private final Map<String, Case<?>> cases = new HashMap<>();

  private <T> void add(String name, T value, TypeRef<T> type) {
    cases.put(name, new Case<>(value, type));
  }

  private void addScalars() {
    TypeRef<Long> goInt = new TypeRef<@BinKind(INT) Long>() {};
    TypeRef<Double> float64 = new TypeRef<>() {};
    add("true", true, new TypeRef<Boolean>() {});
    add("false", false, new TypeRef<Boolean>() {});
    add("int-0", 0L, goInt);
    add("int-127", 127L, goInt);
    add("int-128", 128L, goInt);
    add("int-max", Long.MAX_VALUE, goInt);
    add("int-minus-1", -1L, goInt);
    add("int8-min", (byte) -128, new TypeRef<Byte>() {});
    add("int8-minus-1", (byte) -1, new TypeRef<Byte>() {});
    add("int16-max", Short.MAX_VALUE, new TypeRef<Short>() {});
    add("int32-max", Integer.MAX_VALUE, new TypeRef<Integer>() {});
    add("int32-minus-200", -200, new TypeRef<Integer>() {});
    add("int64", 1_700_000_000_000L, new TypeRef<Long>() {});
    add("uint", 300L, new TypeRef<@BinKind(UINT) Long>() {});
    add("uint8", 200, new TypeRef<@BinKind(UINT8) Integer>() {});
    add("uint16-max", 65_535, new TypeRef<@BinKind(UINT16) Integer>() {});
    add("uint32-max", 4_294_967_295L, new TypeRef<@BinKind(UINT32) Long>() {});
    add(
        "uint64-max",
        new BigInteger("18446744073709551615"),
        new TypeRef<@BinKind(UINT64) BigInteger>() {});
    add("float32", 1.5f, new TypeRef<Float>() {});
    add("float32-negative", -0.1f, new TypeRef<Float>() {});
    add("float64", 3.14, float64);
    add("float64-negative", -2.5, float64);
    add("float64-zero", 0.0, float64);
    add("float64-inf", Double.POSITIVE_INFINITY, float64);
    add("float64-smallest", Double.MIN_VALUE, float64);
    add("complex64", new Complex(1, -2), new TypeRef<@BinKind(COMPLEX64) Complex>() {});
    add("complex128", new Complex(0.5, 8), new TypeRef<Complex>() {});
    add("string-empty", "", new TypeRef<String>() {});
    add("string-unicode", "Zoë 数据 🚀", new TypeRef<String>() {});
    add("duration", Duration.ofSeconds(90), new TypeRef<Duration>() {});
  }

  private void addContainers() {
    add("bytes", hex("007f80ff"), new TypeRef<byte[]>() {});
    add("byte-array", hex("01c803ff"), new TypeRef<byte @BinLength(4) []>() {});
    add("slice-int", List.of(7, 300, 70_000), new TypeRef<List<@BinKind(INT) Integer>>() {});
    add("slice-empty", new int[0], new TypeRef<int[]>() {});
    add("slice-bool", new boolean[] {true, false}, new TypeRef<boolean[]>() {});
    add("slice-string", List.of("a", "", "bc"), new TypeRef<List<String>>() {});
    add("slice-float64", new double[] {1, -1}, new TypeRef<double[]>() {});
    add("slice-of-slices", new long[][] {{1, 2}, {3}}, new TypeRef<@BinKind(INT) long[][]>() {});
    add(
        "slice-of-arrays",
        new int[][] {{1, 2}, {3, 4}},
        new TypeRef<@BinKind(INT) int[] @BinLength(2) []>() {});
    add(
        "array-of-arrays",
        new int[][] {{1, 2, 3}, {4, 5, 6}},
        new TypeRef<@BinKind(INT) int @BinLength(2) [] @BinLength(3) []>() {});
    add(
        "array-of-slices",
        List.of(List.of(1, 2), List.of(3)),
        new TypeRef<@BinLength(2) List<List<@BinKind(INT) Integer>>>() {});
    add("slice-any", Arrays.asList(1L, null, "a", true), new TypeRef<List<Object>>() {});
    add("map-string-int", Map.of("a", 1), new TypeRef<Map<String, @BinKind(INT) Integer>>() {});
    add("map-empty", Map.of(), new TypeRef<Map<String, String>>() {});
    add("map-int-string", Map.of(500L, "x"), new TypeRef<Map<Long, String>>() {});
    add(
        "map-of-slices",
        Map.of("a", List.of(1, 2)),
        new TypeRef<Map<String, List<@BinKind(INT) Integer>>>() {});
    add(
        "map-of-maps",
        Map.of("a", Map.of("b", 1)),
        new TypeRef<Map<String, Map<String, @BinKind(INT) Integer>>>() {});
    add("map-string-any", Map.of("k", 2.5), new TypeRef<Map<String, Object>>() {});
    add(
        "slice-of-maps",
        List.of(Map.of("a", 1)),
        new TypeRef<List<Map<String, @BinKind(INT) Integer>>>() {});
  }

  private void addStructs() {
    P p = new P(1, 2);
    List<P> two = List.of(p, new P(3, 4));
    add("example", new Example(20, List.of(5, 0), "A hundred"), new TypeRef<Example>() {});
    add("far-tags", new FarTags("x", (char) 9, true), new TypeRef<FarTags>() {});
    add("nested", new Nested(p, "x"), new TypeRef<Nested>() {});
    add("struct-list", new StructList(two, 7), new TypeRef<StructList>() {});
    add("struct-list-empty", new StructList(List.of(), 7), new TypeRef<StructList>() {});
    add("top-level-struct-list", two, new TypeRef<List<P>>() {});
    add("struct-list-of-lists", List.of(List.of(p)), new TypeRef<List<List<P>>>() {});
    for (String name : List.of("struct-map", "struct-map-any-keys", "struct-map-string-keys")) {
      add(name, new StructMap(Map.of("a", p)), new TypeRef<StructMap>() {});
    }
    for (String name : List.of("all-zero", "all-zero-described")) {
      add(name, new AllZero(0, "", List.of(), Map.of(), false, 0), new TypeRef<AllZero>() {});
    }
    add("pointers-to-zero", new Pointers(Optional.of(""), 0L), new TypeRef<Pointers>() {});
    add("any-field", new AnyField("x", 1), new TypeRef<AnyField>() {});
    add(
        "any-field-struct",
        new AnyField(BothPaths.GO.convert(p, BinStruct.class), 1),
        new TypeRef<AnyField>() {});
    add("nil-any-go", new AnyField(null, 1), new TypeRef<AnyField>() {});
    add("byte-fields", new ByteFields(hex("01c80304"), hex("ff01")), new TypeRef<ByteFields>() {});
    add("big-int", new Big(BigInteger.TWO.pow(70)), new TypeRef<Big>() {});
    add(
        "time-utc",
        new Timed<>(Instant.parse("2023-11-14T22:13:20.000000005Z"), 1),
        new TypeRef<Timed<Instant>>() {});
    TypeRef<Timed<OffsetDateTime>> withOffset = new TypeRef<>() {};
    add(
        "time-offset",
        new Timed<>(OffsetDateTime.parse("2023-11-15T03:43:20+05:30"), 1),
        withOffset);
    add(
        "time-offset-seconds",
        new Timed<>(OffsetDateTime.parse("1874-12-07T19:33:28+00:53:28"), 1),
        withOffset);
    for (String suffix : List.of("", "-go")) {
      add("nil-pointer" + suffix, new Nested(null, "x"), new TypeRef<Nested>() {});
      add("linked-list" + suffix, new Node(1, new Node(2, null)), new TypeRef<Node>() {});
    }
    add("one-of", new Square(4), new TypeRef<Shape>() {});
  }

  @TestFactory
  Stream<DynamicTest> matchesEveryVector() throws IOException {
    addScalars();
    addContainers();
    addStructs();
    List<JsonNode> vectors;
    try (InputStream lines = VectorsTest.class.getResourceAsStream("/vectors/bin.jsonl")) {
      vectors = JsonMapper.shared().readerFor(JsonNode.class).<JsonNode>readValues(lines).readAll();
    }
    assertThat(vectors)
        .hasSize(75)
        .map(vector -> vector.get("name").asString())
        .hasSameElementsAs(cases.keySet());
    return vectors.stream()
        .map(vector -> dynamicTest(vector.get("name").asString(), () -> check(vector)));
  }

  private void check(JsonNode vector) {
    Case<?> known = cases.get(vector.get("name").asString());
    boolean written = vector.get("use").asString().equals("both");
    assertThat(vector.has("plain") || vector.has("described")).isTrue();
    if (vector.has("plain")) {
      known.check(BothPaths.GO_PLAIN, hex(vector.get("plain").asString()), written);
    }
    if (vector.has("described")) {
      known.check(BothPaths.GO, hex(vector.get("described").asString()), written);
    }
  }

  @Test
  void marshalsTheExampleWithoutSettings() {
    record Plain(
        @BinTag(20) int twenty, @BinTag(50) List<Integer> fifty, @BinTag(100) String hundred) {}
    byte[] bytes = Bin.marshal(new Plain(20, List.of(5, 0), "A hundred"));
    assertThat(bytes).startsWith(hex("14 14 32 02 05 00 64 09")).hasSize(17);
    assertThat(new String(bytes, 8, 9, StandardCharsets.UTF_8)).isEqualTo("A hundred");
  }

  @Test
  void givesIdItsNameTag() {
    record Identified(int id) {}
    assertThat(BothPaths.DESCRIBED.convert(new Identified(7), BinStruct.class).toMap())
        .isEqualTo(Map.of(518_880, 7));
  }
}
