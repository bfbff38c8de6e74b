package io.binformat.jackson.internal;

import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;

/** What a differential run saw: how often things happened, and where bin disagreed with JSON. */
final class Findings {
  private static final int MAX_SEEDS_SHOWN = 8;

  private final Map<String, Integer> events = new TreeMap<>();
  private final Map<String, Kind> disagreements = new TreeMap<>();

  /** One fault shows in many cases, so only the shortest report of a kind is kept. */
  private static final class Kind {
    final Map<Long, Integer> countBySeed = new TreeMap<>();
    String report;
  }

  void count(String event) {
    events.merge(event, 1, Integer::sum);
  }

  int countOf(String event) {
    return events.getOrDefault(event, 0);
  }

  void disagree(String name, long seed, Supplier<String> report) {
    Kind kind = disagreements.computeIfAbsent(name, unused -> new Kind());
    if (kind.countBySeed.merge(seed, 1, Integer::sum) == 1) {
      String text = report.get();
      if (kind.report == null || text.length() < kind.report.length()) {
        kind.report = text;
      }
    }
  }

  /** Empty if all agreed. */
  String report() {
    StringBuilder text = new StringBuilder();
    Set<String> shown = new HashSet<>();
    disagreements.forEach(
        (name, kind) ->
            text.append(
                "%n== %s, on %d seeds such as %s%n%s"
                    .formatted(
                        name,
                        kind.countBySeed.size(),
                        kind.countBySeed.keySet().stream().limit(MAX_SEEDS_SHOWN).toList(),
                        shown.add(kind.report) ? kind.report : "as above")));
    return text.toString();
  }

  @Override
  public String toString() {
    return events.toString();
  }
}
