package io.binformat.spring.memory;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.binformat.BinException;
import io.binformat.BinMapper;
import io.binformat.Form;
import io.binformat.VarInt;
import io.binformat.spring.BinMediaTypes;
import io.binformat.spring.memory.SmallHeapServer.Row;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.boot.WebApplicationType;
import tools.jackson.databind.MappingIterator;
import tools.jackson.databind.json.JsonMapper;

/** What once filled a heap of 512 MB. The server ends at its first OutOfMemoryError. */
@ParameterizedClass
@EnumSource(names = {"SERVLET", "REACTIVE"})
record MemoryTest(WebApplicationType stack) {
  private static final String JSON = "application/json";
  private static final String COMPACT = BinMediaTypes.BIN_COMPACT_VALUE;
  private static final String STREAM = BinMediaTypes.BIN_STREAM_COMPACT_VALUE;
  private static final int AT_ONCE = 16;
  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private static final BinMapper READER = BinMapper.builder().form(Form.COMPACT).build();

  private static SmallHeapServer.Running server;

  @BeforeParameterizedClassInvocation
  static void start(WebApplicationType stack) throws IOException {
    server = SmallHeapServer.start(stack);
  }

  @AfterParameterizedClassInvocation
  static void stop() {
    server.close();
  }

  @Test
  void refusesRequestsThatStandForFarMoreThanTheirSize() throws Exception {
    byte[] uses = uses(16_000, "A".repeat(16_000));
    assertRefused("/set", STREAM, framed(uses));
    assertRefused("/echo", COMPACT, uses);
    assertRefused("/bytes", COMPACT, uses);
    assertRefused("/numbers", COMPACT, uses(50_000, "7".repeat(990)));
    assertRefused(
        "/list", STREAM, joined(Collections.nCopies(15, framed(uses(8_000, "A".repeat(8_000))))));
  }

  @Test
  void refusesStreamsThatWouldHoldManyShapes() throws Exception {
    List<byte[]> frames = new ArrayList<>();
    for (int frame = 0; frame < 250; frame++) {
      ByteArrayOutputStream names = new ByteArrayOutputStream();
      for (int name = 0; name < 1_000; name++) {
        names.writeBytes(("C" + Integer.toString(1_296 + name, 36)).getBytes(UTF_8));
      }
      byte[] absent = new byte[1_000];
      Arrays.fill(absent, (byte) 0xe3);
      byte[] start = {(byte) (frame == 0 ? 0x61 : 0x62), (byte) 0xf3};
      frames.add(framed(joined(List.of(start, framed(names.toByteArray()), absent))));
    }
    String path = "/upload/" + stack;
    assertThat(send(post(path, STREAM, joined(frames.subList(0, 30)))).body())
        .asString()
        .isEqualTo("30");
    // No more than is needed, since a server that refuses early may close before the rest is sent.
    assertRefused(path, STREAM, joined(frames.subList(0, 38)));
  }

  @Test
  void acceptsAsManyUsesAsOurWritersMake() throws Exception {
    byte[] uses = uses(100_000, "x".repeat(255));
    assertThat(send(post("/texts", COMPACT, uses)).body()).asString().isEqualTo("100000");
    assertThat(send(post("/list", COMPACT, uses)).body()).asString().isEqualTo("100000");
    assertThat(send(post("/set", COMPACT, uses)).body()).asString().isEqualTo("1");
  }

  @Test
  void servesAListThatIsLargerThanItsHeapCouldHold() throws Exception {
    HttpResponse<InputStream> response =
        HTTP.send(
            get(many(2_300_000), COMPACT + ", " + JSON + ";q=0.9"),
            HttpResponse.BodyHandlers.ofInputStream());
    assertThat(response.headers().firstValue("Content-Type")).contains(COMPACT);
    assertThat(response.body().transferTo(OutputStream.nullOutputStream()))
        .isGreaterThan(400_000_000);
  }

  @Test
  void fallsBackOnJsonWhereAListWouldHaveToBeGathered() throws Exception {
    HttpResponse<InputStream> response =
        HTTP.send(
            get(many(400_000), BinMediaTypes.BIN_VALUE + ", " + JSON + ";q=0.9"),
            HttpResponse.BodyHandlers.ofInputStream());
    assertThat(response.headers().firstValue("Content-Type")).contains(JSON);
    try (MappingIterator<Row> rows =
        JsonMapper.shared().readerFor(Row.class).readValues(response.body())) {
      long count = 0;
      for (; rows.hasNext(); count++) {
        assertThat(rows.next().id()).isEqualTo(count);
      }
      assertThat(count).isEqualTo(400_000);
    }
  }

  @Test
  void givesALengthOnlyToAListThatFitsOnePiece() throws Exception {
    for (int count : new int[] {0, 5_000, 20_000}) {
      HttpResponse<byte[]> response = send(get(many(count), COMPACT));
      assertThat(response.headers().firstValue("Content-Length").isPresent())
          .isEqualTo(count < 20_000);
      assertThat(READER.read(response.body(), Row[].class))
          .containsExactlyElementsOf(LongStream.range(0, count).mapToObj(Row::of).toList());
    }
  }

  @Test
  void leavesNothingThatPassesForWholeAfterAFailure() throws Exception {
    for (String path :
        stack == WebApplicationType.SERVLET
            ? List.of(many(20_000), "/lazy/20000")
            : List.of(many(20_000))) {
      assertThat(send(get(path + "?failAt=4000", COMPACT)).statusCode()).isEqualTo(500);

      HttpResponse<InputStream> response =
          HTTP.send(
              get(path + "?failAt=15000", COMPACT), HttpResponse.BodyHandlers.ofInputStream());
      ByteArrayOutputStream received = new ByteArrayOutputStream();
      try {
        response.body().transferTo(received);
      } catch (IOException brokenOff) {
        // A server may also drop the connection.
      }
      assertThat(response.statusCode()).isEqualTo(200);
      assertThatThrownBy(() -> READER.read(received.toByteArray(), Object.class))
          .isInstanceOf(BinException.Malformed.class);
    }
  }

  @Test
  void holdsLittleForStalledReaders() throws Exception {
    // WebFlux holds a single value whole in JSON too.
    String path = stack == WebApplicationType.SERVLET ? "/shared" : many(80_000);
    long before = heap();
    List<Socket> readers = new ArrayList<>();
    try {
      for (int i = 0; i < 40; i++) {
        Socket reader = new Socket();
        readers.add(reader);
        reader.setReceiveBufferSize(4_096);
        reader.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), server.port()));
        reader
            .getOutputStream()
            .write(
                "GET %s HTTP/1.1\r\nHost: localhost\r\nAccept: %s\r\n\r\n"
                    .formatted(path, COMPACT)
                    .getBytes(UTF_8));
        assertThat(reader.getInputStream().readNBytes(12)).asString().isEqualTo("HTTP/1.1 200");
      }
      long held = heap() - before;
      System.out.printf("%s: 40 stalled readers hold %d MB%n", stack, held / 1_000_000);
      assertThat(held).isLessThan(100_000_000);
    } finally {
      for (Socket reader : readers) {
        reader.close();
      }
    }
  }

  /** What JSON does not gather on this stack. */
  private String many(int count) {
    return (stack == WebApplicationType.SERVLET ? "/stream/" : "/flux/") + count;
  }

  private static void assertRefused(String path, String type, byte[] body) throws Exception {
    List<CompletableFuture<HttpResponse<String>>> answers =
        Stream.generate(
                () -> HTTP.sendAsync(post(path, type, body), HttpResponse.BodyHandlers.ofString()))
            .limit(AT_ONCE)
            .toList();
    assertThat(send(get("/stream/1", COMPACT)).statusCode()).as("another caller").isEqualTo(200);
    for (CompletableFuture<HttpResponse<String>> answer : answers) {
      assertThat(answer.get().statusCode()).as("%s: %s", path, answer.get().body()).isEqualTo(413);
      assertThat(answer.get().body()).contains("bin.server.max-expansion");
    }
  }

  private static long heap() throws Exception {
    return Long.parseLong(new String(send(get("/heap", JSON)).body(), UTF_8));
  }

  /** A list of so many uses of one remembered string. */
  private static byte[] uses(int count, String text) {
    byte[] references = new byte[count - 1];
    Arrays.fill(references, (byte) 0x80);
    return joined(
        List.of(
            new byte[] {0x61, (byte) 0xef},
            VarInt.encode(count),
            new byte[] {(byte) 0xec, (byte) 0xe9},
            framed(text.getBytes(UTF_8)),
            references));
  }

  private static byte[] framed(byte[] bytes) {
    return joined(List.of(VarInt.encode(bytes.length), bytes));
  }

  private static byte[] joined(List<byte[]> parts) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    parts.forEach(all::writeBytes);
    return all.toByteArray();
  }

  private static HttpRequest.Builder request(String path, String accept) {
    return HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + server.port() + path))
        .header("Accept", accept);
  }

  private static HttpRequest get(String path, String accept) {
    return request(path, accept).build();
  }

  private static HttpRequest post(String path, String type, byte[] body) {
    return request(path, JSON)
        .header("Content-Type", type)
        .POST(HttpRequest.BodyPublishers.ofByteArray(body))
        .build();
  }

  private static HttpResponse<byte[]> send(HttpRequest request) throws Exception {
    return HTTP.send(request, HttpResponse.BodyHandlers.ofByteArray());
  }
}
