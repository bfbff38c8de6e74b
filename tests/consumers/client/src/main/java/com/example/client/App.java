package com.example.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.binformat.BinMapper;
import io.binformat.Form;
import io.binformat.spring.BinMediaTypes;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Map;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.expression.spel.standard.SpelExpressionParser;
import org.springframework.util.Assert;
import org.springframework.util.ClassUtils;
import org.springframework.web.client.RestClient;
import org.springframework.web.client.RestTemplate;
import org.springframework.web.reactive.function.client.WebClient;

/** Boot's three client builders with no web server, against a peer that uses only the core. */
@SpringBootApplication
public class App {
  private static final String JSON = "{\"name\":\"json\"}";
  private static final BinMapper COMPACT = BinMapper.builder().form(Form.COMPACT).build();

  record Format(String name) {}

  public static void main(String[] args) throws IOException {
    HttpServer peer =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    peer.createContext("/", App::answer);
    peer.start();
    try (ConfigurableApplicationContext context = SpringApplication.run(App.class, args)) {
      System.out.println("Checking");
      expect(false, ClassUtils.isPresent("jakarta.servlet.Servlet", null));
      check(context, "http://127.0.0.1:" + peer.getAddress().getPort());
      System.out.println("All checks passed");
    } finally {
      peer.stop(0);
    }
  }

  @SuppressWarnings("removal")
  private static void check(ConfigurableApplicationContext context, String url) {
    // The builder's package differs between Boot 3 and 4.
    RestTemplate template =
        new SpelExpressionParser()
            .parseExpression("build()")
            .getValue(context.getBean("restTemplateBuilder"), RestTemplate.class);
    RestClient restClient = context.getBean(RestClient.Builder.class).build();
    WebClient webClient = context.getBean(WebClient.Builder.class).build();

    Format bin = new Format("bin");
    expect(bin, template.getForObject(url, Format.class));
    expect(bin, restClient.get().uri(url).retrieve().body(Format.class));
    expect(bin, webClient.get().uri(url).retrieve().bodyToMono(Format.class).block());

    Map<String, String> map = Map.of("name", "bin");
    expect(map, template.getForObject(url, Map.class));
    expect(map, restClient.get().uri(url).retrieve().body(Map.class));
    expect(map, webClient.get().uri(url).retrieve().bodyToMono(Map.class).block());

    expect(JSON, template.getForObject(url, String.class));
    expect(JSON, restClient.get().uri(url).retrieve().body(String.class));
    expect(JSON, webClient.get().uri(url).retrieve().bodyToMono(String.class).block());
  }

  private static void answer(HttpExchange exchange) throws IOException {
    boolean isBin =
        String.valueOf(exchange.getRequestHeaders().getFirst("Accept"))
            .startsWith(BinMediaTypes.BIN_COMPACT_VALUE);
    byte[] body = isBin ? COMPACT.write(new Format("bin")) : JSON.getBytes(UTF_8);
    exchange
        .getResponseHeaders()
        .set("Content-Type", isBin ? BinMediaTypes.BIN_COMPACT_VALUE : "application/json");
    exchange.sendResponseHeaders(200, body.length);
    try (OutputStream out = exchange.getResponseBody()) {
      out.write(body);
    }
  }

  private static void expect(Object expected, Object actual) {
    Assert.state(expected.equals(actual), "Expected " + expected + " but found " + actual);
  }
}
