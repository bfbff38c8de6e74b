package io.binformat.spring;

import static io.binformat.spring.Answer.BIN;
import static io.binformat.spring.Answer.GOB;
import static io.binformat.spring.Answer.PLAIN;
import static io.binformat.spring.Answer.STREAM;
import static io.binformat.spring.Dtos.CARD;
import static io.binformat.spring.Dtos.PEN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.binformat.spring.Dtos.Item;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.PooledByteBufAllocator;
import io.netty.util.ResourceLeakDetector;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.core.ResolvableType;
import org.springframework.core.codec.DecodingException;
import org.springframework.core.codec.EncodingException;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.core.io.buffer.DataBufferFactory;
import org.springframework.core.io.buffer.DataBufferLimitException;
import org.springframework.core.io.buffer.NettyDataBuffer;
import org.springframework.core.io.buffer.NettyDataBufferFactory;
import org.springframework.http.HttpMethod;
import org.springframework.http.MediaType;
import org.springframework.http.ReactiveHttpOutputMessage;
import org.springframework.http.codec.ClientCodecConfigurer;
import org.springframework.http.codec.HttpMessageWriter;
import org.springframework.mock.http.client.reactive.MockClientHttpRequest;
import org.springframework.mock.http.client.reactive.MockClientHttpResponse;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.test.StepVerifier;

/** The reader and the writer on Netty's pooled buffers, each of which must be released. */
class ReactiveCodecTest {
  private static final ResolvableType ITEM = ResolvableType.forClass(Item.class);

  /** The long name takes its frame's byte count to two bytes. */
  private static final List<Item> ELEMENTS =
      List.of(PEN, new Item(2, "é".repeat(70)), new Item(3, ""));

  private static ResourceLeakDetector.Level levelBefore;

  private final List<ByteBuf> allocated = new CopyOnWriteArrayList<>();
  private final NettyDataBufferFactory buffers =
      new NettyDataBufferFactory(PooledByteBufAllocator.DEFAULT) {
        @Override
        public NettyDataBuffer allocateBuffer(int capacity) {
          NettyDataBuffer buffer = super.allocateBuffer(capacity);
          allocated.add(buffer.getNativeBuffer());
          return buffer;
        }
      };
  private final ClientCodecConfigurer codecs = ClientCodecConfigurer.create();

  ReactiveCodecTest() {
    BinWebClients.create().configureCodecs(codecs);
  }

  @BeforeAll
  static void beParanoid() {
    levelBefore = ResourceLeakDetector.getLevel();
    ResourceLeakDetector.setLevel(ResourceLeakDetector.Level.PARANOID);
  }

  @AfterAll
  static void restoreLevel() {
    ResourceLeakDetector.setLevel(levelBefore);
  }

  @AfterEach
  void everyBufferIsReleased() {
    assertThat(allocated.stream().filter(buffer -> buffer.refCnt() > 0).count()).isZero();
  }

  private byte[] encode(String type, List<Item> elements) {
    MockClientHttpRequest request = new MockClientHttpRequest(HttpMethod.POST, "/");
    write(type, Flux.fromIterable(elements), request).block();
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    request
        .getBody()
        .toIterable()
        .forEach(buffer -> body.writeBytes(buffer.toString(ISO_8859_1).getBytes(ISO_8859_1)));
    return body.toByteArray();
  }

  @SuppressWarnings("unchecked")
  private Mono<Void> write(String type, Flux<?> elements, ReactiveHttpOutputMessage message) {
    HttpMessageWriter<Object> writer = (HttpMessageWriter<Object>) codecs.getWriters().get(0);
    return writer.write(elements, ITEM, MediaType.valueOf(type), message, Map.of());
  }

  private Flux<Object> decode(String type, Flux<byte[]> chunks) {
    MockClientHttpResponse response = new MockClientHttpResponse(200);
    response.getHeaders().set("Content-Type", type);
    response.setBody(chunks.map(chunk -> buffers.allocateBuffer(chunk.length).write(chunk)));
    return codecs.getReaders().get(0).read(ITEM, response, Map.of()).cast(Object.class);
  }

  private static Flux<byte[]> split(byte[] body, int... cuts) {
    return Flux.range(0, cuts.length + 1)
        .map(
            i ->
                Arrays.copyOfRange(
                    body, i == 0 ? 0 : cuts[i - 1], i == cuts.length ? body.length : cuts[i]));
  }

  @SuppressWarnings("DoNotCallSuggester")
  static final class Broken {
    public int getId() {
      throw new IllegalStateException("Expected by the test");
    }
  }

  static List<String> types() {
    return List.of(BIN, PLAIN, STREAM, STREAM + ";form=plain", GOB, Answer.COMPACT_STREAM);
  }

  @ParameterizedTest
  @MethodSource("types")
  void decodesTheSameForEverySplit(String type) {
    byte[] body = encode(type, ELEMENTS);
    for (int cut = 0; cut <= body.length; cut++) {
      assertThat(decode(type, split(body, cut)).collectList().block()).isEqualTo(ELEMENTS);
      assertThat(
              decode(type, split(body, cut, Math.min(cut + 1, body.length))).collectList().block())
          .isEqualTo(ELEMENTS);
    }
    assertThat(
            decode(type, split(body, IntStream.range(1, body.length).toArray()))
                .collectList()
                .block())
        .isEqualTo(ELEMENTS);
  }

  @ParameterizedTest
  @MethodSource("types")
  void failsForEveryCutInsideAnElement(String type) {
    byte[] body = encode(type, ELEMENTS);
    boolean isList = type.equals(BIN) || type.equals(PLAIN);
    List<Integer> ends =
        IntStream.rangeClosed(1, 2)
            .mapToObj(
                count -> isList ? body.length : encode(type, ELEMENTS.subList(0, count)).length)
            .toList();
    for (int length = 1; length < body.length; length++) {
      int cut = length;
      int wholeCount = (int) ends.stream().filter(end -> end <= cut).count();
      StepVerifier.Step<Object> step =
          StepVerifier.create(decode(type, split(Arrays.copyOf(body, cut), cut / 2)))
              .expectNextSequence(ELEMENTS.subList(0, wholeCount));
      if (ends.contains(cut)) {
        step.verifyComplete();
      } else {
        step.verifyError(DecodingException.class);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("types")
  void leaksNothingWhenCancelledOrFailedMidBody(String type) {
    byte[] body = encode(type, ELEMENTS);
    Flux<byte[]> half = split(Arrays.copyOf(body, body.length / 2), 3, 9, 40);
    decode(type, half.concatWith(Flux.never())).subscribe().dispose();
    decode(type, half.concatWith(Flux.never())).take(1).subscribe().dispose();
    StepVerifier.create(decode(type, half.concatWith(Flux.error(new IOException()))).then())
        .verifyError(IOException.class);
    assertThat(allocated).isNotEmpty();
  }

  @ParameterizedTest
  @MethodSource("types")
  void leaksNothingPastTheLimit(String type) {
    byte[] body = encode(type, List.of(new Item(1, "x".repeat(300_000))));
    StepVerifier.create(decode(type, split(body, 100_000, 200_000)))
        .verifyErrorSatisfies(
            e ->
                assertThat(e)
                    .isInstanceOf(DataBufferLimitException.class)
                    .hasMessageContaining("spring.http.codecs.max-in-memory-size"));
  }

  @ParameterizedTest
  @MethodSource("types")
  void leaksNothingWhenEncodingFailsOrIsCancelled(String type) {
    // This request drops what it is given, as a closed connection does.
    Supplier<MockClientHttpRequest> request =
        () -> {
          MockClientHttpRequest dropping =
              new MockClientHttpRequest(HttpMethod.POST, "/") {
                @Override
                public DataBufferFactory bufferFactory() {
                  return buffers;
                }
              };
          dropping.setWriteHandler(
              body ->
                  body.doOnNext(buffer -> {}).doOnDiscard(DataBuffer.class, buffer -> {}).then());
          return dropping;
        };
    StepVerifier.create(write(type, Flux.just(PEN, PEN, CARD, new Broken(), PEN), request.get()))
        .verifyError(EncodingException.class);
    write(type, Flux.just(PEN, PEN).concatWith(Flux.never()), request.get()).subscribe().dispose();
  }

  @Test
  void asksForNoMoreBytesThanTheElementsThatAreWanted() {
    AtomicInteger chunkCount = new AtomicInteger();
    Flux<byte[]> endless =
        Flux.<byte[]>generate(sink -> sink.next(Answer.framed(PEN, PEN)))
            .doOnNext(chunk -> chunkCount.incrementAndGet());
    StepVerifier.create(decode(STREAM, endless), 3)
        .expectNextCount(3)
        .then(() -> assertThat(chunkCount).hasValue(2))
        .thenCancel()
        .verify();
  }

  @Test
  void refusesToDropANullElement() {
    StepVerifier.create(decode(STREAM, Flux.just(Answer.framed(PEN, null))))
        .expectNext(PEN)
        .verifyErrorMessage(
            "A Flux cannot carry the null that is among the elements; read a List (at $)");
  }
}
