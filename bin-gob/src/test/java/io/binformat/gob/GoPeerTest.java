package io.binformat.gob;

import static io.binformat.gob.BothPaths.GOB;
import static org.assertj.core.api.Assertions.assertThat;

import io.binformat.BinDecoder;
import io.binformat.gob.Peers.Everything;
import io.binformat.gob.Samples.Sample;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Talks to Go's own {@code encoding/gob} and {@code encoding/binary}, in both directions. */
class GoPeerTest {
  private static final byte[] NOTHING = {};
  private static final int COUNT = 300;

  @Test
  void readsTheCommittedBytesOfGo() {
    assertReads(Samples.COMMITTED);
  }

  @Test
  void readsWhatTheInstalledGoWrites() throws Exception {
    Map<String, byte[]> fresh = Samples.parse(GoPeer.text(NOTHING, "samples"));
    assertThat(fresh.keySet()).isEqualTo(Samples.COMMITTED.keySet());
    assertReads(fresh);
  }

  private static void assertReads(Map<String, byte[]> bytes) {
    assertThat(bytes)
        .hasSize(Samples.BOTH_WAYS.size() + Samples.FROM_GO.size() + Samples.LAYOUTS.size());
    for (Sample<?> sample :
        Stream.concat(Samples.BOTH_WAYS.stream(), Samples.FROM_GO.stream()).toList()) {
      Object read = GOB.read(bytes.get(sample.name()), sample.type());
      assertThat(Picture.of(read)).as(sample.name()).isEqualTo(Picture.of(sample.value()));
    }
    for (Samples.Layout<?> sample : Samples.LAYOUTS) {
      assertThat(sample.write()).as(sample.name()).isEqualTo(bytes.get(sample.name()));
      assertThat(Picture.of(sample.layout().read(bytes.get(sample.name()))))
          .isEqualTo(Picture.of(sample.value()));
    }
  }

  @Test
  void readsItsOwnBytes() {
    for (Sample<?> sample : Samples.BOTH_WAYS) {
      assertThat(Picture.of(GOB.read(GOB.run(sample::write), sample.type())))
          .as(sample.name())
          .isEqualTo(Picture.of(sample.value()));
    }
  }

  @Test
  void goReadsWhatWeWrite() throws Exception {
    Map<String, byte[]> written = new LinkedHashMap<>();
    Samples.BOTH_WAYS.forEach(sample -> written.put(sample.name(), GOB.run(sample::write)));
    written.put("predeclared", GOB.run(Samples.PREDECLARED_TO_GO::write));
    Samples.LAYOUTS.forEach(sample -> written.put(sample.name(), sample.write()));
    assertThat(verdicts(written)).hasSize(written.size()).allMatch(line -> line.endsWith(" ok"));
  }

  @Test
  void goNoticesAWrongValue() throws Exception {
    assertThat(verdicts(Map.of("float", GOB.write(17.5))))
        .singleElement()
        .asString()
        .contains("got 17.5");
  }

  @Test
  void goGetsItsOwnTypesBackFromValuesWithoutAClass() throws Exception {
    GobMapper bare = GobMapper.builder().build();
    Map<String, byte[]> echoed = new LinkedHashMap<>();
    Samples.COMMITTED.forEach(
        (name, bytes) -> {
          // A bare number does not remember its width or its sign.
          if (!name.startsWith("fixed") && !name.equals("uint")) {
            echoed.put(name, bare.write(bare.read(bytes, Object.class)));
          }
        });
    assertThat(verdicts(echoed)).hasSize(echoed.size()).allMatch(line -> line.endsWith(" ok"));
  }

  @Test
  void goSkipsNestedInterfacesAndTextThatWeSend() throws Exception {
    record Wider(
        Peers.Shape unknown,
        List<Peers.Shape> others,
        LocalDate day,
        long value,
        Peers.Node next) {}
    GobMapper mapper =
        Peers.builder()
            .textMarshaler(LocalDate.class, LocalDate::toString, LocalDate::parse)
            .build();
    Wider wider =
        new Wider(
            Samples.GROUP,
            List.of(Samples.RECT),
            LocalDate.EPOCH,
            1,
            Peers.Node.of(0, Peers.Node.of(3, null)));
    assertThat(verdicts(Map.of("linked-list", mapper.write(wider))))
        .containsExactly("linked-list ok");
  }

  private static List<String> verdicts(Map<String, byte[]> messages) throws Exception {
    StringBuilder lines = new StringBuilder();
    messages.forEach(
        (name, bytes) -> lines.append(name + " " + HexFormat.of().formatHex(bytes) + "\n"));
    return GoPeer.text(lines.toString().getBytes(StandardCharsets.UTF_8), "check").lines().toList();
  }

  @Test
  void randomValuesOfGoComeBackTheSame() throws Exception {
    for (String seed : List.of("1", "2")) {
      byte[] stream = GoPeer.run(NOTHING, "random", seed, "" + COUNT);
      for (Class<?> type : List.of(Everything.class, Object.class)) {
        byte[] again = GOB.run(mapper -> writeAll(mapper, readAll(mapper, stream, type)));
        assertThat(GoPeer.text(again, "verify", seed, "" + COUNT)).isEqualTo("ok");
      }
    }
  }

  @Test
  void randomValuesOfOursComeBackTheSame() throws Exception {
    RandomValues random = new RandomValues(3);
    List<Object> values = Stream.<Object>generate(random::everything).limit(COUNT).toList();
    byte[] echoed = GoPeer.run(GOB.run(mapper -> writeAll(mapper, values)), "echo");
    assertThat(Picture.of(GOB.run(mapper -> readAll(mapper, echoed, Everything.class))))
        .isEqualTo(Picture.of(values));
  }

  static List<Object> readAll(GobMapper mapper, byte[] stream, Class<?> type) {
    List<Object> values = new ArrayList<>();
    for (BinDecoder decoder = mapper.decoder(new ByteArrayInputStream(stream));
        decoder.hasNext(); ) {
      values.add(decoder.read(type));
    }
    return values;
  }

  static byte[] writeAll(GobMapper mapper, List<?> values) {
    ByteArrayOutputStream stream = new ByteArrayOutputStream();
    values.forEach(mapper.encoder(stream)::write);
    return stream.toByteArray();
  }
}
