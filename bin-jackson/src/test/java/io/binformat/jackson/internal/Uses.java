package io.binformat.jackson.internal;

import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Counts what one call does with the user's code. Public, as random classes have another loader.
 */
public final class Uses {
  private static final ThreadLocal<Uses> CURRENT = ThreadLocal.withInitial(Uses::new);

  static final String CONTEXT = "parser's ";
  static final String GARBLED = "garbled";

  private final Map<String, Integer> counts = new TreeMap<>();
  private final Set<Object> samples = Collections.newSetFromMap(new IdentityHashMap<>());
  private final IdentityHashMap<Object, Iterator<?>> iterators = new IdentityHashMap<>();

  private Uses() {}

  /** Begins a call, and returns the counts that it will fill. */
  static Map<String, Integer> begin() {
    CURRENT.set(new Uses());
    return CURRENT.get().counts;
  }

  /** Leaves the counts of the last call as they are. */
  static void end() {
    CURRENT.remove();
  }

  public static void note(String use) {
    CURRENT.get().counts.merge(use, 1, Integer::sum);
  }

  /** Notes what a parser gives as a current value. */
  static void currentValue(String place, Object value) {
    boolean hasCreator =
        value != null
            && !(value instanceof Collection<?> || value instanceof Map<?, ?>)
            && Stream.of(value.getClass().getDeclaredConstructors())
                .anyMatch(each -> each.getParameterCount() > 0);
    note(
        CONTEXT
            + "value "
            + place
            + (hasCreator ? GARBLED : value == null ? null : value.getClass().getName()));
  }

  /**
   * Most versions of Jackson make a bean the current value only once its creator has run, when the
   * parser is back in the enclosing object. And the path of what it has buffered, for a late type
   * id or an unwrapped bean, leads elsewhere. Generated code copies neither fault.
   */
  static boolean agree(Map<String, Integer> ours, Map<String, Integer> jsons) {
    if (jsons.keySet().stream().noneMatch(use -> use.endsWith(GARBLED))) {
      return ours.equals(jsons);
    }
    return Stream.concat(ours.keySet().stream(), jsons.keySet().stream())
        .allMatch(use -> use.startsWith(CONTEXT) || Objects.equals(ours.get(use), jsons.get(use)));
  }

  public static void constructor(Object instance) {
    if (isLearningDefaults()) {
      CURRENT.get().samples.add(instance);
    } else {
      note("new " + instance.getClass().getName());
    }
  }

  /** Jackson makes a sample when it builds a serializer, which is no part of any one call. */
  private static boolean isLearningDefaults() {
    return StackWalker.getInstance()
        .walk(
            frames ->
                frames.limit(8).anyMatch(each -> each.getMethodName().equals("instantiateBean")));
  }

  public static void method(Object instance, String name) {
    if (!CURRENT.get().samples.contains(instance)) {
      note(instance.getClass().getName() + "." + name);
    }
  }

  /** Is no collection, so that Jackson can only iterate. */
  static final class CountedIterable implements Iterable<Object> {
    private final List<Object> elements;

    CountedIterable(List<Object> elements) {
      this.elements = elements;
    }

    @Override
    public Iterator<Object> iterator() {
      note("Iterable.iterator");
      return elements.iterator();
    }
  }

  /** Gives its elements once in each call, so that one value serves JSON and bin. */
  static final class OncePerCall implements Iterator<Object> {
    private final List<Object> elements;

    OncePerCall(List<Object> elements) {
      this.elements = elements;
    }

    private Iterator<?> rest() {
      return CURRENT.get().iterators.computeIfAbsent(this, unused -> elements.iterator());
    }

    @Override
    public boolean hasNext() {
      return rest().hasNext();
    }

    @Override
    public Object next() {
      note("Iterator.next");
      return rest().next();
    }
  }
}
