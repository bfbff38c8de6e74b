package io.binformat.internal.model;

import static java.util.Objects.requireNonNull;

import io.binformat.BinIgnore;
import io.binformat.internal.io.Failure;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Assembles the model of a struct from its members, by the rules that hold without Jackson. */
public final class Structs {
  private Structs() {}

  /**
   * A property before its direction is chosen.
   *
   * @param getter a field or a method, if it is shown
   * @param setter a field or a method, if it can be set after construction
   * @param members all that may carry its annotations; the first gives its type
   */
  public record Candidate(
      String name,
      @Nullable Member getter,
      @Nullable Member setter,
      List<AnnotatedElement> members) {}

  /** Finds the constructor, leaves out what has {@link BinIgnore}, and finds the defaults. */
  public static StructModel assemble(
      JavaType type, List<Candidate> candidates, Direction direction) {
    return assemble(type, candidates, direction, constructor -> true);
  }

  /** The same, where only some of a class's constructors may be given properties. */
  public static StructModel assemble(
      JavaType type,
      List<Candidate> candidates,
      Direction direction,
      Predicate<Constructor<?>> usable) {
    Constructors.Match match = Constructors.find(type.raw(), candidates, usable);
    List<Property> written = new ArrayList<>();
    List<Property> read = new ArrayList<>();
    for (Candidate candidate : candidates) {
      int argument = match == null ? -1 : match.parameterNames().indexOf(candidate.name());
      List<AnnotatedElement> members = new ArrayList<>(candidate.members());
      if (match != null && argument >= 0) {
        members.add(match.constructor().getParameters()[argument]);
      }
      if (Members.find(members, BinIgnore.class) == null) {
        try {
          Property property =
              Property.of(type, candidate.name(), accessTo(candidate.getter()), members);
          written.add(property);
          read.add(
              property.withAccess(
                  argument >= 0 ? new Access.Argument(argument) : accessTo(candidate.setter())));
        } catch (Failure e) {
          throw e.inProperty(candidate.name());
        }
      }
    }
    StructModel reading =
        match == null ? null : new StructModel(type, read, Creator.of(match.constructor()));
    if (direction == Direction.WRITE) {
      return new StructModel(type, markDefaults(written, reading), null);
    }
    if (reading == null) {
      throw Failure.unmappable(
          "Cannot construct "
              + type.raw().getName()
              + "; make it a record or a static class with a constructor that takes nothing, "
              + "or one whose parameters are named after its properties (compile with -parameters)");
    }
    return reading;
  }

  /**
   * Sets {@link Property#hasDefault} on the properties of a model for writing, by looking at one
   * fresh instance. Where that would not settle it, a default is assumed.
   *
   * @param reading the model for reading, with its properties in the same order, if there is one
   */
  public static List<Property> markDefaults(List<Property> written, @Nullable StructModel reading) {
    if (reading == null) {
      return written;
    }
    Creator creator = requireNonNull(reading.creator());
    Object fresh = freshInstance(creator);
    List<Property> marked = new ArrayList<>();
    for (int i = 0; i < written.size(); i++) {
      Property property = written.get(i);
      Property read = reading.properties().get(i);
      boolean hasDefault =
          read.access() instanceof Access.Argument
              ? creator.withDefaults() != null
              : !read.isHidden() && !startsAsNull(property, fresh);
      marked.add(property.withDefault(!property.isHidden() && (hasDefault || read.required())));
    }
    return marked;
  }

  private static @Nullable Object freshInstance(Creator creator) {
    if (creator.executable().getParameterCount() > 0 || creator.build() != null) {
      return null;
    }
    try {
      return Members.create(creator.executable());
    } catch (Failure refused) {
      return null;
    }
  }

  private static boolean startsAsNull(Property property, @Nullable Object fresh) {
    try {
      return fresh != null
          && Objects.equals(property.get(fresh), JdkTypes.nullValueOf(property.type()));
    } catch (RuntimeException refused) {
      return false;
    }
  }

  /** The fields of a class that its source declares, superclass first. */
  public static List<Field> instanceFields(Class<?> raw) {
    List<Field> fields =
        raw.getSuperclass() == null ? new ArrayList<>() : instanceFields(raw.getSuperclass());
    for (Field field : raw.getDeclaredFields()) {
      if (!Modifier.isStatic(field.getModifiers()) && !field.isSynthetic()) {
        fields.add(field);
      }
    }
    return fields;
  }

  /**
   * A field with its getters and setters, wherever in the owner's supertypes they are declared,
   * since an annotation on any of them is meant for all.
   */
  public static List<AnnotatedElement> withAccessors(Class<?> owner, Field field) {
    List<AnnotatedElement> members = new ArrayList<>(List.of(field));
    addAccessors(owner, field.getName(), members);
    return members;
  }

  private static void addAccessors(
      @Nullable Class<?> owner, String name, List<AnnotatedElement> members) {
    if (owner == null || JdkTypes.isJdk(owner)) {
      return;
    }
    String suffix = Character.toUpperCase(name.charAt(0)) + name.substring(1);
    for (Method method : owner.getDeclaredMethods()) {
      String called = method.getName();
      boolean accessor =
          method.getParameterCount() == 0
              ? called.equals(name)
                  || (called.endsWith(suffix)
                      && (called.equals("get" + suffix) || called.equals("is" + suffix)))
              : method.getParameterCount() == 1
                  && called.endsWith(suffix)
                  && called.equals("set" + suffix);
      if (accessor) {
        members.add(method);
      }
    }
    addAccessors(owner.getSuperclass(), name, members);
    for (Class<?> implemented : owner.getInterfaces()) {
      addAccessors(implemented, name, members);
    }
  }

  private static Access accessTo(@Nullable Member member) {
    return member == null ? Access.HIDDEN : Access.of(member);
  }
}
