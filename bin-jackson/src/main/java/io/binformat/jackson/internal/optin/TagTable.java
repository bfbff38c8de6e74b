package io.binformat.jackson.internal.optin;

import io.binformat.BinTag;
import io.binformat.internal.io.Failure;
import io.binformat.internal.model.Tags;
import java.lang.reflect.Field;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The tags of the properties of a class, the constants of an enum, or the variants of a base. */
public final class TagTable {
  private final Class<?> owner;
  private final Map<String, Integer> declaredTags = new HashMap<>();
  private final Map<Integer, String> byDeclaredTag = new HashMap<>();
  private final Map<Integer, String> byNameTag = new HashMap<>();
  private final Set<Class<?>> variants = new HashSet<>();
  private boolean declaresNameTags;

  public TagTable(Class<?> owner) {
    this.owner = owner;
  }

  /** By the constants' Java names. Null if the class is no enum, nor that of a constant's body. */
  public static @Nullable TagTable ofEnum(Class<?> type) {
    Class<?> declaring = type.isAnonymousClass() ? type.getSuperclass() : type;
    if (!declaring.isEnum()) {
      return null;
    }
    TagTable table = new TagTable(declaring);
    for (Field field : declaring.getDeclaredFields()) {
      if (field.isEnumConstant()) {
        BinTag tag = field.getAnnotation(BinTag.class);
        table.add(field.getName(), tag == null ? null : tag.value());
      }
    }
    return table;
  }

  /** A variant may be added under several names, of which the first takes its tag. */
  public void addVariant(String name, Class<?> type) {
    BinTag tag = type.getAnnotation(BinTag.class);
    add(name, tag != null && variants.add(type) ? tag.value() : null);
  }

  public void add(String name, @Nullable Integer tag) {
    if (tag == null) {
      byNameTag.putIfAbsent(Tags.ofName(name), name);
      return;
    }
    String other = byDeclaredTag.put(tag, name);
    if (other != null && !other.equals(name)) {
      throw Failure.unmappable(
              "In %s, %s and %s both have the tag %d; give one of them another with @BinTag"
                  .formatted(owner.getName(), other, name, tag))
          .toException();
    }
    declaredTags.put(name, tag);
    declaresNameTags |= tag >= Tags.FIRST_NAME_TAG;
  }

  public boolean declaresAny() {
    return !declaredTags.isEmpty();
  }

  /** The tag of each name that has one. */
  public Map<String, Integer> declaredTags() {
    return declaredTags;
  }

  /**
   * The name here of what a message calls by a text and perhaps a tag, if they match by tag. A side
   * without a tag counts as having its name tag, but one of the two must have declared one.
   */
  public @Nullable String match(String text, @Nullable Integer tag) {
    if (tag == null) {
      return declaresNameTags ? byDeclaredTag.get(Tags.ofName(text)) : null;
    }
    String name = byDeclaredTag.get(tag);
    return name != null ? name : byNameTag.get(tag);
  }

  /** The constant that matches by tag, if this is the table of an enum. */
  public @Nullable Object matchConstant(String text, @Nullable Integer tag) {
    String name = owner.isEnum() ? match(text, tag) : null;
    if (name != null) {
      for (Object constant : owner.getEnumConstants()) {
        if (((Enum<?>) constant).name().equals(name)) {
          return constant;
        }
      }
    }
    return null;
  }
}
