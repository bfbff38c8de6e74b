package io.binformat.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonIdentityInfo;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.ObjectIdGenerators;
import io.binformat.BinException;
import io.binformat.TypeRef;
import io.binformat.gob.GobMapper;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.reactor.netty.NettyReactiveWebServerFactory;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.core.ParameterizedTypeReference;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.client.RestClient;
import org.springframework.web.client.RestClientException;
import reactor.core.publisher.Flux;
import tools.jackson.databind.json.JsonMapper;

/** Long lists, and lists whose elements refer to each other, on servers with the default limits. */
@ParameterizedClass
@EnumSource(names = {"SERVLET", "REACTIVE"})
record ManyValuesTest(WebApplicationType stack) {
  private static final int MANY = 20_000;

  private static ConfigurableApplicationContext context;
  private static RestClient client;

  @JsonIdentityInfo(generator = ObjectIdGenerators.IntSequenceGenerator.class)
  static class Customer {
    public String name = "Ada";
  }

  static class Order {
    public Customer customer;
  }

  record Row(int id, String text) {
    @Override
    public String text() {
      if (id < 0) {
        throw new NoClassDefFoundError("no text");
      }
      return text;
    }
  }

  sealed interface Payment {}

  record Cash(int cents) implements Payment {}

  record Invoice(
      List<Row> rows,
      @JsonTypeInfo(
              use = JsonTypeInfo.Id.NAME,
              include = JsonTypeInfo.As.EXTERNAL_PROPERTY,
              property = "kind")
          @JsonSubTypes(@JsonSubTypes.Type(value = Cash.class, name = "cash"))
          Payment payment) {}

  static class Wide {
    public long id;
    public long a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t, u, v, w, x, y, z;
    public long aa, ab, ac, ad, ae, af, ag, ah, ai, aj, ak, al, am, an, ao, ap, aq, ar, as, at;
    public long ba, bb, bc, bd, be, bf, bg, bh, bi, bj, bk, bl, bm, bn, bo, bp, bq, br, bs, bt;
    public long ca, cb, cc, cd, ce, cf, cg, ch, ci, cj, ck, cl, cm, cn, co, cp, cq, cr, cs, ct;
    public long da, db, dc, dd, de, df, dg, dh, di, dj, dk, dl, dm, dn, dp, dq, dr, ds, dt, du;
  }

  record Narrow(long id) {}

  private static List<Row> rows() {
    return IntStream.range(0, MANY).mapToObj(id -> new Row(id, "x".repeat(80) + id)).toList();
  }

  @EnableAutoConfiguration
  @RestController
  static class App {
    @Bean
    @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.REACTIVE)
    static NettyReactiveWebServerFactory netty() {
      return new NettyReactiveWebServerFactory();
    }

    @GetMapping("/orders/list")
    List<Order> list() {
      List<Order> orders = List.of(new Order(), new Order());
      orders.get(0).customer = new Customer();
      orders.get(1).customer = orders.get(0).customer;
      return orders;
    }

    @GetMapping("/orders/stream")
    Stream<Order> stream() {
      return list().stream();
    }

    @GetMapping("/orders/flux")
    Flux<Order> flux() {
      return Flux.fromIterable(list());
    }

    @GetMapping("/invoice")
    Invoice invoice() {
      return new Invoice(rows(), new Cash(5));
    }

    @GetMapping("/relayed")
    ResponseEntity<List<Row>> relayed() {
      return ResponseEntity.ok()
          .contentLength(JsonMapper.shared().writeValueAsBytes(rows()).length)
          .body(rows());
    }

    @GetMapping("/broken")
    List<Row> broken() {
      return Stream.concat(rows().stream(), Stream.of(new Row(-1, ""))).toList();
    }

    @GetMapping(
        path = "/bin-first",
        produces = {BinMediaTypes.BIN_COMPACT_VALUE, "application/json"})
    Cash binFirst() {
      return new Cash(1);
    }

    @GetMapping(
        path = "/json-first",
        produces = {"application/json", BinMediaTypes.BIN_COMPACT_VALUE})
    Cash jsonFirst() {
      return new Cash(1);
    }

    @PostMapping("/wide")
    int wide(@RequestBody List<Wide> all) {
      return all.size();
    }

    @PostMapping("/rows")
    int take(@RequestBody List<Row> all) {
      return all.size();
    }

    @ExceptionHandler
    ResponseEntity<String> any(Exception e) {
      return ResponseEntity.internalServerError().body("failed");
    }
  }

  @BeforeParameterizedClassInvocation
  static void start(WebApplicationType stack) {
    context =
        new SpringApplicationBuilder(App.class)
            .web(stack)
            .properties(
                "server.port=0",
                "server.address=127.0.0.1",
                "server.shutdown=immediate",
                "spring.http.codecs.max-in-memory-size=4MB")
            .run();
    client =
        RestClient.builder()
            .apply(BinRestClients.create()::configure)
            .baseUrl(
                "http://127.0.0.1:" + context.getEnvironment().getProperty("local.server.port"))
            .build();
  }

  @AfterParameterizedClassInvocation
  static void stop() {
    context.close();
  }

  private static RestClient.ResponseSpec get(String path, MediaType type) {
    return client.get().uri(path).accept(type).retrieve();
  }

  @Test
  void keepsObjectIdsApartInOneList() {
    for (String path : List.of("/orders/list", "/orders/stream", "/orders/flux")) {
      Order[] orders = get(path, BinMediaTypes.BIN_COMPACT).body(Order[].class);
      assertThat(orders[1].customer).as(path).isNotNull().isSameAs(orders[0].customer);
    }
  }

  @Test
  void readsEachFrameWithObjectIdsOfItsOwn() {
    assertThat(
            get("/orders/list", BinMediaTypes.BIN_STREAM_COMPACT)
                .body(new ParameterizedTypeReference<List<Order>>() {}))
        .extracting(order -> order.customer.name)
        .containsExactly("Ada", "Ada");
  }

  @Test
  void sendsAnExternalTypeIdBehindALongList() {
    assertThat(get("/invoice", BinMediaTypes.BIN_COMPACT).body(Invoice.class))
        .isEqualTo(new Invoice(rows(), new Cash(5)));
  }

  @Test
  void dropsTheLengthThatAHandlerHasSetForJson() {
    assertThat(get("/relayed", BinMediaTypes.BIN_COMPACT).body(Row[].class)).hasSize(MANY);
  }

  @Test
  void failsTheReaderAfterAnErrorToo() {
    // WebFlux writes a list whole, and leaves a LinkageError to the server.
    if (stack == WebApplicationType.SERVLET) {
      assertThatThrownBy(() -> get("/broken", BinMediaTypes.BIN_STREAM_COMPACT).body(Row[].class))
          .isInstanceOf(RestClientException.class)
          .hasRootCauseInstanceOf(BinException.Malformed.class);
    }
  }

  @Test
  void keepsTheOrderInWhichEachHandlerProduces() {
    assertThat(get("/bin-first", MediaType.ALL).toBodilessEntity().getHeaders().getContentType())
        .isEqualTo(BinMediaTypes.BIN_COMPACT);
    assertThat(get("/json-first", MediaType.ALL).toBodilessEntity().getHeaders().getContentType())
        .isEqualTo(MediaType.APPLICATION_JSON);
  }

  @Test
  void takesManyWideBeansWithFewPropertiesSet() {
    List<Narrow> few = Collections.nCopies(MANY, new Narrow(5));
    byte[] gob = GobMapper.builder().build().write(few, new TypeRef<List<Narrow>>() {});
    assertThat(
            client
                .post()
                .uri("/wide")
                .contentType(BinMediaTypes.GOB)
                .body(gob)
                .retrieve()
                .body(Integer.class))
        .isEqualTo(MANY);
  }

  @Test
  void sendsAStreamAsOneList() {
    assertThat(
            client
                .post()
                .uri("/rows")
                .contentType(BinMediaTypes.BIN_COMPACT)
                .body(rows().stream())
                .retrieve()
                .body(Integer.class))
        .isEqualTo(MANY);
  }
}
