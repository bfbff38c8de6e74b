package com.example.rollout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.example.rollout.Instance.Stack;
import java.net.URI;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.core.ParameterizedTypeReference;
import org.springframework.web.client.RestClient;
import org.springframework.web.reactive.function.client.WebClient;
import reactor.core.publisher.Flux;

/** A client that prefers bin has no limits that JSON lacks, unless they are set. */
class LargeResponsesTest {
  private static final ParameterizedTypeReference<List<Map<String, Object>>> ROWS =
      new ParameterizedTypeReference<>() {};

  @ParameterizedTest
  @CsvSource({"450,100000", "1500000,1"})
  void readsWhatJsonReads(int count, int length) {
    URI url = Stack.MVC.added().url("/lines/" + count + "/" + length);

    assertThat(restClient(Stack.NONE.on()).get().uri(url).retrieve().body(ROWS)).hasSize(count);
    assertThatThrownBy(
            () ->
                restClient(Stack.NONE.added())
                    .get()
                    .uri(url)
                    .header("Accept", Instance.COMPACT)
                    .retrieve()
                    .body(ROWS))
        .hasStackTraceContaining("bin.limits.");
  }

  @Test
  void keepsToALimitThatIsSet() {
    Instance caller =
        Stack.NONE.with(
            Instance.Callers.class, "bin.client.prefer=true", "bin.limits.max-message-bytes=32MB");

    assertThatThrownBy(
            () ->
                restClient(caller)
                    .get()
                    .uri(Stack.MVC.added().url("/lines/450/100000"))
                    .retrieve()
                    .body(ROWS))
        .hasStackTraceContaining("bin.limits.max-message-bytes");
  }

  @ParameterizedTest
  @MethodSource("com.example.rollout.Instance$Stack#servers")
  void streamsALargeListOfTheHandlersOwnClass(Stack stack) {
    WebClient client = Stack.NONE.on().bean(WebClient.Builder.class).build();

    Flux<Orders.Line> lines =
        client
            .get()
            .uri(stack.added().url("/lines/450/100000"))
            .retrieve()
            .bodyToFlux(Orders.Line.class);

    assertThat(lines.count().block()).isEqualTo(450);
  }

  private static RestClient restClient(Instance caller) {
    return caller.bean(RestClient.Builder.class).build();
  }
}
