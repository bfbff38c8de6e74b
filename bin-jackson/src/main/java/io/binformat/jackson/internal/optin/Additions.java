package io.binformat.jackson.internal.optin;

import java.lang.reflect.Executable;
import java.lang.reflect.Member;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * The members that only their tag makes a property. A tag on what JSON knows in either direction
 * only numbers it, and opens nothing that JSON has closed. Thread-safe.
 */
public final class Additions {
  private record Added(BinAnnotations marks, Set<String> javaNames) {}

  private final Map<Class<?>, Added> byClass = new ConcurrentHashMap<>();
  private final BiFunction<Class<?>, BinAnnotations, Set<String>> knownToJson;

  /** Takes a way to find the Java names of the properties that JSON has for a class. */
  public Additions(BiFunction<Class<?>, BinAnnotations, Set<String>> knownToJson) {
    this.knownToJson = knownToJson;
  }

  private Added find(Class<?> type) {
    return byClass.computeIfAbsent(
        type,
        key -> {
          BinAnnotations marks = new BinAnnotations(type);
          Set<String> javaNames = marks.tagged();
          if (!javaNames.isEmpty()) {
            javaNames.removeAll(knownToJson.apply(type, marks));
          }
          return new Added(marks, javaNames);
        });
  }

  /** Their Java names. */
  public Set<String> of(Class<?> type) {
    return find(type).javaNames;
  }

  public boolean includes(Member member) {
    Added added = find(member.getDeclaringClass());
    return !added.javaNames.isEmpty() && added.javaNames.contains(added.marks.javaName(member));
  }

  public boolean includes(Executable creator, int argument) {
    Added added = find(creator.getDeclaringClass());
    return added.javaNames.contains(
        added.marks.javaName(creator.getParameters()[argument].getName()));
  }

  /** The name of the property, if this is the member that makes it one. */
  public @Nullable String nameOf(Member member) {
    return includes(member) ? find(member.getDeclaringClass()).marks.addedName(member) : null;
  }
}
