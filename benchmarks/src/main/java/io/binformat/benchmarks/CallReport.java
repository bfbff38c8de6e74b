package io.binformat.benchmarks;

import static java.util.Objects.requireNonNull;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.springframework.boot.WebApplicationType;
import org.springframework.context.ConfigurableApplicationContext;

/** The processor time of everyday calls with {@code bin.client.prefer}, beside that without bin. */
final class CallReport {
  private static final int WARM_UP_ROUNDS = 24;
  private static final int ROUNDS = 41;
  private static final int CALLS_PER_TURN = 200;

  private record Call(boolean sends, int count) {
    String label() {
      return (sends ? "POST " : "GET ") + count;
    }
  }

  private static final List<Call> CALLS =
      List.of(
          new Call(false, 1),
          new Call(false, 3),
          new Call(false, 10),
          new Call(false, 100),
          new Call(true, 1));

  /** Nanoseconds for one call. */
  private record Cost(double server, double client) {
    double both() {
      return server + client;
    }
  }

  /** The three take turns: without bin, a caller without bin at a server with it, and with bin. */
  private record Round(Cost off, Cost jsonCaller, Cost on) {}

  private record Column(String label, String format, ToDoubleFunction<Round> figure) {}

  private static final List<Column> COLUMNS =
      List.of(
          new Column("without bin, µs", "%.0f", it -> it.off.both() / 1e3),
          new Column("server", "%.2f", it -> it.on.server / it.off.server),
          new Column("client", "%.2f", it -> it.on.client / it.off.client),
          new Column("both", "%.2f", it -> it.on.both() / it.off.both()),
          new Column(
              "a JSON caller, at the server", "%.2f", it -> it.jsonCaller.server / it.off.server));

  private final ThreadMXBean threads = ManagementFactory.getThreadMXBean();
  private final List<CallServer.Client> clients;

  private CallReport(List<CallServer.Client> clients) {
    this.clients = clients;
  }

  static void print() {
    for (String name : System.getProperty("stacks", "servlet,reactive").split(",", -1)) {
      WebApplicationType stack = WebApplicationType.valueOf(name.toUpperCase(Locale.ROOT));
      try (ConfigurableApplicationContext off = CallServer.start(stack, "bin.enabled=false");
          ConfigurableApplicationContext on = CallServer.start(stack, "bin.client.prefer=true")) {
        new CallReport(
                List.of(
                    CallServer.client(stack, off, off),
                    CallServer.client(stack, off, on),
                    CallServer.client(stack, on, on)))
            .measure(name);
      }
    }
  }

  private void measure(String stack) {
    Map<Call, List<Round>> rounds = new HashMap<>();
    for (int round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
      for (Call call : CALLS) {
        if (clients.stream().map(client -> client.call(call.sends, call.count)).distinct().count()
            != 1) {
          throw new IllegalStateException(call.label() + " differs from JSON");
        }
        Round costs =
            new Round(
                cost(clients.get(0), call), cost(clients.get(1), call), cost(clients.get(2), call));
        if (round >= 0) {
          rounds.computeIfAbsent(call, unused -> new ArrayList<>()).add(costs);
        }
      }
    }
    Table.print(
        "The "
            + stack
            + " stack: processor time as a share of that without bin, the median of "
            + ROUNDS
            + " rounds.",
        CALLS,
        Call::label,
        COLUMNS,
        Column::label,
        (call, column) ->
            String.format(
                Locale.ROOT,
                column.format,
                requireNonNull(rounds.get(call)).stream()
                    .mapToDouble(column.figure)
                    .sorted()
                    .toArray()[ROUNDS / 2]));
  }

  private Cost cost(CallServer.Client client, Call call) {
    long[] servers = threadsNamed(CallServer.SERVER_THREADS);
    long[] callers = threadsNamed(CallServer.CLIENT_THREADS);
    long serverBefore = nanos(servers);
    long clientBefore = nanos(callers);
    for (int i = 0; i < CALLS_PER_TURN; i++) {
      client.call(call.sends, call.count);
    }
    double clientNanos = (double) (nanos(callers) - clientBefore);
    return new Cost(
        (double) (nanos(servers) - serverBefore) / CALLS_PER_TURN, clientNanos / CALLS_PER_TURN);
  }

  private long[] threadsNamed(List<String> starts) {
    return Stream.of(threads.getThreadInfo(threads.getAllThreadIds(), 0))
        .filter(
            thread ->
                thread != null && starts.stream().anyMatch(thread.getThreadName()::startsWith))
        .mapToLong(thread -> thread.getThreadId())
        .toArray();
  }

  private long nanos(long[] ids) {
    return Arrays.stream(ids).map(threads::getThreadCpuTime).sum();
  }
}
