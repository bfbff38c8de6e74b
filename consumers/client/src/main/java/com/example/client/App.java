package com.example.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.binformat.Bin;
import io.binformat.spring.BinMediaTypes;
import java.io.IOException;
import java.io.OutputStream;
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
  record Format(String name) {}

  public static void main(String[] args) throws IOException {
    HttpServer peer = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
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

    Map<String, String> json = Map.of("name", "json");
    expect(json, template.getForObject(url, Map.class));
    expect(json, restClient.get().uri(url).retrieve().body(Map.class));
    expect(json, webClient.get().uri(url).retrieve().bodyToMono(Map.class).block());
  }

  private static void answer(HttpExchange exchange) throws IOException {
    boolean isBin =
        String.valueOf(exchange.getRequestHeaders().getFirst("Accept"))
            .startsWith(BinMediaTypes.BIN_VALUE);
    byte[] body =
        isBin ? Bin.marshalDescribed(new Format("bin")) : "{\"name\":\"json\"}".getBytes(UTF_8);
    exchange
        .getResponseHeaders()
        .set("Content-Type", isBin ? BinMediaTypes.BIN_VALUE : "application/json");
    exchange.sendResponseHeaders(200, body.length);
    try (OutputStream out = exchange.getResponseBody()) {
      out.write(body);
    }
  }

  private static void expect(Object expected, Object actual) {
    Assert.state(expected.equals(actual), "Expected " + expected + " but found " + actual);
  }
}
