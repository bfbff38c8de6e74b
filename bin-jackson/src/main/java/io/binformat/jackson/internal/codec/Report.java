package io.binformat.jackson.internal.codec;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/** What Jackson still handles within a declared type. */
public final class Report {
  /** Where the type itself stands. */
  public static final String ROOT = "the body";

  /** Where the content of a body that is a container stands. */
  public static final String ELEMENTS = "the body's elements";

  private final Set<Object> visited = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Map<String, String> jacksons = new LinkedHashMap<>();
  private final Set<String> open = new LinkedHashSet<>();

  /** Whether this is the first visit to a codec. */
  public boolean visits(Object codec) {
    return visited.add(codec);
  }

  public void byJackson(String place, String reason) {
    jacksons.putIfAbsent(place, reason);
  }

  /** Notes a place where the class of each value decides. */
  public void byValue(String place) {
    open.add(place);
  }

  /** The reason for each place. */
  public Map<String, String> jacksons() {
    return jacksons;
  }

  public Set<String> open() {
    return open;
  }

  /** The place of what a container holds. */
  public static String inside(String place) {
    return place.equals(ROOT) ? ELEMENTS : place;
  }
}
