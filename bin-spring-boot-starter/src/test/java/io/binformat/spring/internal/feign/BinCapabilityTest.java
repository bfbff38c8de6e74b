package io.binformat.spring.internal.feign;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import feign.Feign;
import feign.Headers;
import feign.Request;
import feign.RequestLine;
import feign.Response;
import feign.codec.Decoder;
import io.binformat.BinMapper;
import io.binformat.Form;
import io.binformat.spring.BinMediaTypes;
import io.binformat.spring.internal.converter.ClientConverter;
import io.binformat.spring.internal.format.Formats;
import io.binformat.spring.internal.prefer.ClientPolicy;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.springframework.http.ResponseEntity;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.converter.StringHttpMessageConverter;
import org.springframework.http.converter.json.JacksonJsonHttpMessageConverter;

/**
 * What a Feign client sends. {@code tests/consumers/library} runs it in Spring Cloud, on both
 * Boots.
 */
class BinCapabilityTest {
  record Order(long id) {}

  interface Orders {
    @RequestLine("GET /")
    Order one();

    @RequestLine("GET /")
    Optional<ResponseEntity<List<Order>>> wrapped();

    @RequestLine("GET /")
    ResponseEntity<String> text();

    @RequestLine("GET /")
    Response raw();

    @RequestLine("GET /")
    @Headers("accept: application/x-bin")
    Order named();

    @RequestLine("POST /")
    @Headers("Content-Type: application/x-bin;form=compact")
    void sendBin(Order order);

    @RequestLine("POST /")
    @Headers("Content-Type: application/json")
    void sendJson(Order order);
  }

  private final Decoder standard = (response, type) -> null;
  private Decoder decoder = standard;
  private Decoder preferring = standard;
  private Form defaultForm = Form.DESCRIBED;

  @Test
  void asksForBinFirstWhereAValueIsRead() {
    for (Consumer<Orders> call : List.<Consumer<Orders>>of(Orders::one, Orders::wrapped)) {
      assertThat(accept(call))
          .singleElement()
          .asString()
          .startsWith(BinMediaTypes.BIN_COMPACT_VALUE)
          .contains("application/json");
    }
  }

  @Test
  void asksForNothingWhereTheApplicationReadsTheBody() {
    assertThat(accept(Orders::text)).isNull();
    assertThat(accept(Orders::raw)).isNull();
  }

  @Test
  void asksForNothingWithADecoderOfTheApplication() {
    decoder = (response, type) -> new Order(1);

    assertThat(accept(Orders::one)).isNull();
  }

  @Test
  void asksForNothingWithoutTheProperty() {
    preferring = null;

    assertThat(accept(Orders::one)).isNull();
  }

  @Test
  void keepsTheAcceptOfACall() {
    assertThat(accept(Orders::named)).containsExactly(BinMediaTypes.BIN_VALUE);
  }

  @Test
  void namesThePlainFormWhereItIsTheDefault() {
    defaultForm = Form.PLAIN;

    assertThat(accept(Orders::named)).containsExactly(BinMediaTypes.BIN_PLAIN_VALUE);
  }

  @Test
  void sendsBinAsBytesAndJsonAsText() {
    assertThat(sent(orders -> orders.sendBin(new Order(1))).isBinary()).isTrue();
    assertThat(sent(orders -> orders.sendJson(new Order(1))).charset()).isEqualTo(UTF_8);
  }

  private Collection<String> accept(Consumer<Orders> call) {
    return sent(call).headers().get("Accept");
  }

  private Request sent(Consumer<Orders> call) {
    Formats formats = Formats.of(BinMapper.builder().form(defaultForm).build());
    List<HttpMessageConverter<?>> converters =
        new ArrayList<>(
            List.of(new StringHttpMessageConverter(), new JacksonJsonHttpMessageConverter()));
    ClientConverter.install(converters, formats);
    List<Request> sent = new ArrayList<>();
    call.accept(
        Feign.builder()
            .client(
                (request, options) -> {
                  sent.add(request);
                  return Response.builder().request(request).status(204).build();
                })
            .encoder((body, type, template) -> template.body(new byte[] {0x61, -32}, UTF_8))
            .decoder(decoder)
            .addCapability(
                new BinCapability(
                    new ClientPolicy(formats, true, null), () -> converters, preferring))
            .target(Orders.class, "http://127.0.0.1"));
    return sent.get(0);
  }
}
