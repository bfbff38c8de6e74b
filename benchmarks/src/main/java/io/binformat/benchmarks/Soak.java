package io.binformat.benchmarks;

import io.binformat.Bin;
import io.binformat.BinException;
import io.binformat.benchmarks.data.Named;
import io.binformat.benchmarks.data.Workload;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;

/**
 * Posts bodies to the demo on 64 connections, a tenth of them corrupt, and checks each answer
 * against what the library makes of the same bytes here. Arguments: the demo's URL and the number
 * of requests.
 */
final class Soak {
  private static final int CONNECTIONS = 64;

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
        Bin.marshalDescribed(List.of(number, orders.subList(first, first + 1 + random.nextInt(4))));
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

  private static boolean isRight(byte[] body, Answer answer) {
    try {
      byte[] expected = Bin.marshalDescribed(Bin.unmarshalAs(body, Object.class));
      return answer.status() == 200 && Arrays.equals(answer.body(), expected);
    } catch (BinException e) {
      return answer.status() == (e instanceof BinException.LimitExceeded ? 413 : 400);
    }
  }

  private Answer post(byte[] body) throws IOException {
    HttpURLConnection connection =
        (HttpURLConnection) URI.create(url + "/echo").toURL().openConnection();
    connection.setDoOutput(true);
    connection.setRequestProperty("Content-Type", "application/x-bin");
    connection.setRequestProperty("Accept", "application/x-bin");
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
