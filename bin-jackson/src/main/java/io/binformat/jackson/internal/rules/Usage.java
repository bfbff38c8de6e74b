package io.binformat.jackson.internal.rules;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.binformat.internal.model.JavaType;
import io.binformat.jackson.internal.behavior.NameFilter;
import io.binformat.jackson.internal.behavior.Site;
import org.jspecify.annotations.Nullable;

/**
 * What a property asks of the value in it. As in Jackson, it reaches through containers and on to
 * runtime classes, and ends at the first class with properties.
 *
 * @param entries which entries maps show; null for the mapper's default
 * @param sortsEntries whether maps are shown in the order of their keys
 * @param shownAs the class whose properties alone are shown
 * @param madeAs the class that a reader makes, which lays the properties out
 */
record Usage(
    Role role,
    NameFilter names,
    boolean ignoresUnknown,
    JsonInclude.@Nullable Include entries,
    boolean sortsEntries,
    @Nullable Class<?> shownAs,
    @Nullable Class<?> madeAs) {
  static final Usage NONE = plain(Role.VALUE);
  static final Usage KEY = plain(Role.KEY);
  static final Usage UNTYPED_KEY = plain(Role.UNTYPED_KEY);
  static final Usage VERBATIM = plain(Role.VERBATIM);

  /** The type of a tree that Jackson has already written, or is yet to read. */
  static final JavaType TREE = JavaType.OBJECT.withUsage(VERBATIM);

  enum Role {
    VALUE,
    KEY,
    /** A key that is declared as Object, and so says what it is. */
    UNTYPED_KEY,
    /** The rules have been applied, and must not be again. */
    VERBATIM,
    /** A map whose entries have been filtered, but not its values. */
    FILTERED
  }

  private static Usage plain(Role role) {
    return new Usage(role, NameFilter.ALL, false, null, false, null, null);
  }

  static Usage of(JavaType type) {
    return type.usage() instanceof Usage usage ? usage : NONE;
  }

  static Usage of(Site site) {
    return new Usage(
        Role.VALUE, site.names(), site.ignoresUnknown(), null, site.sortsEntries(), null, null);
  }

  /** Most properties ask nothing, and so share their type's one codec. */
  JavaType on(JavaType type) {
    return type.withUsage(equals(NONE) ? null : this);
  }

  boolean isKey() {
    return role == Role.KEY || role == Role.UNTYPED_KEY;
  }

  Usage withRole(Role newRole) {
    return new Usage(newRole, names, ignoresUnknown, entries, sortsEntries, shownAs, madeAs);
  }

  Usage withShownAs(Class<?> newShownAs) {
    return new Usage(role, names, ignoresUnknown, entries, sortsEntries, newShownAs, newShownAs);
  }

  JavaType shownAs(JavaType type) {
    return shownAs != null && shownAs.isAssignableFrom(type.raw()) ? type.as(shownAs) : type;
  }

  JavaType madeAs(JavaType type) {
    if (madeAs != null && shownAs != null && madeAs.isAssignableFrom(type.raw())) {
      return type.as(madeAs);
    }
    return madeAs != null && type.raw().isAssignableFrom(madeAs) ? type.narrowTo(madeAs) : type;
  }
}
