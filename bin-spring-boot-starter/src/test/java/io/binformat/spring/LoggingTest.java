package io.binformat.spring;

import static io.binformat.spring.BinMediaTypes.BIN_COMPACT;
import static io.binformat.spring.BinMediaTypes.BIN_COMPACT_VALUE;
import static io.binformat.spring.BinMediaTypes.BIN_STREAM_COMPACT;
import static io.binformat.spring.Dtos.SECRET;
import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.http.MediaType.APPLICATION_JSON;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.post;
import static org.springframework.test.web.servlet.setup.MockMvcBuilders.webAppContextSetup;

import io.binformat.jackson.CompactMapper;
import io.binformat.jackson.CompactText;
import jakarta.servlet.Filter;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.boot.webmvc.test.autoconfigure.WebMvcTest;
import org.springframework.http.MediaType;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.test.context.ContextConfiguration;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.context.WebApplicationContext;
import org.zalando.logbook.Logbook;
import org.zalando.logbook.core.DefaultHttpLogFormatter;
import org.zalando.logbook.core.DefaultSink;
import org.zalando.logbook.core.StreamHttpLogWriter;
import org.zalando.logbook.servlet.LogbookFilter;
import tools.jackson.databind.json.JsonMapper;

/** The filter and the Logbook strategy of docs/logging.md. */
@WebMvcTest(properties = "logging.level.io.binformat.spring.BodyLogFilter=info")
@ContextConfiguration(classes = LoggingTest.Logins.class)
@ExtendWith(OutputCaptureExtension.class)
class LoggingTest {
  record Login(String name, String password) {}

  @RestController
  static class Logins {
    @PostMapping("/logins")
    List<Login> echo(@RequestBody List<Login> logins) {
      return logins;
    }
  }

  private static final CompactMapper COMPACT = new CompactMapper();
  private static final Login ZOE = new Login("Zoë", "a\"\\" + SECRET);
  private static final byte[] BODY = COMPACT.writeValueAsBytes(List.of(ZOE));
  private static final String MASKED = "[{\"name\":\"Zoë\",\"password\":\"***\"}]";

  @Autowired WebApplicationContext context;

  private final ByteArrayOutputStream logbookOutput = new ByteArrayOutputStream();

  private MockHttpServletResponse send(Filter filter, MediaType type, byte[] body, MediaType accept)
      throws Exception {
    return webAppContextSetup(context)
        .addFilters(filter)
        .build()
        .perform(post("/logins").contentType(type).accept(accept).content(body))
        .andReturn()
        .getResponse();
  }

  @Test
  void printsABody() {
    byte[] body = BODY;
    String line = "Received " + CompactText.of(body, 2_000);
    assertThat(line).isEqualTo("Received " + JsonMapper.shared().writeValueAsString(List.of(ZOE)));
  }

  @Test
  void masksAFieldInBothFormats(CapturedOutput log) throws Exception {
    byte[] json = JsonMapper.shared().writeValueAsBytes(List.of(ZOE));
    var response = send(new BodyLogFilter(), BIN_COMPACT, BODY, APPLICATION_JSON);
    assertThat(response.getContentAsByteArray()).isEqualTo(json);
    send(new BodyLogFilter(), APPLICATION_JSON, json, APPLICATION_JSON);
    assertThat(log.getOut().lines().filter(line -> line.contains("POST /logins")))
        .hasSize(2)
        .allSatisfy(line -> assertThat(line).endsWith("\",\"password\":\"***\"}]"));
    assertThat(log).doesNotContain(SECRET);
  }

  @Test
  void logsTheStartOfALargeBody(CapturedOutput log) throws Exception {
    byte[] large = COMPACT.writeValueAsBytes(Collections.nCopies(5_000, ZOE));
    assertThat(send(new BodyLogFilter(), BIN_COMPACT, large, BIN_COMPACT).getStatus())
        .isEqualTo(200);
    assertThat(log).contains("***\"},{", "[The text is longer than 2000").doesNotContain(SECRET);
  }

  @Test
  void masksAPasswordWhereverItIsCut() {
    for (int byteCount = 1; byteCount < BODY.length; byteCount++) {
      assertThat(BodyLogFilter.show(Arrays.copyOf(BODY, byteCount), BIN_COMPACT_VALUE))
          .contains("[The message is cut")
          .doesNotContain("\"a", "hun");
    }
    assertThat(BodyLogFilter.mask("{\"password\":\"a\\")).isEqualTo("{\"password\":\"***\"");
  }

  private Filter logbook() {
    var output = new PrintStream(logbookOutput, true, StandardCharsets.UTF_8);
    return new LogbookFilter(
        Logbook.builder()
            .strategy(new CompactLogbookStrategy())
            .bodyFilter(
                (type, body) -> "application/json".equals(type) ? BodyLogFilter.mask(body) : body)
            .sink(new DefaultSink(new DefaultHttpLogFormatter(), new StreamHttpLogWriter(output)))
            .build());
  }

  private List<String> logbookLines() {
    return logbookOutput.toString(StandardCharsets.UTF_8).lines().toList();
  }

  @Test
  void appliesLogbooksFiltersForJson() throws Exception {
    var response = send(logbook(), BIN_COMPACT, BODY, BIN_COMPACT);
    assertThat(COMPACT.readValue(response.getContentAsByteArray(), Login[].class))
        .containsExactly(ZOE);
    send(
        logbook(),
        APPLICATION_JSON,
        JsonMapper.shared().writeValueAsBytes(List.of(ZOE)),
        BIN_STREAM_COMPACT);
    assertThat(logbookLines()).filteredOn(MASKED::equals).hasSize(4);
    assertThat(logbookLines()).contains("Content-Type: " + BIN_COMPACT_VALUE);
  }

  @Test
  void givesLogbookOnlyTheProblemOfACutBody() throws Exception {
    byte[] cut = Arrays.copyOf(BODY, BODY.length - 1);
    assertThat(send(logbook(), BIN_COMPACT, cut, BIN_COMPACT).getStatus()).isEqualTo(400);
    assertThat(logbookLines())
        .anyMatch(line -> line.startsWith("<The message is cut"))
        .noneMatch(line -> line.contains("hun"));
  }
}
