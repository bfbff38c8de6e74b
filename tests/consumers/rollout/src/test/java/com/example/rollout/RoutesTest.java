package com.example.rollout;

import static com.example.rollout.Instance.COMPACT;
import static com.example.rollout.Instance.JSON;
import static com.example.rollout.Instance.header;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.example.rollout.Instance.Stack;
import java.io.ByteArrayOutputStream;
import java.lang.reflect.Method;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.web.client.RestClient;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** What a server does with callers who name bin. */
class RoutesTest {
  @ParameterizedTest
  @MethodSource("com.example.rollout.Instance$Stack#servers")
  void keepsExcludedPathsOnJson(Stack stack) {
    Instance server = stack.on();
    byte[] compact = server.get("/order", "Accept", COMPACT).body();
    server.bean(Orders.class).seen.clear();

    for (String path :
        List.of("/masked/order", "/masked/conflict", "/masked/nowhere", "/%6dasked/order")) {
      for (String accept :
          List.of(COMPACT, COMPACT + ", " + JSON + ";q=0.5", "APPLICATION/X-BIN")) {
        assertThat(header(server.get(path, "Accept", accept), "Content-Type"))
            .as(path)
            .contains("json");
      }
    }
    assertThat(header(server.get("/masked/order", "Accept", JSON), "Vary")).isEmpty();
    assertThat(server.post("/masked/orders", compact, "Content-Type", COMPACT).statusCode())
        .isEqualTo(415);
    assertThat(server.bean(Orders.class).seen).isEmpty();
    assertThat(server.post("/orders", compact, "Content-Type", COMPACT).statusCode())
        .isEqualTo(201);
  }

  @Test
  void keepsAForwardToAnExcludedPathOnJson() {
    assertThat(header(Stack.MVC.on().get("/forwarded", "Accept", COMPACT), "Content-Type"))
        .startsWith(JSON);
  }

  @ParameterizedTest
  @MethodSource("com.example.rollout.Instance$Stack#servers")
  void refusesABinPartOnAnExcludedPath(Stack stack) {
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    body.writeBytes(
        ("--edge\r\nContent-Disposition: form-data; name=order\r\nContent-Type: "
                + COMPACT
                + "\r\n\r\n")
            .getBytes(UTF_8));
    body.writeBytes(stack.on().get("/order", "Accept", COMPACT).body());
    body.writeBytes("\r\n--edge--\r\n".getBytes(UTF_8));
    Function<String, Integer> status =
        path ->
            stack
                .on()
                .post(path, body.toByteArray(), "Content-Type", "multipart/form-data;boundary=edge")
                .statusCode();

    assertThat(Stream.of("/parts", "/masked/parts").map(status)).containsExactly(200, 415);
  }

  @Test
  void namesAnExcludedPathThatIsNoPattern() {
    assertThatThrownBy(
            () -> Stack.MVC.with(ServletService.class, "bin.server.exclude-paths=/a/{id"))
        .hasStackTraceContaining("bin.server.exclude-paths has '/a/{id'");
  }

  @ParameterizedTest
  @MethodSource("com.example.rollout.Instance$Stack#servers")
  void servesARangeOfAResource(Stack stack) {
    var part = stack.added().get("/file", "Accept", "application/x-bin", "Range", "bytes=2-3");

    assertThat(part.statusCode()).isEqualTo(206);
    assertThat(part.body()).containsExactly(2, 3);
  }

  @ParameterizedTest
  @MethodSource("com.example.rollout.Instance$Stack#servers")
  void letsTheMoreSpecificRangeWin(Stack stack) {
    Function<String, String> served =
        accept -> header(stack.added().get("/order", "Accept", accept), "Content-Type");

    assertThat(served.apply("application/x-bin, application/x-bin;form=described;q=0"))
        .isEqualTo(COMPACT);
    assertThat(served.apply("application/x-bin;q=0, " + COMPACT)).isEqualTo(COMPACT);
    assertThat(served.apply("application/x-bin, " + COMPACT + ";q=0"))
        .isEqualTo("application/x-bin");
  }

  @Test
  void asksAConfigurerForItsExecutorOnce() {
    ServletService service = Stack.MVC.added().bean(ServletService.class);
    int earlierTasks = service.tasksRun.get();

    var stream = Stack.MVC.added().get("/many", "Accept", "application/x-bin-stream;form=compact");

    assertThat(header(stream, "Content-Type")).startsWith("application/x-bin-stream");
    assertThat(service.tasksRun).hasValueGreaterThan(earlierTasks);
    assertThat(service.executorsMade).hasValue(1);
  }

  @ParameterizedTest
  @MethodSource("com.example.rollout.Instance$Stack#servers")
  void servesAHandlerThatIsRegisteredLater(Stack stack) throws NoSuchMethodException {
    Instance server = stack.on();
    assertThat(server.get("/json-only", "Accept", COMPACT).statusCode()).isEqualTo(200);
    Object mapping = server.context().getBean("requestMappingHandlerMapping");
    Method method = Orders.class.getDeclaredMethod("jsonOnly");
    if (mapping instanceof RequestMappingHandlerMapping mvc) {
      mvc.registerMapping(
          RequestMappingInfo.paths("/late")
              .produces(JSON)
              .options(mvc.getBuilderConfiguration())
              .build(),
          server.bean(Orders.class),
          method);
    } else {
      ((org.springframework.web.reactive.result.method.annotation.RequestMappingHandlerMapping)
              mapping)
          .registerMapping(
              org.springframework.web.reactive.result.method.RequestMappingInfo.paths("/late")
                  .produces(JSON)
                  .build(),
              server.bean(Orders.class),
              method);
    }

    assertThat(server.get("/late", "Accept", COMPACT).body())
        .isEqualTo(server.get("/order", "Accept", COMPACT).body());
  }

  @ParameterizedTest
  @MethodSource("com.example.rollout.Instance$Stack#servers")
  @ExtendWith(OutputCaptureExtension.class)
  void saysNothingOfFormsThatAreNotInUse(Stack stack, CapturedOutput log) {
    byte[] json = "{\"amount\":\"EUR 5\"}".getBytes(UTF_8);
    var refusal = stack.added().post("/price", json, "Content-Type", COMPACT, "Accept", JSON);
    Price price =
        Stack.NONE
            .on()
            .bean(RestClient.Builder.class)
            .build()
            .post()
            .uri(stack.added().url("/price"))
            .body(new Price(5))
            .retrieve()
            .body(Price.class);

    assertThat(refusal.statusCode()).isEqualTo(400);
    assertThat(new String(refusal.body(), UTF_8)).contains("Expected the compact form");
    assertThat(price).isEqualTo(new Price(5));
    assertThat(log).doesNotContain("BinCodec", "Declined");
  }
}
