package io.binformat.jackson.internal.rules;

import io.binformat.BinIgnore;
import io.binformat.BinTag;
import io.binformat.internal.model.Direction;
import io.binformat.internal.model.Members;
import io.binformat.internal.model.Structs;
import io.binformat.jackson.internal.behavior.Accepted;
import io.binformat.jackson.internal.behavior.Shown;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One position of a struct, with what each direction has there.
 *
 * @param tagged a field or a getter that JSON does not know, and that has {@link BinTag}
 * @param field the field behind it, which gives its position
 */
record MergedProperty(
    String name,
    @Nullable Shown shown,
    @Nullable Accepted accepted,
    @Nullable Member tagged,
    @Nullable Field field) {
  /**
   * The slots of a class: those with a field in declaration order, superclass first, and then the
   * rest by name, since reflection gives methods in no fixed order.
   */
  static List<MergedProperty> of(
      Class<?> raw, List<Shown> shown, List<Accepted> accepted, Map<String, String> javaNames) {
    List<Field> fields = Structs.instanceFields(raw);
    Map<String, Field> byJavaName = new HashMap<>();
    fields.forEach(field -> byJavaName.put(field.getName().toLowerCase(Locale.ROOT), field));
    fields.forEach(field -> byJavaName.put(field.getName(), field));
    Map<String, MergedProperty> slots = new TreeMap<>();
    for (Shown each : shown) {
      slots.put(each.name(), new MergedProperty(each.name(), each, null, null, null));
    }
    for (Accepted each : accepted) {
      MergedProperty slot = slots.get(each.name());
      slots.put(
          each.name(),
          new MergedProperty(each.name(), slot == null ? null : slot.shown, each, null, null));
    }
    slots.replaceAll(
        (name, slot) ->
            new MergedProperty(
                name,
                slot.shown,
                slot.accepted,
                null,
                slot.findField(javaNames.getOrDefault(name, name), byJavaName)));

    // A tag on what JSON knows only numbers it, and opens no direction that JSON has closed.
    Set<Member> known = new HashSet<>();
    javaNames.values().forEach(name -> known.add(field(name, byJavaName)));
    slots.values().forEach(slot -> known.add(slot.field));
    shown.forEach(each -> known.add(each.member()));
    for (Field field : fields) {
      if (!known.contains(field)
          && Members.find(Structs.withAccessors(raw, field), BinTag.class) != null) {
        slots.putIfAbsent(
            field.getName(), new MergedProperty(field.getName(), null, null, field, field));
      }
    }
    for (Method getter : raw.getMethods()) {
      String name = getter.getName().replaceFirst("^(get|is)(?=\\p{Lu})", "");
      name = Character.toLowerCase(name.charAt(0)) + name.substring(1);
      if (getter.isAnnotationPresent(BinTag.class)
          && getter.getParameterCount() == 0
          && !getter.isBridge()
          && !known.contains(getter)
          && field(name, byJavaName) == null
          && !javaNames.containsValue(name)) {
        slots.putIfAbsent(name, new MergedProperty(name, null, null, getter, null));
      }
    }
    Map<Field, Integer> positions = new HashMap<>();
    fields.forEach(field -> positions.put(field, positions.size()));
    return slots.values().stream()
        .sorted(Comparator.comparingInt(slot -> positions.getOrDefault(slot.field, fields.size())))
        .toList();
  }

  private @Nullable Field findField(String javaName, Map<String, Field> byJavaName) {
    if (shown != null && shown.member() instanceof Field own) {
      return own;
    }
    Field named = field(javaName, byJavaName);
    return named == null && accepted != null && accepted.member() instanceof Field own
        ? own
        : named;
  }

  /** Jackson names {@code getURL} url, and the {@code isOpen} of Kotlin and Lombok open. */
  private static @Nullable Field field(String javaName, Map<String, Field> byJavaName) {
    String lower = javaName.toLowerCase(Locale.ROOT);
    return Stream.of(javaName, lower, "is" + lower)
        .map(byJavaName::get)
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  /** A creator's parameter that is named after no field stands for the field of its JSON name. */
  boolean fillsIgnoredField(Class<?> owner) {
    return field == null
        && accepted != null
        && accepted.argument() >= 0
        && Structs.instanceFields(owner).stream()
            .filter(each -> each.getName().equalsIgnoreCase(name))
            .anyMatch(
                each -> Members.find(Structs.withAccessors(owner, each), BinIgnore.class) != null);
  }

  /** All that may carry its annotations, with first the one that gives its type in a direction. */
  List<AnnotatedElement> members(Direction direction) {
    List<AnnotatedElement> members = new ArrayList<>();
    if (shown != null) {
      members.add((AnnotatedElement) shown.member());
    }
    if (accepted != null) {
      members.add(
          direction == Direction.READ ? 0 : members.size(),
          accepted.argument() >= 0
              ? ((Executable) accepted.member()).getParameters()[accepted.argument()]
              : (AnnotatedElement) accepted.member());
    }
    if (tagged != null) {
      members.add((AnnotatedElement) tagged);
    }
    if (field != null) {
      Class<?> owner = field.getDeclaringClass();
      if (shown != null && owner.isAssignableFrom(shown.member().getDeclaringClass())) {
        owner = shown.member().getDeclaringClass();
      }
      members.addAll(Structs.withAccessors(owner, field));
    }
    return members;
  }
}
