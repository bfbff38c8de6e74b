package io.binformat.spring.internal.mvc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.binformat.BinMapper;
import io.binformat.spring.internal.format.BinFormat;
import io.binformat.spring.internal.format.Formats;
import io.binformat.spring.internal.json.JsonLibrary;
import io.binformat.spring.internal.json.JsonSource;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.springframework.core.ReactiveAdapterRegistry;
import org.springframework.web.servlet.mvc.method.annotation.ResponseBodyEmitter;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Hooks;
import reactor.core.publisher.Sinks;

class FluxBridgeTest {
  /** The order of events that a real container only sometimes has. */
  private static final class Abandoned extends ResponseBodyEmitter {
    private volatile Consumer<Throwable> container;
    private volatile Thread sender;

    @Override
    public void onError(Consumer<Throwable> callback) {
      container = callback;
    }

    @Override
    public void send(Object element) throws IOException {
      IOException failure = new IOException("Broken pipe");
      container.accept(failure);
      sender = Thread.currentThread();
      throw failure;
    }
  }

  @AfterEach
  void resetHook() {
    Hooks.resetOnErrorDropped();
  }

  @Test
  void dropsNoErrorWhenTheContainerIsFirstToSeeTheCallerLeave() {
    List<Throwable> dropped = new CopyOnWriteArrayList<>();
    Hooks.onErrorDropped(dropped::add);
    Sinks.Many<String> source = Sinks.many().unicast().onBackpressureBuffer();
    Abandoned emitter = new Abandoned();
    FluxBridge.connect(
        ReactiveAdapterRegistry.getSharedInstance().getAdapter(Flux.class),
        source.asFlux(),
        Formats.of(BinMapper.builder().build())
            .wire(BinFormat.STREAM, new JsonSource(JsonLibrary.NONE, null, null)),
        emitter);

    source.tryEmitNext("a").orThrow();
    await()
        .until(() -> emitter.sender != null && emitter.sender.getState() == Thread.State.WAITING);
    assertThat(source.tryEmitNext("b")).isEqualTo(Sinks.EmitResult.FAIL_CANCELLED);
    assertThat(dropped).isEmpty();
  }
}
