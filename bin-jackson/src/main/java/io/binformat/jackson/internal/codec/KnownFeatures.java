package io.binformat.jackson.internal.codec;

import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The features that Jackson looks at while it writes or reads. All else that a mapper is told shows
 * in the serializers that it builds.
 */
public final class KnownFeatures {
  private static final Pattern KNOWN =
      Pattern.compile(
          String.join(
              "|",
              // They bear on single values, which are tried with samples.
              "WRITE_(DATES|DURATIONS|DATE_KEYS)_AS_TIMESTAMPS|WRITE_DATES_WITH_ZONE_ID",
              "WRITE_DATES_WITH_CONTEXT_TIME_ZONE|ADJUST_DATES_TO_CONTEXT_TIME_ZONE",
              "(READ|WRITE)_DATE_TIMESTAMPS_AS_NANOSECONDS|WRITE_BIGDECIMAL_AS_PLAIN",
              "(READ|WRITE)_ENUMS_USING_TO_STRING|WRITE_ENUM(S|_KEYS)_USING_INDEX",
              "USE_BIG_DECIMAL_FOR_FLOATS|USE_(LONG|BIG_INTEGER)_FOR_INTS",
              "USE_JAVA_ARRAY_FOR_JSON_ARRAY|WRITE_CHAR_ARRAYS_AS_JSON_ARRAYS",
              // The codecs that they bear on look at them.
              "(WRAP|UNWRAP)_ROOT_VALUE|CLOSE_CLOSEABLE|WRAP_EXCEPTIONS|WRITE_NULL_MAP_VALUES",
              "WRITE_EMPTY_JSON_ARRAYS|WRITE_SINGLE_ELEM_ARRAYS_UNWRAPPED|ORDER_SET_ELEMENTS",
              "ORDER_MAP_ENTRIES_BY_KEYS|APPLY_JSON_INCLUDE_FOR_CONTAINERS",
              "FAIL_ON_(UNKNOWN|IGNORED|UNEXPECTED_VIEW|(MISSING|NULL)_CREATOR)_PROPERTIES",
              // They bear only on what is left to Jackson.
              "ACCEPT_(SINGLE_VALUE_AS_ARRAY|FLOAT_AS_INT|EMPTY_(STRING|ARRAY)_AS_NULL_OBJECT)",
              "READ_UNKNOWN_ENUM_VALUES_(AS_NULL|USING_DEFAULT_VALUE)|UNWRAP_SINGLE_VALUE_ARRAYS",
              "FAIL_ON_(NULL_FOR_PRIMITIVES|NUMBERS_FOR_ENUMS|INVALID_SUBTYPE|TRAILING_TOKENS)",
              "FAIL_ON_(EMPTY_BEANS|SELF_REFERENCES|READING_DUP_TREE_KEY|UNRESOLVED_OBJECT_IDS)",
              "FAIL_ON_(UNWRAPPED_TYPE_IDENTIFIERS|MISSING_EXTERNAL_TYPE_ID_PROPERTY)",
              "FAIL_ON_(SUBTYPE_CLASS_NOT_REGISTERED|UNKNOWN_INJECT_VALUE)",
              "FAIL_ON_ORDER_(MAP_BY_INCOMPARABLE_KEY|SET_BY_INCOMPARABLE_ELEMENT)",
              "WRITE_SELF_REFERENCES_AS_NULL|USE_EQUALITY_FOR_OBJECT_ID",
              "USE_NULL_FOR_(MISSING_REFERENCE_VALUES|EMPTY_UNWRAPPED)",
              "IGNORE_ABSTRACT_TYPES_FOR_DEDUCTION",
              // They do not bear on the value.
              "INDENT_OUTPUT|FLUSH_AFTER_WRITE_VALUE|EAGER_(DE)?SERIALIZER_FETCH"));

  private KnownFeatures() {}

  /**
   * Why Jackson must do all the work under these features, if it must. Only one that is off, and
   * off by default, is sure to change nothing where it is not known.
   */
  public static <F extends Enum<F>> @Nullable String obstacle(
      F[] features, Predicate<F> isEnabled, Predicate<F> isDefault, boolean detectsDuplicates) {
    if (detectsDuplicates) {
      return "the mapper has STRICT_DUPLICATE_DETECTION";
    } else if (System.getProperty("org.graalvm.nativeimage.imagecode") != null) {
      return "a native image cannot define classes";
    }
    return Stream.of(features)
        .filter(isEnabled.or(isDefault))
        .filter(feature -> !KNOWN.matcher(feature.name()).matches())
        .map(feature -> "the feature " + feature + " is newer than this library")
        .findFirst()
        .orElse(null);
  }
}
