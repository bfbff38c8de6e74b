package com.example.library;

import static com.example.library.Call.HAL;
import static com.example.library.Call.JSON;
import static com.example.library.Trees.COMPACT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertAll;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestInstance.Lifecycle;
import org.junit.jupiter.api.function.Executable;

/** Holds the application with the starter to the answers that it gives without. */
class LibraryTest {
  private static final String V1 = "application/vnd.library.v1+json";
  private static final String V2 = "application/vnd.library.v2+json";

  /** Callers who name no bin type. */
  private enum Caller {
    JSON_CLIENT(call -> call),
    COMPRESSING(call -> call.with("Accept-Encoding", "gzip")),
    CURL(call -> call.accepting("*/*")),
    WITHOUT_ACCEPT(call -> call.accepting(null)),
    ANY_APPLICATION_TYPE(call -> call.accepting("application/*")),
    BROWSER(call -> call.accepting("text/html, application/xml;q=0.9, */*;q=0.8")),
    XML_CLIENT(call -> call.accepting("application/xml"));

    @SuppressWarnings("ImmutableEnumChecker")
    final UnaryOperator<Call> change;

    Caller(UnaryOperator<Call> change) {
      this.change = change;
    }
  }

  private static final Map<Caller, List<Answer>> ORIGINAL = new LinkedHashMap<>();

  @BeforeAll
  static void recordTheOriginal() throws IOException {
    try (Library library = Library.withoutTheStarter()) {
      for (Caller caller : Caller.values()) {
        ORIGINAL.put(caller, library.session(caller.change));
      }
    }
    // Two applications that fail alike would prove nothing.
    compare(
        ORIGINAL.get(Caller.JSON_CLIENT),
        Caller.JSON_CLIENT,
        (call, answer, original) ->
            assertThat(answer.status()).as(answer.exactly()).isEqualTo(call.status()));
  }

  @Nested
  @TestInstance(Lifecycle.PER_CLASS)
  class WithoutTheProperty {
    private Library library;

    @BeforeAll
    void start() throws IOException {
      library = Library.withTheStarter("without-the-property", "--bin.client.prefer=true");
    }

    @AfterAll
    void stop() {
      library.close();
    }

    @Test
    void changesNothingForOtherCallers() {
      assertUnchanged(library, List.of());
    }

    @Test
    void failsNoCallThatAlsoAcceptsJson() {
      List<Answer> answers = library.session(call -> call.preferring(COMPACT));

      compare(answers, Caller.JSON_CLIENT, LibraryTest::assertSameMeaning);
      assertThat(answers).extracting(Answer::type).contains(COMPACT, JSON);
    }

    @Test
    void failsNoCallThatPrefersAnOlderFormat() {
      compare(
          library.session(call -> call.preferring("application/x-bin")),
          Caller.JSON_CLIENT,
          (call, answer, original) -> {
            assertThat(answer.status()).isEqualTo(original.status());
            if (!answer.type().equals("application/x-bin")) {
              assertSameMeaning(call, answer, original);
            }
          });
    }

    @Test
    void saysWhichPropertyWouldServeMore() {
      library.reset();

      assertThat(library.log()).contains("bin.server.json-endpoints");
    }
  }

  @Nested
  @TestInstance(Lifecycle.PER_CLASS)
  class WithTheProperty {
    private static final List<String> DOCUMENT = List.of("/v3/api-docs");

    private Library library;

    @BeforeAll
    void start() throws IOException {
      library =
          Library.withTheStarter(
              "with-the-property",
              "--bin.server.json-endpoints=true",
              "--bin.client.prefer=true",
              "--bin.openapi.enabled=true");
    }

    @AfterAll
    void stop() {
      library.close();
    }

    @Test
    void changesNothingForOtherCallers() {
      assertUnchanged(library, DOCUMENT);
    }

    @Test
    void servesEveryJsonBodyCompactToACallerWhoPrefersIt() {
      compare(
          library.session(call -> call.preferring(COMPACT)),
          Caller.JSON_CLIENT,
          (call, answer, original) -> {
            if (DOCUMENT.contains(call.path())) {
              assertThat(answer.type()).isEqualTo(original.type());
            } else if (call.path().equals("/hours") || original.status() >= 400) {
              // Ready-made text and errors stay JSON for a caller who accepts it.
              assertSameMeaning(call, answer, original);
              assertThat(answer.type()).isEqualTo(original.type());
            } else {
              assertCompact(call, answer, original);
            }
          });
    }

    @Test
    void readsAndServesEveryJsonBodyCompactForACallerWhoKnowsNothingElse() {
      compare(
          library.session(call -> call.onlyIn(COMPACT)),
          Caller.JSON_CLIENT,
          (call, answer, original) -> {
            if (DOCUMENT.contains(call.path())) {
              assertThat(answer.type()).isEqualTo(COMPACT);
              assertThat(answer.tree()).isEqualTo(library.send(call).tree());
            } else {
              assertCompact(call, answer, original);
            }
          });
    }

    @Test
    void compressesWhereJsonIsCompressed() {
      library.reset();
      for (Call call :
          List.of(Call.get("/books?size=60"), Call.get("/rest/books?size=60").accepting(HAL))) {
        Answer json = library.send(call.with("Accept-Encoding", "gzip"));
        Answer bin = library.send(call.with("Accept-Encoding", "gzip").accepting(COMPACT));

        assertThat(json.header("content-encoding")).isEqualTo("gzip");
        assertThat(bin.header("content-encoding")).as("%s", call).isEqualTo("gzip");
        assertCompact(call, bin, json);
      }
    }

    @Test
    void answersConditionalRequests() {
      library.reset();
      for (String path : List.of("/books/1", "/rest/books/1")) {
        Call call = Call.get(path).accepting(COMPACT);

        Answer again = library.send(call.with("If-None-Match", library.send(call).header("etag")));

        assertThat(again.status()).as(path).isEqualTo(304);
        assertThat(again.varies()).as(path).contains("accept");
      }
    }

    @Test
    void neverGuessesAVersion() {
      Call rules = Call.get("/rules");
      for (String version : List.of(V1, V2)) {
        Call call = rules.accepting(version);
        assertCompact(call, library.send(call.preferring(COMPACT)), library.send(call));
      }

      assertThat(library.send(rules.accepting(COMPACT)).status()).isEqualTo(406);
    }

    @Test
    void letsFeignReceiveAndSendBin() {
      library.reset();
      Answer viaJson = library.send(Call.send(200, "POST", "/relay/loans", Calls.LOAN));
      library.reset();
      Answer viaBin = library.send(Call.send(200, "POST", "/relay/loans-in-bin", Calls.LOAN));

      assertThat(viaBin.exactly()).isEqualTo(viaJson.exactly()).contains("Printed");
      // Two of its three calls get bin, and none of them sees that.
      double earlier = compactBodiesRead();
      assertThat(library.send(Call.get("/relay/types")).tree())
          .isEqualTo(List.of(JSON, JSON, JSON));
      assertThat(compactBodiesRead()).isEqualTo(earlier + 2);
    }

    private double compactBodiesRead() {
      Object meter =
          library
              .send(Call.get("/actuator/metrics/bin.bodies?tag=direction:read&tag=form:compact"))
              .tree();
      return Double.parseDouble(
          at(((List<?>) at(meter, "measurements")).get(0), "value").toString());
    }

    @Test
    void listsBinBesideJsonInTheOpenApiDocument() {
      Object document = library.send(Call.get("/v3/api-docs")).tree();

      assertListed(at(document, "paths", "/loans", "post", "requestBody", "content"));
      assertListed(responseContent(document, "/loans", "200"));
      assertListed(responseContent(document, "/authors", "200"));
      assertListed(responseContent(document, "/rest/books/{id}", "200"));
      assertThat(responseContent(document, "/rules", "200").toString()).doesNotContain("x-bin");
      assertThat(withoutBin(document))
          .isEqualTo(
              ORIGINAL
                  .get(Caller.JSON_CLIENT)
                  .get(Calls.ALL.indexOf(Call.get("/v3/api-docs")))
                  .tree());
    }

    private static void assertListed(Object content) {
      Object schema = at(content, COMPACT, "schema");
      Map<?, ?> others = (Map<?, ?>) withoutBin(content);

      assertThat(others.values())
          .anySatisfy(each -> assertThat(at(each, "schema")).isEqualTo(schema));
    }

    private static Object responseContent(Object document, String path, String status) {
      return at(document, "paths", path, "get", "responses", status, "content");
    }

    private static Object withoutBin(Object tree) {
      if (tree instanceof Map<?, ?> map) {
        map.keySet().removeAll(List.of(COMPACT, "application/x-bin"));
        map.values().forEach(WithTheProperty::withoutBin);
      }
      return tree;
    }

    @Test
    void listsTheHandlersInActuator() {
      Answer handlers = library.send(Call.get("/actuator/bin"));

      assertThat(handlers.status()).isEqualTo(200);
      assertThat(handlers.tree().toString()).contains("/loans", "compact");
    }
  }

  private static void assertUnchanged(Library library, List<String> butForPaths) {
    assertAll(
        ORIGINAL.keySet().stream()
            .map(
                caller ->
                    () ->
                        compare(
                            library.session(caller.change),
                            caller,
                            (call, answer, original) -> {
                              if (!butForPaths.contains(call.path())) {
                                assertThat(answer.exactly()).isEqualTo(original.exactly());
                              }
                            })));
  }

  private static void assertCompact(Call call, Answer answer, Answer original) {
    assertSameMeaning(call, answer, original);
    if (original.sent().length > 0) {
      assertThat(answer.type()).isEqualTo(COMPACT);
      assertThat(answer.varies()).contains("accept");
    }
  }

  private static void assertSameMeaning(Call call, Answer answer, Answer original) {
    assertThat(answer.status()).isEqualTo(original.status());
    assertThat(answer.tree()).isEqualTo(original.tree());
    for (String header : List.of("location", "x-total-count", "www-authenticate")) {
      assertThat(answer.header(header)).as(header).isEqualTo(original.header(header));
    }
  }

  private static Object at(Object tree, String... keys) {
    for (String key : keys) {
      Object child = ((Map<?, ?>) tree).get(key);
      assertThat(child).as("%s in %s", key, tree).isNotNull();
      tree = child;
    }
    return tree;
  }

  private interface Comparison {
    void check(Call call, Answer answer, Answer original);
  }

  /** Compares each answer of a session with the one that this caller got without the starter. */
  private static void compare(List<Answer> answers, Caller caller, Comparison comparison) {
    assertAll(
        IntStream.range(0, answers.size())
            .<Executable>mapToObj(
                i ->
                    () -> {
                      Call call = caller.change.apply(Calls.ALL.get(i));
                      try {
                        comparison.check(call, answers.get(i), ORIGINAL.get(caller).get(i));
                      } catch (AssertionError | RuntimeException e) {
                        String where = call.method() + " " + call.path() + " as " + caller;
                        throw new AssertionError(where + ": " + e.getMessage(), e);
                      }
                    }));
  }
}
