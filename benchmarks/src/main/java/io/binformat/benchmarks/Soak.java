package io.binformat.benchmarks;

import io.binformat.BinException;
import io.binformat.BinMapper;
import io.binformat.Form;
import io.binformat.Limits;
import io.binformat.benchmarks.data.Named;
import io.binformat.benchmarks.data.Workload;
import io.binformat.jackson.internal.lane.JsonText;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.json.JsonMapper;

/**
 * Posts bodies to the demo on 64 connections, a tenth of them corrupt, and checks each answer
 * against what the library makes of the same bytes here. Arguments: the demo's URL and the number
 * of requests.
 */
final class Soak {
  private static final int CONNECTIONS = 64;
  private static final BinMapper COMPACT = BinMapper.builder().form(Form.COMPACT).build();
  private static final JsonMapper JSON = JsonMapper.shared();

  private final String url;
  private final List<Named.Order> orders = ((Named.Orders) Workload.ORDERS.value(1)).orders();
  private final Map<String, LongAdder> outcomes = new ConcurrentHashMap<>();

  @SuppressWarnings("ArrayRecordComponent")
  private record Answer(int status, byte[] body) {}

  private Soak(String url) {
    this.url = url;
  }

  public static void main(String[] arguments) throws InterruptedException {
    System.setProperty("http.maxConnections", String.valueOf(CONNECTIONS));
    Soak soak = new Soak(arguments[0]);
    ExecutorService threads = Executors.newFixedThreadPool(CONNECTIONS);
    int count = Integer.parseInt(arguments[1]);
    for (int i = 0; i < count; i++) {
      int number = i;
      threads.execute(
          () ->
              soak.outcomes.computeIfAbsent(soak.call(number), key -> new LongAdder()).increment());
    }
    threads.shutdown();
    boolean finished = threads.awaitTermination(1, TimeUnit.HOURS);
    System.out.println(new TreeMap<>(soak.outcomes));
    if (!finished
        || soak.outcomes.keySet().stream().anyMatch(outcome -> outcome.contains("WRONG"))) {
      System.exit(1);
    }
  }

  private String call(int number) {
    SplittableRandom random = new SplittableRandom(number);
    int first = random.nextInt(orders.size() - 4);
    // The number makes each body unique, so that an answer meant for another caller shows.
    byte[] body =
        COMPACT.write(List.of(number, orders.subList(first, first + 1 + random.nextInt(4))));
    boolean corrupt = number % 10 == 0;
    if (corrupt && random.nextBoolean()) {
      body = Arrays.copyOf(body, random.nextInt(1, body.length));
    } else if (corrupt) {
      for (int i = 0; i < 3; i++) {
        body[random.nextInt(body.length)] = (byte) random.nextInt();
      }
    }
    String label = corrupt ? "corrupt " : "whole ";
    try {
      Answer answer = post(body);
      return label + answer.status() + (isRight(body, answer) ? "" : " WRONG");
    } catch (IOException | RuntimeException e) {
      return label + "WRONG " + e;
    }
  }

  /** What JSON would give: the body as maps and lists, written again. */
  private static boolean isRight(byte[] body, Answer answer) {
    Object expected;
    try {
      expected = asJson(body);
    } catch (BinException e) {
      return answer.status() == 400 || answer.status() == 413 || isOtherForm(body, answer);
    }
    return answer.status() == 200 && Objects.equals(expected, asJson(answer.body()));
  }

  private static @Nullable Object asJson(byte[] message) {
    return JSON.readValue(
        JsonText.fromCompact(message, 0, message.length, null, Limits.defaults()), Object.class);
  }

  /** With another first byte, it may happen to be a described message. */
  private static boolean isOtherForm(byte[] body, Answer answer) {
    return body[0] != 0x61 && answer.status() < 500;
  }

  private Answer post(byte[] body) throws IOException {
    HttpURLConnection connection =
        (HttpURLConnection) URI.create(url + "/echo").toURL().openConnection();
    connection.setDoOutput(true);
    connection.setRequestProperty("Content-Type", "application/x-bin;form=compact");
    connection.setRequestProperty("Accept", "application/x-bin;form=compact");
    try (OutputStream out = connection.getOutputStream()) {
      out.write(body);
    }
    int status = connection.getResponseCode();
    try (InputStream in =
        status < 400 ? connection.getInputStream() : connection.getErrorStream()) {
      return new Answer(status, in == null ? new byte[0] : in.readAllBytes());
    }
  }
}
