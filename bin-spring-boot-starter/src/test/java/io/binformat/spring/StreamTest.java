package io.binformat.spring;

import static io.binformat.spring.Answer.BIN;
import static io.binformat.spring.Answer.JSON;
import static io.binformat.spring.Answer.PLAIN;
import static io.binformat.spring.Answer.PLAIN_MAPPER;
import static io.binformat.spring.Answer.STREAM;
import static io.binformat.spring.Dtos.CARD;
import static io.binformat.spring.Dtos.ITEMS;
import static io.binformat.spring.Dtos.PEN;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.binformat.Bin;
import io.binformat.TypeRef;
import io.binformat.VarInt;
import io.binformat.spring.Dtos.Item;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.web.reactive.function.client.WebClient;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Sinks;
import reactor.test.StepVerifier;

/** Many values, on real sockets. */
@ParameterizedClass
@EnumSource(names = {"MVC", "WEBFLUX"})
@Timeout(60)
class StreamTest {
  private static final TypeRef<List<Item>> LIST = new TypeRef<>() {};

  private final Server server;
  private final SharedController controller;

  StreamTest(Server server) {
    this.server = server;
    this.controller = server.bean(SharedController.class);
    controller.live = Sinks.many().unicast().onBackpressureBuffer();
    controller.cancelled.drainPermits();
    controller.received.drainPermits();
  }

  @ParameterizedTest
  @ValueSource(strings = {"/flux", "/flux/entity", "/stream", "/items"})
  void sendsOneListOrOneFrameForEachElement(String path) {
    assertThat(server.get(path, BIN).bin(LIST)).isEqualTo(ITEMS);
    assertThat(server.get(path, PLAIN).bytes()).isEqualTo(PLAIN_MAPPER.write(ITEMS, LIST));

    Answer stream = server.get(path, STREAM);
    assertThat(stream.status()).isEqualTo(path.endsWith("entity") ? 202 : 200);
    assertThat(stream.type()).isEqualTo(STREAM);
    assertThat(stream.bytes()).isEqualTo(Answer.framed(ITEMS.toArray()));
  }

  @Test
  void framesThePlainForm() {
    Answer answer = server.get("/flux?count=1", STREAM + ";form=plain");
    assertThat(answer.type()).isEqualTo(STREAM + ";form=plain");
    assertThat(answer.bytes()).containsExactly(7, 1, 1, 2, 3, 'p', 'e', 'n');
  }

  @Test
  void sendsNoElementsAsAnEmptyListOrAnEmptyStream() {
    assertThat(server.get("/flux?count=0", BIN).bin(LIST)).isEmpty();
    Answer stream = server.get("/flux?count=0", STREAM);
    assertThat(stream.type()).isEqualTo(STREAM);
    assertThat(stream.bytes()).isEmpty();
  }

  @Test
  void neverSendsTextRawUnderOurLabel() {
    assertThat(server.get("/flux/text", BIN).bin(new TypeRef<List<String>>() {}))
        .containsExactly("a", "b");
    assertThat(server.get("/flux/text", STREAM).bytes()).isEqualTo(Answer.framed("a", "b"));
    assertThat(server.get("/flux/text", "*/*, " + BIN + ";q=0.1").type()).doesNotContain("bin");
  }

  @Test
  void flushesEachElementAsItComes() throws IOException {
    controller.live.tryEmitNext(ITEMS.get(0)).orThrow();
    try (InputStream body = server.open("/live", STREAM).body()) {
      assertThat(Answer.nextElement(body, Item.class)).isEqualTo(ITEMS.get(0));
      controller.live.tryEmitNext(ITEMS.get(1)).orThrow();
      assertThat(Answer.nextElement(body, Item.class)).isEqualTo(ITEMS.get(1));
      controller.live.tryEmitComplete().orThrow();
      assertThat(body.read()).isEqualTo(-1);
    }
  }

  @Test
  void holdsTheSourceBackForASlowCallerAndCancelsItWhenTheCallerLeaves() throws Exception {
    controller.produced.set(0);
    try (InputStream body = server.open("/endless", STREAM).body()) {
      assertThat(Answer.nextElement(body, Item.class).name()).hasSize(10_000);
      AtomicLong before = new AtomicLong(-1);
      await()
          .pollInterval(Duration.ofMillis(300))
          .until(() -> before.getAndSet(controller.produced.get()) == controller.produced.get());
      assertThat(controller.produced.get())
          .as("elements that fit in the socket's buffers")
          .isLessThan(5_000);
    }
    controller.cancelled.acquire();
  }

  @Test
  void refusesToGatherAnEndlessStreamIntoOneList() throws InterruptedException {
    Answer answer = server.get("/stream/endless", BIN);
    assertThat(answer.status()).isEqualTo(406);
    assertThat(answer.detail()).contains("bin.limits.max-message-bytes", STREAM);
    controller.cancelled.acquire();
  }

  @Test
  void breaksAStreamOffWhenItsSourceFails() {
    assertBrokenOffAfter(() -> controller.live.tryEmitError(new ArithmeticException()).orThrow());
  }

  @Test
  void breaksAStreamOffAtADeclinedElement() {
    assertBrokenOffAfter(() -> controller.live.tryEmitNext(CARD).orThrow());
  }

  private void assertBrokenOffAfter(Runnable failure) {
    controller.live.tryEmitNext(PEN).orThrow();
    StepVerifier.create(elements(server, "/live"))
        .expectNext(PEN)
        .then(failure)
        .expectErrorSatisfies(e -> assertThat(e).hasMessageContaining("the sender failed"))
        .verify();
  }

  @Test
  void leavesAFailureBeforeTheFirstElementToTheApplication() {
    controller.live.tryEmitError(new ArithmeticException()).orThrow();
    Answer answer = server.get("/live", STREAM);
    assertThat(answer.status()).isEqualTo(418);
    assertThat(answer.bytes()).isEmpty();
  }

  @Test
  void readsEachElementOfARequestAsItComes() throws Exception {
    byte[] frame = Answer.framed(PEN);
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), server.port())) {
      OutputStream out = socket.getOutputStream();
      String head =
          "POST /count HTTP/1.1\r\nHost: test\r\nConnection: close\r\nContent-Type: %s\r\nContent-Length: %s\r\n\r\n";
      out.write(head.formatted(STREAM, 3 * frame.length).getBytes(UTF_8));
      for (int i = 0; i < 3; i++) {
        out.write(frame);
        controller.received.acquire();
      }
      assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
          .startsWith("HTTP/1.1 200")
          .contains("\r\n3");
    }
  }

  @Test
  void limitsEachElementOfARequestAndNotTheWhole() {
    Object[] large = Collections.nCopies(10, new Item(1, "x".repeat(40_000))).toArray();
    assertThat(server.post("/count", STREAM, Answer.framed(large), JSON).text()).isEqualTo("10");

    Answer answer = server.post("/count", STREAM, VarInt.encode(1 << 30), JSON);
    assertThat(answer.status()).isEqualTo(413);
    assertThat(answer.detail())
        .contains("1073741824 bytes", server.isMvc() ? "max-message-bytes" : "max-in-memory-size");
  }

  @Test
  void refusesARequestThatIsCutInsideAnElement() {
    byte[] body = Answer.framed(PEN, PEN);
    Answer answer = server.post("/count", STREAM, Arrays.copyOf(body, body.length - 1), JSON);
    assertThat(answer.status()).isEqualTo(400);
    assertThat(answer.detail()).contains("The stream ends after", "$[1]");
  }

  @Test
  void readsAListAsElementsAndElementsAsAList() {
    assertThat(server.post("/count", BIN, Bin.marshalDescribed(ITEMS), JSON).text()).isEqualTo("3");
    assertThat(server.post("/inherited", STREAM, Answer.framed(ITEMS.toArray()), BIN).bin(LIST))
        .isEqualTo(ITEMS);
    assertThat(server.post("/item", STREAM, Answer.framed(PEN), BIN).bin(Item.class))
        .isEqualTo(PEN);
    assertThat(server.post("/item", STREAM, Answer.framed(PEN, PEN), BIN).detail())
        .contains("has 2 values");
  }

  static Flux<Item> elements(Server server, String path) {
    WebClient client = WebClient.builder().apply(BinWebClients.create()::configure).build();
    return client
        .get()
        .uri(server.url(path))
        .accept(BinMediaTypes.BIN_STREAM)
        .retrieve()
        .bodyToFlux(Item.class);
  }
}
