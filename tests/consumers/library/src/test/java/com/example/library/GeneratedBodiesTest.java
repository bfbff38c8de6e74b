package com.example.library;

import static com.example.library.Call.HAL;
import static com.example.library.Trees.COMPACT;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.util.ClassUtils;

/** How much of a real application runs on generated code, by the metric {@code bin.bodies}. */
class GeneratedBodiesTest {
  private static final String METRIC = "/actuator/metrics/bin.bodies";

  private record Kind(String direction, String lane) {}

  private static Library library;

  @BeforeAll
  static void start() throws IOException {
    library =
        Library.withTheStarter(
            "generated-bodies", "--bin.server.json-endpoints=true", "--bin.client.prefer=true");
  }

  @AfterAll
  static void stop() {
    library.close();
  }

  @Test
  void theMapperHasTheJsonNullableAndJaxbModules() {
    Call call = Call.get("/members/me");
    for (Call each : List.of(call, call.accepting(COMPACT))) {
      assertThat(library.send(each).tree())
          .isEqualTo(Map.of("full_name", "Ada", "email", "ada@example.com"));
    }
  }

  /** A body that the application itself handles as JSON text is never mapped, by either lane. */
  @Test
  void nineInTenMappedBodiesAreGenerated() {
    library.reset();
    int all = 0;
    int generated = 0;
    List<String> texts = new ArrayList<>();
    List<String> rest = new ArrayList<>();
    for (Call call : Calls.ALL) {
      List<Kind> bodies = bodiesOf(call);
      // That route succeeds, but the metric cannot tell its body from the 404 that it relays.
      if (call.status() >= 300 || call.path().equals("/relay/missing")) {
        continue;
      }
      if (HAL.equals(call.headers().get("Accept"))) {
        assertThat(bodies).as("the bodies counted for %s", call).isNotEmpty();
      }
      for (Kind body : bodies) {
        all++;
        if (body.lane().equals("text")) {
          texts.add(call.method() + " " + call.path());
        }
        if (body.lane().equals("generated")) {
          generated++;
        } else {
          rest.add(
              "  %s %s: %s, %s"
                  .formatted(call.method(), call.path(), body.direction(), body.lane()));
        }
      }
    }
    String report =
        "%s of %s successful bodies are generated. The rest:%n%s"
            .formatted(generated, all, String.join(System.lineSeparator(), rest));
    System.out.println(report);

    assertThat(texts)
        .containsExactlyInAnyOrder(
            "GET /hours",
            "GET /v3/api-docs",
            "POST /rest/authors",
            "POST /rest/books",
            "PUT /rest/books/4",
            "PATCH /rest/books/5");
    // Boot 3's library has Hibernate's module, which wraps the serializer of each list and map. A
    // loan is mostly a map.
    boolean wrapsMaps =
        ClassUtils.isPresent("com.fasterxml.jackson.datatype.hibernate6.Hibernate6Module", null);
    long loans =
        wrapsMaps
            ? rest.stream().filter(it -> it.matches(".*/loans.*: write, jackson")).count()
            : 0;
    assertThat((double) generated / (all - texts.size() - loans))
        .as("%s%n", report)
        .isGreaterThanOrEqualTo(0.9);
  }

  /** Makes a call in the compact form. Its bodies include those of the calls that it makes. */
  private static List<Kind> bodiesOf(Call call) {
    Map<Kind, Integer> before = counts();
    Answer answer = library.send(call.onlyIn(COMPACT));
    assertThat(answer.status()).as("%s", call).isEqualTo(call.status());
    List<Kind> bodies = new ArrayList<>();
    counts()
        .forEach(
            (kind, count) ->
                bodies.addAll(Collections.nCopies(count - before.getOrDefault(kind, 0), kind)));
    return bodies;
  }

  /** It asks for JSON, which the metric does not count. */
  private static Map<Kind, Integer> counts() {
    Map<Kind, Integer> counts = new LinkedHashMap<>();
    for (String direction : List.of("read", "write")) {
      String path = METRIC + "?tag=direction:" + direction;
      for (String lane : lanes(path)) {
        Map<?, ?> count = entries(path + "&tag=lane:" + lane, "measurements").get(0);
        counts.put(
            new Kind(direction, lane),
            new BigDecimal(count.get("value").toString()).intValueExact());
      }
    }
    return counts;
  }

  private static List<String> lanes(String path) {
    return entries(path, "availableTags").stream()
        .filter(tag -> tag.get("tag").equals("lane"))
        .flatMap(tag -> ((List<?>) tag.get("values")).stream().map(String::valueOf))
        .toList();
  }

  /** A counter is not found until it has counted something. */
  private static List<Map<?, ?>> entries(String path, String key) {
    Answer answer = library.send(Call.get(path));
    if (answer.status() == 404) {
      return List.of();
    }
    List<?> entries = (List<?>) ((Map<?, ?>) answer.tree()).get(key);
    return entries.stream().<Map<?, ?>>map(entry -> (Map<?, ?>) entry).toList();
  }
}
