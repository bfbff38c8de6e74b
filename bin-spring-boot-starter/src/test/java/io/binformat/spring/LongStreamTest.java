package io.binformat.spring;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.binformat.spring.Dtos.Item;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpMethod;
import org.springframework.http.MediaType;
import org.springframework.http.codec.ClientCodecConfigurer;
import org.springframework.http.codec.HttpMessageWriter;
import org.springframework.mock.http.client.reactive.MockClientHttpRequest;
import org.springframework.mock.http.client.reactive.MockClientHttpResponse;
import reactor.core.publisher.Flux;

/** Runs in a JVM of its own, whose heap could not hold the elements or their bytes. */
class LongStreamTest {
  private static final int COUNT = 10_000_000;

  @ParameterizedTest
  @ValueSource(strings = {"application/x-bin-stream", "application/x-bin-stream;form=compact"})
  void passesTenMillionElementsThroughA128MegabyteHeap(String mediaType) throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process process =
        new ProcessBuilder(
                java,
                "-Xmx128m",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                getClass().getName(),
                mediaType)
            .redirectErrorStream(true)
            .start();
    try {
      assertThat(new String(process.getInputStream().readAllBytes(), UTF_8))
          .contains("sum " + COUNT * (COUNT - 1L) / 2);
    } finally {
      process.destroy();
    }
  }

  @SuppressWarnings("unchecked")
  public static void main(String[] arguments) {
    MediaType mediaType = MediaType.parseMediaType(arguments[0]);
    ClientCodecConfigurer codecs = ClientCodecConfigurer.create();
    BinWebClients.create().configureCodecs(codecs);
    ResolvableType type = ResolvableType.forClass(Item.class);
    MockClientHttpRequest pipe = new MockClientHttpRequest(HttpMethod.POST, "/");
    pipe.setWriteHandler(
        body -> {
          MockClientHttpResponse end = new MockClientHttpResponse(200);
          end.getHeaders().setContentType(mediaType);
          end.setBody(body);
          return codecs
              .getReaders()
              .get(0)
              .read(type, end, Map.of())
              .reduce(0L, (sum, item) -> sum + ((Item) item).id())
              .doOnNext(sum -> System.out.println("sum " + sum))
              .then();
        });
    Flux<Item> items = Flux.range(0, COUNT).map(id -> new Item(id, "a name of some length"));
    ((HttpMessageWriter<Object>) codecs.getWriters().get(0))
        .write(items, type, mediaType, pipe, Map.of())
        .block();
  }
}
