package io.binformat.jackson.internal.optin;

import io.binformat.BinException;
import io.binformat.BinIgnore;
import io.binformat.BinTag;
import io.binformat.internal.io.Failure;
import io.binformat.internal.model.JdkTypes;
import java.lang.System.Logger.Level;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Where a class has {@link BinIgnore} and {@link BinTag}. An annotation on any member of a property
 * counts for all of them, seen by Jackson or not, so each is filed under the property's Java name.
 */
public final class BinAnnotations {
  static final System.Logger LOG = System.getLogger("io.binformat.jackson");
  private static final Pattern PREFIX = Pattern.compile("^(get|is|set|with)(?=\\p{Lu})");

  private final Class<?> owner;
  private final Set<String> fields = new HashSet<>();
  private final Map<String, String> fieldsByLowerCase = new HashMap<>();
  private final Map<String, String> javaNamesByJsonName = new HashMap<>();
  private final Set<String> hidden = new HashSet<>();
  private final Map<String, Integer> tags = new HashMap<>();

  public BinAnnotations(Class<?> owner) {
    this.owner = owner;
    include(owner);
  }

  /** Adds the marks of a class that sets the same properties, as a builder does. */
  public void include(Class<?> type) {
    List<Member> members = new ArrayList<>();
    collect(type, members);
    for (Member member : members) {
      if (member instanceof Field) {
        fields.add(member.getName());
        fieldsByLowerCase.putIfAbsent(member.getName().toLowerCase(Locale.ROOT), member.getName());
      }
    }
    for (Member member : members) {
      AnnotatedElement annotated = (AnnotatedElement) member;
      mark(
          javaName(member),
          annotated.getAnnotation(BinIgnore.class),
          annotated.getAnnotation(BinTag.class));
    }
  }

  private static void collect(@Nullable Class<?> type, List<Member> members) {
    if (type == null || JdkTypes.isJdk(type)) {
      return;
    }
    members.addAll(List.of(type.getDeclaredFields()));
    members.addAll(List.of(type.getDeclaredMethods()));
    members.removeIf(member -> Modifier.isStatic(member.getModifiers()));
    collect(type.getSuperclass(), members);
    for (Class<?> implemented : type.getInterfaces()) {
      collect(implemented, members);
    }
  }

  /** Adds a property as Jackson sees it, with mix-ins and the arguments of its creator. */
  public void addProperty(
      String jsonName, String javaName, @Nullable BinIgnore ignore, @Nullable BinTag tag) {
    if (!hides(jsonName, null)) {
      javaNamesByJsonName.put(jsonName, javaName(javaName));
    }
    mark(javaName(javaName), ignore, tag);
  }

  private void mark(String javaName, @Nullable BinIgnore ignore, @Nullable BinTag tag) {
    if (ignore != null) {
      hidden.add(javaName);
    }
    if (tag != null) {
      if (tag.value() < 1) {
        throw refusal("the @BinTag of " + javaName + " must be at least 1, but is " + tag.value());
      }
      tags.putIfAbsent(javaName, tag.value());
    }
  }

  /** The name that all members of a property share. */
  public String javaName(Member member) {
    String name = member.getName();
    if (member instanceof Method && !fields.contains(name)) {
      String bare = PREFIX.matcher(name).replaceFirst("");
      return javaName(Character.toLowerCase(bare.charAt(0)) + bare.substring(1));
    }
    return javaName(name);
  }

  /** Jackson names {@code getURL} url, and the {@code isOpen} of Kotlin and Lombok open. */
  public String javaName(String name) {
    if (fields.contains(name)) {
      return name;
    }
    String lower = name.toLowerCase(Locale.ROOT);
    return fieldsByLowerCase.getOrDefault(
        lower, fieldsByLowerCase.getOrDefault("is" + lower, lower));
  }

  /** A creator's parameter that is named after no field stands for the field of its JSON name. */
  public String argumentName(String parameter, String jsonName) {
    return !fields.contains(javaName(parameter)) && fields.contains(javaName(jsonName))
        ? jsonName
        : parameter;
  }

  public boolean hasAny() {
    return hidesAny() || !tags.isEmpty();
  }

  public boolean hidesAny() {
    return !hidden.isEmpty();
  }

  public boolean hides(@Nullable String jsonName, @Nullable Member member) {
    return hidden.contains(javaNamesByJsonName.get(jsonName))
        || (member != null && hidden.contains(javaName(member)));
  }

  /** The JSON names of the hidden properties. */
  public List<String> hiddenNames() {
    return javaNamesByJsonName.keySet().stream().filter(name -> hides(name, null)).toList();
  }

  public @Nullable Integer tag(String jsonName, @Nullable Member member) {
    Integer tag = tags.get(javaNamesByJsonName.get(jsonName));
    return tag != null || member == null ? tag : tags.get(javaName(member));
  }

  /** The Java names of the properties that have a tag and are not hidden. */
  public Set<String> tagged() {
    Set<String> tagged = new HashSet<>(tags.keySet());
    tagged.removeAll(hidden);
    return tagged;
  }

  /** The name under which a member travels if only its tag makes it a property. */
  public @Nullable String addedName(Member member) {
    if (member instanceof Field) {
      return member.getName();
    }
    if (member instanceof Method getter
        && getter.getParameterCount() == 0
        && !fields.contains(javaName(member))) {
      String bare = PREFIX.matcher(member.getName()).replaceFirst("");
      return Character.toLowerCase(bare.charAt(0)) + bare.substring(1);
    }
    return null;
  }

  /** Nothing tells what the application's own serializer or deserializer does with a property. */
  public void checkHandledBy(Object handler) {
    String name = (handler instanceof Class<?> type ? type : handler.getClass()).getName();
    if (name.startsWith("com.fasterxml.jackson.") || name.startsWith("tools.jackson.")) {
      return;
    }
    if (hidesAny()) {
      throw refusal(
          "@BinIgnore cannot hide "
              + String.join(", ", hidden)
              + " from "
              + name
              + "; leave it out there and drop the annotation, or register a BinCodec");
    }
    warnOfTags("it is handled by " + name);
  }

  /** Says that the tags of the class, if it has any, do not travel. */
  public void warnOfTags(String reason) {
    if (!tagged().isEmpty()) {
      warn("@BinTag has no effect, because " + reason + "; its properties match by name");
    }
  }

  /** For a class without type information, which the other forms may still send as a variant. */
  public void warnOfUnnamedVariant(Set<Class<?>> registeredBases) {
    if (owner.isAnnotationPresent(BinTag.class)
        || registeredBases.stream().anyMatch(base -> base.isAssignableFrom(owner))) {
      warn("the compact form does not name the variant, because JSON does not; add @JsonTypeInfo");
    }
  }

  public void warn(String problem) {
    LOG.log(Level.WARNING, "In " + owner.getName() + ", " + problem);
  }

  public BinException refusal(String problem) {
    return Failure.unmappable("In " + owner.getName() + ", " + problem).toException();
  }
}
