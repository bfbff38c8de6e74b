package io.binformat.spring.redis.internal;

import static java.util.Objects.requireNonNull;

import io.binformat.internal.model.HibernateProxies;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.JdkTypes;
import io.binformat.internal.model.Members;
import io.binformat.internal.spi.CoreFormat;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.PriorityBlockingQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.springframework.util.LinkedCaseInsensitiveMap;

/**
 * Compares a value with the copy that was read back, field by field. A class's own {@code equals}
 * will not do: an entity's looks only at its id, and many classes have none.
 */
final class DeepComparison {
  /** Where a copy first differs, and what to do about it. It never shows a value. */
  record Difference(String path, String problem) {
    Difference under(String step) {
      return new Difference(step + path, problem);
    }

    @Override
    public String toString() {
      return "$" + path + " " + problem;
    }
  }

  private enum By {
    TARGET,
    CODEC,
    LIST,
    ELEMENTS,
    ARRAY,
    CONTENT,
    TEXT,
    EQUALS,
    FIELDS
  }

  /** How to compare the objects of one class with their copies. */
  private record Rule(By by, boolean needsSameClass, @Nullable State state) {
    Rule(By by, boolean needsSameClass) {
      this(by, needsSameClass, null);
    }
  }

  private static final Difference CHANGED =
      new Difference(
          "",
          "comes back changed; remove any @BinIgnore from it and have its constructor keep it, or make it transient");
  private static final Difference OWN_KEYS =
      new Difference(
          "",
          "compares its keys in a way of its own; copy it into a LinkedHashMap or LinkedHashSet");

  private static final Difference NEEDS_HOOKS =
      new Difference(
          "", "is restored only by its class's serialization hooks; register a BinCodec for that");

  /** Their {@code equals} goes by identity, or looks a host up. */
  private static final Set<Class<?>> COMPARED_AS_TEXT =
      Set.of(AtomicBoolean.class, AtomicInteger.class, AtomicLong.class, URL.class);

  private final CoreFormat format;
  private final Map<Class<?>, Rule> rules = new ConcurrentHashMap<>();

  DeepComparison(CoreFormat format) {
    this.format = format;
  }

  @Nullable Difference compare(Object original, Object copy) {
    return compare(original, copy, 0);
  }

  @SuppressWarnings("ReferenceEquality")
  private @Nullable Difference compare(
      @Nullable Object original, @Nullable Object copy, int depth) {
    if (original == copy) {
      return null;
    }
    // Only a cycle through fields that are not written leads deeper than the writer went.
    if (original == null || copy == null || depth > 2L * format.limits().maxDepth()) {
      return CHANGED;
    }
    Rule rule = rules.get(original.getClass());
    if (rule == null) {
      rule = rules.computeIfAbsent(original.getClass(), this::ruleFor);
    }
    if (rule.needsSameClass && original.getClass() != copy.getClass()) {
      return ofAnotherClass(original, copy);
    }
    return switch (rule.by) {
      case TARGET -> compare(HibernateProxies.unwrap(original), copy, depth);
      // What a user's codec keeps is the user's to say.
      case CODEC -> null;
      case LIST ->
          copy instanceof List<?> copies
              ? compareInOrder((List<?>) original, copies, depth + 1)
              : ofAnotherClass(original, copy);
      case ELEMENTS -> compareContainers(original, copy, depth + 1);
      case ARRAY ->
          copy instanceof Object[] copies
              ? compareInOrder(Arrays.asList((Object[]) original), Arrays.asList(copies), depth + 1)
              : ofAnotherClass(original, copy);
      case CONTENT -> compare(content(original), content(copy), depth + 1);
      case TEXT -> original.toString().equals(copy.toString()) ? null : CHANGED;
      case EQUALS -> Objects.deepEquals(original, copy) ? null : CHANGED;
      case FIELDS -> compareFields(requireNonNull(rule.state), original, copy, depth + 1);
    };
  }

  private Rule ruleFor(Class<?> raw) {
    if (HibernateProxies.isProxy(raw)) {
      return new Rule(By.TARGET, false);
    }
    if (format.hasCodec(JavaType.of(raw))) {
      return new Rule(By.CODEC, true);
    }
    if (Collection.class.isAssignableFrom(raw) || Map.class.isAssignableFrom(raw)) {
      return new Rule(
          List.class.isAssignableFrom(raw) ? By.LIST : By.ELEMENTS, !holdsOnlyElements(raw));
    }
    if (Object[].class.isAssignableFrom(raw)) {
      return new Rule(By.ARRAY, false);
    }
    if (raw == Optional.class || raw == AtomicReference.class) {
      return new Rule(By.CONTENT, true);
    }
    if (raw.isArray() || JdkTypes.isJdk(raw) || Enum.class.isAssignableFrom(raw)) {
      return new Rule(COMPARED_AS_TEXT.contains(raw) ? By.TEXT : By.EQUALS, true);
    }
    return new Rule(By.FIELDS, true, new State(raw));
  }

  private @Nullable Difference compareFields(State state, Object original, Object copy, int depth) {
    if (state.resolvesTo(original, copy)) {
      return NEEDS_HOOKS;
    }
    for (Field field : state.fieldsThatMayDiffer(original, copy)) {
      Difference difference =
          compare(Members.get(field, original), Members.get(field, copy), depth);
      if (difference != null) {
        return (Modifier.isTransient(field.getModifiers()) ? NEEDS_HOOKS : difference)
            .under("." + field.getName());
      }
    }
    return null;
  }

  private @Nullable Difference compareContainers(Object original, Object copy, int depth) {
    if (hasOwnKeys(original) && !(hasOwnKeys(copy) && original.getClass() == copy.getClass())) {
      return OWN_KEYS;
    }
    if (original instanceof PriorityQueue || original instanceof PriorityBlockingQueue) {
      return new Difference("", "would come back without its priorities; copy it into a List");
    }
    if (original instanceof Map<?, ?> was && copy instanceof Map<?, ?> is) {
      Difference difference = compareInOrder(was.keySet(), is.keySet(), depth);
      if (difference == null) {
        return compareInOrder(was.values(), is.values(), depth);
      }
      List<@Nullable Object> keys = inOrderOf(was.keySet(), is.keySet());
      List<@Nullable Object> values = new ArrayList<>();
      for (Object key : was.keySet()) {
        values.add(is.get(key));
      }
      return was.size() == is.size() && compareInOrder(was.keySet(), keys, depth) == null
          ? compareInOrder(was.values(), values, depth)
          : difference;
    }
    if (original instanceof Set<?> was && copy instanceof Set<?> is) {
      Difference difference = compareInOrder(was, is, depth);
      return difference == null || was.size() != is.size()
          ? difference
          : compareInOrder(was, inOrderOf(was, is), depth);
    }
    return !(original instanceof Set)
            && original instanceof Collection<?> was
            && copy instanceof Collection<?> is
        ? compareInOrder(was, is, depth)
        : ofAnotherClass(original, copy);
  }

  private @Nullable Difference compareInOrder(
      Collection<?> original, Collection<?> copy, int depth) {
    if (original.size() != copy.size()) {
      return CHANGED;
    }
    Iterator<?> copies = copy.iterator();
    for (Object element : original) {
      Difference difference = compare(element, copies.next(), depth);
      if (difference != null) {
        return difference.under("[*]");
      }
    }
    return null;
  }

  /** For a hash table, whose order depends on its capacity. */
  private static List<@Nullable Object> inOrderOf(Set<?> original, Set<?> copy) {
    Map<@Nullable Object, @Nullable Object> byEquals = new HashMap<>();
    for (Object element : copy) {
      byEquals.put(element, element);
    }
    List<@Nullable Object> ordered = new ArrayList<>();
    for (Object element : original) {
      ordered.add(byEquals.get(element));
    }
    return ordered;
  }

  private static boolean hasOwnKeys(Object container) {
    return (container instanceof SortedMap<?, ?> map && map.comparator() != null)
        || (container instanceof SortedSet<?> set && set.comparator() != null)
        || container instanceof IdentityHashMap
        || container instanceof LinkedCaseInsensitiveMap;
  }

  /** False for a class that adds fields to, say, {@code ArrayList}, which holds the elements. */
  private static boolean holdsOnlyElements(Class<?> container) {
    Class<?> base = container;
    while (!JdkTypes.isJdk(base)) {
      base = base.getSuperclass();
    }
    return base == Object.class
        || Modifier.isAbstract(base.getModifiers())
        || State.fieldsOf(container, false).isEmpty();
  }

  private static @Nullable Object content(Object wrapper) {
    return wrapper instanceof Optional<?> optional
        ? optional.orElse(null)
        : ((AtomicReference<?>) wrapper).get();
  }

  private static Difference ofAnotherClass(Object original, Object copy) {
    return new Difference(
        "",
        "is a %s but comes back as a %s; declare its own type, or seal its base type, or list it with hierarchy(..) in a BinMapperCustomizer"
            .formatted(original.getClass().getName(), copy.getClass().getName()));
  }
}
