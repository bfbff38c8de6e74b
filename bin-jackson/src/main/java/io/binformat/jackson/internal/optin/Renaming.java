package io.binformat.jackson.internal.optin;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.binformat.jackson.internal.tokens.ReadTags;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns the names of one object, or its type id, into the reader's own. */
public interface Renaming {
  /** The name to show to Jackson, or null to hold the property back until the object ends. */
  @Nullable String name(String name);

  /** Whether a property that was held back is shown after all. */
  default boolean admitsLate(String name) {
    return true;
  }

  /**
   * The string to show to Jackson.
   *
   * @param name null in a list
   */
  default String string(@Nullable String name, boolean isFirst, String text) {
    return text;
  }

  static Renaming ofProperties(TagTable table, ReadTags tags) {
    Set<String> matchedByTag = new HashSet<>();
    return new Renaming() {
      @Override
      public @Nullable String name(String name) {
        Integer tag = tags.of(name);
        String matched = table.match(name, tag);
        if (matched != null) {
          matchedByTag.add(matched);
          return matched;
        }
        // A property that matches by tag comes first, wherever it stands in the object.
        boolean mayBeAnother =
            matchedByTag.contains(name) || (tag != null && table.declaredTags().containsKey(name));
        return mayBeAnother ? null : name;
      }

      @Override
      public boolean admitsLate(String name) {
        return !matchedByTag.contains(name);
      }
    };
  }

  static Renaming ofTypeId(
      TagTable table, ReadTags tags, JsonTypeInfo.As inclusion, @Nullable String idProperty) {
    return new Renaming() {
      @Override
      public String name(String name) {
        return inclusion == JsonTypeInfo.As.WRAPPER_OBJECT ? id(name) : name;
      }

      @Override
      public String string(@Nullable String name, boolean isFirst, String text) {
        return (name == null ? isFirst : name.equals(idProperty)) ? id(text) : text;
      }

      private String id(String text) {
        String matched = table.match(text, tags.of(text));
        return matched != null ? matched : text;
      }
    };
  }
}
