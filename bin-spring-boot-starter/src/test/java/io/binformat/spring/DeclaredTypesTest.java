package io.binformat.spring;

import static io.binformat.spring.Answer.COMPACT;
import static io.binformat.spring.Answer.COMPACT_MAPPER;
import static io.binformat.spring.Answer.COMPACT_STREAM;
import static io.binformat.spring.Answer.JSON;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.binformat.VarInt;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.json.JsonMapper;

/** Jackson gets the same type for a compact body as for JSON, on both stacks and both Jacksons. */
@ParameterizedClass
@MethodSource("io.binformat.spring.Server#withBin")
class DeclaredTypesTest {
  private static final Map<String, ?> CIRCLE = Map.of("@type", "circle", "radius", 2);
  private static final Map<String, ?> FOLDER = Map.of("children", List.of(Map.of()));

  private final Server server;

  DeclaredTypesTest(Server server) {
    this.server = server;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/optional",
        "/optional/entity",
        "/optional/mono",
        "/optional/undeclared",
        "/optional/flux",
        "/envelope",
        "/envelope/flux",
        "/list",
        "/list/flux",
        "/inherited/list",
        "/inherited/flux"
      })
  void sendsATypeIdOnlyWhereJsonHasOne(String path) {
    Answer json = server.get("/generic" + path, JSON);

    assertThat(json.status()).isEqualTo(200);
    assertThat(server.get("/generic" + path, COMPACT).tree()).isEqualTo(json.jsonTree());
  }

  @ParameterizedTest
  @ValueSource(strings = {"/list", "/envelope/list", "/optional/list"})
  void streamsTheElementsOfAListWithTheTypeIdsThatTheyHaveThere(String path) throws IOException {
    InputStream frames =
        new ByteArrayInputStream(server.get("/generic" + path, COMPACT_STREAM).bytes());
    Object only = COMPACT_MAPPER.read(frames.readNBytes((int) VarInt.read(frames)), Object.class);

    assertThat(List.of(only)).isEqualTo(server.get("/generic" + path, JSON).jsonTree());
  }

  @Test
  void readsAWildcardWhoseBoundNamesItsOwnClass() {
    boolean isJackson3 = server == Server.MVC || server == Server.WEBFLUX;
    String children = isJackson3 ? "[\"Folder\"]" : "[\"LinkedHashMap\"]";

    assertThat(postBothWays("/folder", FOLDER)).isEqualTo(children);
    assertThat(postBothWays("/folders", List.of(FOLDER))).isEqualTo(children);

    byte[] message = COMPACT_MAPPER.write(FOLDER);
    ByteArrayOutputStream frame = new ByteArrayOutputStream();
    frame.writeBytes(VarInt.encode(message.length));
    frame.writeBytes(message);
    assertThat(server.post("/generic/folders", COMPACT_STREAM, frame.toByteArray(), JSON).text())
        .isEqualTo(children);
  }

  @Test
  void readsATypeVariableAsItsControllerBindsIt() {
    assertThat(postBothWays("/inherited/entity", List.of(CIRCLE))).contains("Circle[radius=2]");
    assertThat(postBothWays("/inherited/envelope", Map.of("content", CIRCLE)))
        .contains("Circle[radius=2]");
  }

  @ParameterizedTest
  @ValueSource(strings = {"/flux", "/flux/entity", "/stream"})
  void writesAListOfAStreamsRecordsWithGeneratedCode(String path) {
    double before = generatedResponses();

    assertThat(server.get(path, COMPACT).tree()).isEqualTo(server.get("/items", JSON).jsonTree());
    // The body may reach the caller before it is counted.
    await().untilAsserted(() -> assertThat(generatedResponses()).isEqualTo(before + 1));
  }

  private double generatedResponses() {
    return server
        .bean(MeterRegistry.class)
        .counter("bin.bodies", "direction", "write", "form", "compact", "lane", "generated")
        .count();
  }

  private String postBothWays(String path, Object body) {
    String url = "/generic" + path;
    Answer json = server.post(url, JSON, JsonMapper.shared().writeValueAsBytes(body), JSON);
    Answer compact = server.post(url, COMPACT, COMPACT_MAPPER.write(body), JSON);

    assertThat(compact.text()).isEqualTo(json.text());
    return compact.text();
  }
}
