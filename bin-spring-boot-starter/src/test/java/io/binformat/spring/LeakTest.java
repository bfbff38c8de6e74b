package io.binformat.spring;

import static io.binformat.spring.Answer.BIN;
import static io.binformat.spring.Answer.JSON;
import static io.binformat.spring.Answer.STREAM;
import static io.binformat.spring.Dtos.CARD;
import static io.binformat.spring.Dtos.PEN;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.binformat.spring.Dtos.Envelope;
import io.binformat.spring.Dtos.Item;
import io.netty.buffer.PooledByteBufAllocator;
import io.netty.util.ResourceLeakDetector;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.springframework.core.codec.DecodingException;
import org.springframework.http.MediaType;
import org.springframework.web.reactive.function.client.WebClient;
import reactor.core.publisher.Sinks;
import reactor.test.StepVerifier;

/** Netty's leak detection at paranoid, on both ends of real connections that end badly. */
@Timeout(60)
class LeakTest {
  private static final Server SERVER = Server.WEBFLUX;

  private final ResourceLeakDetector.Level levelBefore = ResourceLeakDetector.getLevel();
  private final SharedController controller = SERVER.bean(SharedController.class);
  private final WebClient client =
      WebClient.builder().baseUrl(SERVER.url("")).apply(BinWebClients.create()::configure).build();

  @BeforeEach
  void beParanoid() {
    ResourceLeakDetector.setLevel(ResourceLeakDetector.Level.PARANOID);
    leaksSoFar();
  }

  @AfterEach
  void nothingHasLeaked() {
    try {
      assertThat(leaksSoFar()).isEmpty();
    } finally {
      ResourceLeakDetector.setLevel(levelBefore);
    }
  }

  /**
   * Leaks a buffer on purpose and waits for its report, by when any earlier leak is reported too.
   */
  private static List<String> leaksSoFar() {
    String canary = "canary " + UUID.randomUUID();
    PooledByteBufAllocator.DEFAULT.buffer(1).touch(canary);
    await()
        .until(
            () -> {
              System.gc();
              PooledByteBufAllocator.DEFAULT.buffer(1).release();
              return LeakRecorder.REPORTS.removeIf(report -> report.contains(canary));
            });
    List<String> leaks = List.copyOf(LeakRecorder.REPORTS);
    LeakRecorder.REPORTS.clear();
    return leaks;
  }

  @Test
  void aCallerWhoCancelsMidResponse() throws InterruptedException {
    for (MediaType type : List.of(BinMediaTypes.BIN_STREAM, BinMediaTypes.GOB)) {
      controller.cancelled.drainPermits();
      StepVerifier.create(
              client.get().uri("/endless").accept(type).retrieve().bodyToFlux(Item.class).take(5))
          .expectNextCount(5)
          .verifyComplete();
      controller.cancelled.acquire();
    }
  }

  @Test
  void aCallerWhoLeavesMidRequest() throws IOException {
    byte[] frames = Answer.framed(PEN, new Item(1, "x".repeat(20_000)));
    for (String type : List.of(BIN, STREAM)) {
      try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), SERVER.port())) {
        String head =
            "POST /count HTTP/1.1\r\nHost: test\r\nContent-Type: %s\r\nContent-Length: %s\r\n\r\n";
        socket.getOutputStream().write(head.formatted(type, frames.length).getBytes(UTF_8));
        socket.getOutputStream().write(frames, 0, frames.length / 2);
        socket.shutdownOutput();
        assertThat(socket.getInputStream().readAllBytes()).asString(UTF_8).doesNotContain("200 OK");
      }
    }
  }

  @Test
  void anElementThatFailsMidEncode() {
    controller.live = Sinks.many().unicast().onBackpressureBuffer();
    Stream.of(PEN, PEN, new Envelope<>(List.of(PEN, CARD)), PEN)
        .forEach(element -> controller.live.tryEmitNext(element).orThrow());
    StepVerifier.create(
            client
                .get()
                .uri("/live")
                .accept(BinMediaTypes.BIN_STREAM)
                .retrieve()
                .bodyToFlux(Item.class))
        .expectNext(PEN, PEN)
        .verifyError(DecodingException.class);
  }

  @Test
  void aRequestThatIsCorruptOrTooLarge() {
    assertThat(SERVER.post("/count", STREAM, new byte[30_000], JSON).status()).isEqualTo(400);
    assertThat(SERVER.post("/count", BIN, new byte[60_000], JSON).status()).isEqualTo(413);
  }
}
