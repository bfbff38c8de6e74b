package io.binformat.jackson.internal.behavior;

import com.fasterxml.jackson.annotation.JsonFormat;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the annotations of one member or class ask for, mix-ins included.
 *
 * @param unsupported a feature that has no counterpart here, named so as to follow "it has"
 * @param coded whether they name a serializer, a deserializer or a converter for any part of it
 * @param alphabetic whether they ask for properties or entries in the order of their names
 */
public record Site(
    @Nullable String unsupported,
    boolean coded,
    JsonFormat.@Nullable Value format,
    NameFilter names,
    boolean ignoresUnknown,
    boolean alphabetic) {
  public static final Site PLAIN = new Site(null, false, null, NameFilter.ALL, false, false);

  public static boolean anyOf(@Nullable Object... definitions) {
    return Stream.of(definitions).anyMatch(Objects::nonNull);
  }

  public Site withUnsupported(@Nullable String feature) {
    return feature == null
        ? this
        : new Site(feature, coded, format, names, ignoresUnknown, alphabetic);
  }

  /** Whether a format may change what a value shows, as opposed to how leniently it is read. */
  public boolean reshapes() {
    return format != null && (format.hasShape() || format.hasPattern() || format.hasTimeZone());
  }

  public boolean sortsEntries() {
    return alphabetic
        || (format != null
            && Boolean.TRUE.equals(format.getFeature(JsonFormat.Feature.WRITE_SORTED_MAP_ENTRIES)));
  }

  /** Whether nothing here changes what a container or a wrapper shows or accepts. */
  public boolean isNeutral() {
    return unsupported == null && !coded && names.equals(NameFilter.ALL);
  }
}
