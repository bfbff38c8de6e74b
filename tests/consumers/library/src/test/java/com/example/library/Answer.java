package com.example.library;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.GZIPInputStream;

/** A response, with its header names in lower case and its body as it was sent. */
@SuppressWarnings("ArrayRecordComponent")
record Answer(int status, Map<String, List<String>> headers, byte[] sent) {
  String header(String name) {
    return String.join(", ", headers.getOrDefault(name, List.of()));
  }

  List<String> varies() {
    return List.of(header("vary").toLowerCase(Locale.ROOT).split(", ?"));
  }

  String type() {
    return header("content-type").replace(" ", "");
  }

  byte[] body() {
    if (!header("content-encoding").equals("gzip")) {
      return sent;
    }
    try (GZIPInputStream in = new GZIPInputStream(new ByteArrayInputStream(sent))) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** What the body means as JSON, whichever of the two it is in. */
  Object tree() {
    if (sent.length == 0) {
      return "no body";
    }
    Object tree = type().equals(Trees.COMPACT) ? Trees.ofCompact(body()) : Trees.ofJson(body());
    if (status >= 400 && tree instanceof Map<?, ?> error) {
      error.remove("timestamp");
    }
    return tree;
  }

  /** All of it as text, but for {@code Vary} and the time of day. */
  String exactly() {
    Map<String, List<String>> kept = new TreeMap<>(headers);
    kept.keySet().removeAll(List.of("vary", "date"));
    String text = new String(body(), ISO_8859_1);
    if (status >= 400) {
      text = text.replaceAll("\"timestamp\":\"[^\"]+\"|\\w{3} \\w{3} \\d\\d [\\d:]{8}", "");
    }
    return status + " " + kept + "\n" + text;
  }
}
