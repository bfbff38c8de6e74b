package io.binformat.spring.internal.reactive;

import static java.util.Objects.requireNonNull;

import io.binformat.internal.model.Direction;
import io.binformat.spring.internal.json.JsonDelegate;
import io.binformat.spring.internal.json.JsonLibrary;
import io.binformat.spring.internal.json.JsonStack;
import io.binformat.spring.internal.json.ViewAndFilters;
import java.io.ByteArrayOutputStream;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import org.springframework.core.ResolvableType;
import org.springframework.core.codec.Encoder;
import org.springframework.core.codec.Hints;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.core.io.buffer.DataBufferFactory;
import org.springframework.core.io.buffer.DefaultDataBufferFactory;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.ReactiveHttpInputMessage;
import org.springframework.http.codec.CodecConfigurer;
import org.springframework.http.codec.DecoderHttpMessageReader;
import org.springframework.http.codec.EncoderHttpMessageWriter;
import org.springframework.http.codec.HttpMessageDecoder;
import org.springframework.http.codec.HttpMessageEncoder;
import org.springframework.http.codec.HttpMessageReader;
import org.springframework.http.codec.HttpMessageWriter;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.http.server.reactive.ServerHttpRequestDecorator;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.http.server.reactive.ServerHttpResponseDecorator;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.reactive.HandlerMapping;
import reactor.core.Exceptions;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.util.context.Context;
import reactor.util.context.ContextView;

/** The readers and writers that bin's stand beside, as they are once they are in use. */
public final class JsonCodecs implements JsonStack {
  private static final ResolvableType ANY_MAP = ResolvableType.forClass(Map.class);

  /**
   * What Spring tells a codec of one call.
   *
   * @param declared the handler's parameter or result; on a client, like the next two, null
   */
  record Call(
      @Nullable ResolvableType declared,
      @Nullable ServerHttpRequest request,
      @Nullable ServerHttpResponse response,
      Map<String, Object> hints,
      ContextView context) {
    /** The template of its path, if that is known. */
    @Nullable Object route() {
      return request != null
          ? request.getAttributes().get(HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE)
          : context.getOrDefault(ReactiveCodecs.CLIENT_ROUTE, null);
    }

    static Call ofClient(@Nullable Map<String, Object> hints, ContextView context) {
      return new Call(null, null, null, hints == null ? Map.of() : hints, context);
    }
  }

  private final SingletonSupplier<List<HttpMessageReader<?>>> readers;
  private final SingletonSupplier<List<HttpMessageWriter<?>>> writers;
  private final SingletonSupplier<Answers> answers;

  public JsonCodecs(CodecConfigurer configurer) {
    this(configurer::getReaders, configurer::getWriters);
  }

  JsonCodecs(
      Supplier<List<HttpMessageReader<?>>> readers, Supplier<List<HttpMessageWriter<?>>> writers) {
    this.readers = SingletonSupplier.of(readers);
    this.writers = SingletonSupplier.of(writers);
    this.answers =
        SingletonSupplier.of(
            () ->
                new Answers(
                    Stream.concat(this.readers.obtain().stream(), this.writers.obtain().stream())
                        .map(JsonCodecs::unwrap)
                        .toList()));
  }

  <A> A remembered(Object key, ResolvableType type, Supplier<A> answer) {
    return answers.obtain().get(key, type, answer);
  }

  @Override
  public List<MediaType> writableTypes(ResolvableType type) {
    return remembered(MediaType.class, type, () -> writableTypes(writers.obtain(), type));
  }

  private static List<MediaType> writableTypes(
      List<HttpMessageWriter<?>> writers, ResolvableType type) {
    List<MediaType> types = new ArrayList<>();
    for (HttpMessageWriter<?> writer : writers) {
      if (writer.canWrite(type, null)) {
        types.addAll(writer.getWritableMediaTypes(type));
      }
    }
    return types;
  }

  @Override
  public JsonDelegate forWriting(
      ResolvableType type, MediaType jsonType, ViewAndFilters viewAndFilters) {
    return forWriting(
        type, null, jsonType, Call.ofClient(viewAndFilters.toHints(), Context.empty()));
  }

  @Override
  public JsonDelegate forReading(
      ResolvableType type, MediaType jsonType, ViewAndFilters viewAndFilters) {
    return forReading(type, jsonType, Call.ofClient(viewAndFilters.toHints(), Context.empty()));
  }

  /** For one body, or with none, for the elements of a stream. */
  Delegate forWriting(
      ResolvableType declared, @Nullable Object body, MediaType jsonType, Call call) {
    ResolvableType type = declared;
    if (body != null) {
      // Spring picks the writer by the value's class, unless that would lose type arguments.
      ResolvableType actual = ResolvableType.forInstance(ViewAndFilters.unwrap(body));
      boolean fits = declared.toClass() != Object.class && ViewAndFilters.unwrap(body) == body;
      type = fits && actual.hasUnresolvableGenerics() ? declared : actual;
    }
    HttpMessageWriter<?> writer = writer(type, jsonType);
    Map<String, Object> hints = call.hints;
    // The JSON encoder finds the handler's @JsonView.
    if (call.declared != null && unwrap(writer) instanceof HttpMessageEncoder<?> encoder) {
      hints =
          Hints.merge(
              hints,
              encoder.getEncodeHints(
                  call.declared,
                  declared,
                  jsonType,
                  requireNonNull(call.request),
                  requireNonNull(call.response)));
    }
    ViewAndFilters viewAndFilters = ViewAndFilters.ofHints(hints);
    // But it picks the mapper by the declared type.
    boolean isDeclared =
        declared.toClass() != Object.class && declared.toClass().isAssignableFrom(type.toClass());
    return new Delegate(
        writer,
        isDeclared ? declared : type,
        Direction.WRITE,
        jsonType,
        body == null ? viewAndFilters : viewAndFilters.and(body),
        call);
  }

  Delegate forReading(ResolvableType type, MediaType jsonType, Call call) {
    HttpMessageReader<?> reader = reader(type, jsonType);
    Map<String, Object> hints = call.hints;
    if (call.declared != null && unwrap(reader) instanceof HttpMessageDecoder<?> decoder) {
      hints =
          Hints.merge(
              hints,
              decoder.getDecodeHints(
                  call.declared,
                  type,
                  requireNonNull(call.request),
                  requireNonNull(call.response)));
    }
    return new Delegate(
        reader, type, Direction.READ, jsonType, ViewAndFilters.ofHints(hints), call);
  }

  private @Nullable HttpMessageWriter<?> writer(ResolvableType type, MediaType jsonType) {
    return remembered(
            List.of(Direction.WRITE, jsonType),
            type,
            () -> writers.obtain().stream().filter(it -> it.canWrite(type, jsonType)).findFirst())
        .orElse(null);
  }

  private @Nullable HttpMessageReader<?> reader(ResolvableType type, MediaType jsonType) {
    return remembered(
            List.of(Direction.READ, jsonType),
            type,
            () -> readers.obtain().stream().filter(it -> it.canRead(type, jsonType)).findFirst())
        .orElse(null);
  }

  /** The encoder or decoder of a writer or reader. A subclass may do more than call it. */
  private static @Nullable Object unwrap(@Nullable Object codec) {
    if (codec != null && codec.getClass() == EncoderHttpMessageWriter.class) {
      return ((EncoderHttpMessageWriter<?>) codec).getEncoder();
    }
    return codec != null && codec.getClass() == DecoderHttpMessageReader.class
        ? ((DecoderHttpMessageReader<?>) codec).getDecoder()
        : codec;
  }

  /** Runs a writer or a reader on memory, where it has nothing to wait for. */
  @SuppressWarnings("unchecked") // It has said that it takes the type.
  final class Delegate extends JsonDelegate {
    private final @Nullable Object codec;
    private final ResolvableType type;
    private final Direction direction;
    private final MediaType jsonType;
    private final Call call;

    private Delegate(
        @Nullable Object codec,
        ResolvableType type,
        Direction direction,
        MediaType jsonType,
        ViewAndFilters viewAndFilters,
        Call call) {
      super(unwrap(codec), type.toClass(), direction, jsonType, viewAndFilters);
      this.codec = codec;
      this.type = type;
      this.direction = direction;
      this.jsonType = new MediaType(jsonType.getType(), jsonType.getSubtype());
      this.call = call;
    }

    @Override
    protected @Nullable Object generalHandler() {
      MediaType json = MediaType.APPLICATION_JSON;
      return unwrap(direction == Direction.READ ? reader(ANY_MAP, json) : writer(ANY_MAP, json));
    }

    @Override
    protected @Nullable Object outrankedJackson() {
      Stream<?> all =
          direction == Direction.READ
              ? readers.obtain().stream()
                  .filter(it -> it.canRead(ANY_MAP, MediaType.APPLICATION_JSON))
              : writers.obtain().stream()
                  .filter(it -> it.canWrite(ANY_MAP, MediaType.APPLICATION_JSON));
      for (Object each : all.toList()) {
        if (JsonLibrary.of(unwrap(each)).isJackson()) {
          return unwrap(each);
        }
      }
      return null;
    }

    /** Has the writer answer a server's caller. */
    Mono<Void> respond(Publisher<?> input, MediaType label, ServerHttpResponse response) {
      requireHandler();
      return ((HttpMessageWriter<Object>) requireNonNull(codec))
          .write(
              input,
              requireNonNull(call.declared),
              type,
              label,
              requireNonNull(call.request),
              response,
              call.hints);
    }

    @Override
    public boolean declaresOptional() {
      return false;
    }

    @Override
    protected byte[] writeValue(Object value) {
      Object handler = requireHandler();
      Mono<Object> input = Mono.just(viewAndFilters().wrap(value, handler));
      ByteArrayOutputStream json = new ByteArrayOutputStream();
      Function<Publisher<? extends DataBuffer>, Mono<Void>> record =
          body -> Flux.from(body).doOnNext(it -> json.writeBytes(Receiver.drain(it))).then();
      if (call.response != null) {
        await(respond(input, jsonType, new Recorder(call.response, record)));
      } else if (handler instanceof Encoder<?>) {
        DataBufferFactory buffers = DefaultDataBufferFactory.sharedInstance;
        await(
            record.apply(
                ((Encoder<Object>) handler).encode(input, buffers, type, jsonType, call.hints)));
      } else {
        throw unsupported("has a writer that is no encoder", "send it as JSON");
      }
      return json.toByteArray();
    }

    @Override
    public @Nullable Object read(byte[] json, Type declaredTarget) {
      ResolvableType target = ResolvableType.forType(declaredTarget);
      requireHandler();
      HttpMessageReader<Object> reader = (HttpMessageReader<Object>) requireNonNull(codec);
      HttpHeaders headers = new HttpHeaders();
      headers.setContentType(jsonType);
      Flux<DataBuffer> body = Flux.just(DefaultDataBufferFactory.sharedInstance.wrap(json));
      return await(
          call.request == null
              ? reader.readMono(target, new Received(body, headers), call.hints)
              : reader.readMono(
                  requireNonNull(call.declared),
                  target,
                  new Replayed(call.request, body, headers),
                  requireNonNull(call.response),
                  call.hints));
    }

    private @Nullable Object await(Mono<?> work) {
      CompletableFuture<?> result = work.contextWrite(call.context).toFuture();
      if (result.cancel(false)) {
        throw unsupported("has JSON that takes other threads to make or read", "use JSON");
      }
      try {
        return result.join();
      } catch (CompletionException e) {
        throw Exceptions.propagate(requireNonNull(e.getCause()));
      }
    }
  }

  private record Received(Flux<DataBuffer> getBody, HttpHeaders getHeaders)
      implements ReactiveHttpInputMessage {}

  private static final class Replayed extends ServerHttpRequestDecorator {
    private final Received received;

    Replayed(ServerHttpRequest request, Flux<DataBuffer> body, HttpHeaders headers) {
      super(request);
      this.received = new Received(body, headers);
    }

    @Override
    public HttpHeaders getHeaders() {
      return received.getHeaders();
    }

    @Override
    public Flux<DataBuffer> getBody() {
      return received.getBody();
    }
  }

  private static final class Recorder extends ServerHttpResponseDecorator {
    private final HttpHeaders headers = new HttpHeaders();
    private final Function<Publisher<? extends DataBuffer>, Mono<Void>> record;

    Recorder(
        ServerHttpResponse response, Function<Publisher<? extends DataBuffer>, Mono<Void>> record) {
      super(response);
      this.record = record;
    }

    @Override
    public HttpHeaders getHeaders() {
      return headers;
    }

    @Override
    public Mono<Void> writeWith(Publisher<? extends DataBuffer> body) {
      return record.apply(body);
    }

    @Override
    public Mono<Void> writeAndFlushWith(Publisher<? extends Publisher<? extends DataBuffer>> body) {
      return Flux.from(body).concatMap(record).then();
    }

    @Override
    public Mono<Void> setComplete() {
      return Mono.empty();
    }
  }
}
