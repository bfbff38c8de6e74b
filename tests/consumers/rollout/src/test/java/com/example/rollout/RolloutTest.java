package com.example.rollout;

import static org.assertj.core.api.Assertions.assertThat;

import com.example.rollout.Instance.Stack;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Takes two servers and two callers through the manual's steps, forth and back, one at a time. */
class RolloutTest {
  private static final int CALLS_PER_STEP = 24;

  /** The two of a kind, which may be at different stages. */
  private record Fleet(Instance first, Instance second) {}

  private record Step(Fleet servers, Fleet callers, boolean servesCompact) {}

  private static List<Step> steps(Stack stack) {
    Stack none = Stack.NONE;
    Fleet oldCallers = new Fleet(none.off(), none.off());
    Fleet addedCallers = new Fleet(none.added(), none.added());
    Fleet newCallers = new Fleet(none.on(), none.on());
    Fleet addedServers = new Fleet(stack.added(), stack.added());
    Fleet newServers = new Fleet(stack.on(), stack.on());
    List<Step> forth =
        List.of(
            new Step(new Fleet(stack.off(), stack.off()), oldCallers, false),
            new Step(
                new Fleet(stack.added(), stack.off()), new Fleet(none.added(), none.off()), false),
            new Step(addedServers, addedCallers, false),
            new Step(new Fleet(stack.on(), stack.added()), addedCallers, false),
            new Step(newServers, new Fleet(none.on(), none.added()), true),
            new Step(newServers, newCallers, true));
    List<Step> all = new ArrayList<>(forth);
    // In a hurry, servers go back ahead of their callers.
    all.add(new Step(new Fleet(stack.on(), stack.off()), newCallers, true));
    all.add(new Step(new Fleet(stack.off(), stack.off()), newCallers, false));
    for (int i = forth.size() - 1; i >= 0; i--) {
      all.add(forth.get(i));
    }
    return all;
  }

  private volatile List<Api> callers;
  private volatile boolean isDone;
  private final AtomicLong lastId = new AtomicLong();

  @ParameterizedTest
  @MethodSource("com.example.rollout.Instance$Stack#servers")
  void failsNoCallAndRunsEachOnce(Stack stack) throws Exception {
    List<Step> steps = steps(stack);
    List<List<Object>> seen =
        Stream.of(stack.off(), stack.added(), stack.on())
            .map(it -> it.bean(Orders.class).seen)
            .toList();
    seen.forEach(List::clear);
    try (Balancer balancer = new Balancer()) {
      enter(steps.get(0), balancer);
      // Its calls go on while the instances are replaced.
      CompletableFuture<Void> background =
          CompletableFuture.runAsync(
              () -> {
                while (!isDone) {
                  call(balancer);
                }
              });
      try {
        for (Step step : steps) {
          enter(step, balancer);
          int earlier = balancer.compactAnswers.get();
          for (int i = 0; i < CALLS_PER_STEP; i++) {
            call(balancer);
          }
          if (step.servesCompact) {
            assertThat(balancer.compactAnswers).hasValueGreaterThan(earlier);
          }
        }
      } finally {
        isDone = true;
        background.join();
      }
    }

    assertThat(seen.stream().flatMap(List::stream))
        .containsExactlyInAnyOrderElementsOf(
            LongStream.rangeClosed(1, lastId.get()).mapToObj(Order::numbered).toList());
  }

  private void enter(Step step, Balancer balancer) {
    balancer.serveFrom(step.servers.first, step.servers.second);
    callers =
        Stream.of(step.callers.first, step.callers.second)
            .flatMap(it -> Stream.of(Client.values()).map(client -> client.in(it.context())))
            .toList();
  }

  private void call(Balancer balancer) {
    Order order = Order.numbered(lastId.incrementAndGet());
    List<Api> now = callers;
    Api api = now.get((int) (order.id() % now.size()));
    String path = order.id() % 5 == 0 ? "/json-only" : "/orders";

    assertThat(api.post(balancer.url(path), Map.of(), order).getBody()).isEqualTo(order);
  }
}
