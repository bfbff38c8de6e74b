package io.binformat.spring;

import static io.binformat.spring.Answer.BIN;
import static io.binformat.spring.Answer.BIN_THEN_JSON;
import static io.binformat.spring.Answer.STREAM;
import static io.binformat.spring.Dtos.ITEMS;
import static io.binformat.spring.Dtos.PEN;
import static org.assertj.core.api.Assertions.assertThat;

import io.binformat.spring.Dtos.Item;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.springframework.http.MediaType;
import org.springframework.web.servlet.mvc.method.annotation.ResponseBodyEmitter;
import reactor.test.StepVerifier;

/** The ways of streaming that only one of the stacks has. */
@Timeout(60)
class StackSpecificStreamTest {
  private final Server mvc = Server.MVC;

  @Test
  void streamsAFluxThatItsSignatureHides() {
    assertThat(mvc.get("/flux/hidden", STREAM).bytes()).isEqualTo(Answer.framed(ITEMS.toArray()));
  }

  @Test
  void streamsAnEmitterWhateverTypeItsElementsAreSentWith() throws IOException {
    try (InputStream body = mvc.open("/emitter", STREAM).body()) {
      ResponseBodyEmitter emitter = mvc.bean(MvcController.class).emitter;
      assertThat(Answer.nextElement(body, Item.class)).isEqualTo(ITEMS.get(0));
      emitter.send(ITEMS.get(1), MediaType.APPLICATION_JSON);
      assertThat(Answer.nextElement(body, Item.class)).isEqualTo(ITEMS.get(1));
      emitter.complete();
      assertThat(body.read()).isEqualTo(-1);
    }
    assertThat(mvc.get("/emitter/done", BIN).detail()).contains("ask for " + STREAM);
    assertThat(mvc.get("/emitter/done", BIN_THEN_JSON).text())
        .isEqualTo("{\"id\":1,\"name\":\"pen\"}");
  }

  @Test
  void breaksAJavaStreamOffWhenItFails() {
    StepVerifier.create(StreamTest.elements(mvc, "/stream/failing"))
        .expectNext(PEN)
        .expectErrorSatisfies(e -> assertThat(e).hasMessageContaining("the sender failed"))
        .verify();
  }

  @Test
  void webFluxCancelsTheSourceOfAHeadRequest() throws InterruptedException {
    Semaphore cancelled = Server.WEBFLUX.bean(SharedController.class).cancelled;
    cancelled.drainPermits();
    assertThat(Server.WEBFLUX.head("/endless", STREAM)).isEqualTo(200);
    cancelled.acquire();
  }
}
