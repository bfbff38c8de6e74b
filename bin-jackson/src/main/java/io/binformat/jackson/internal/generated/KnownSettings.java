package io.binformat.jackson.internal.generated;

import io.binformat.internal.codec.Settings;
import io.binformat.internal.model.Direction;
import io.binformat.jackson.internal.shape.Internals;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The settings and extensions of a mapper under which the generated lane is open. */
final class KnownSettings {
  /** Shapes of up to this size are recognised by their bytes, with no look at their names. */
  private static final int MIN_TEXT_LENGTH = 2048;

  /** Room in a number's text for all but its digits. */
  static final int NUMBER_ALLOWANCE = 32;

  /** Features that may be on or off. Each group says why that is safe. */
  private static final Pattern FREE =
      Pattern.compile(
          String.join(
              "|",
              // They choose and order the properties, which are taken from what Jackson built.
              "AUTO_DETECT_\\w+|SORT_\\w+|INFER_\\w+|DEFAULT_VIEW_INCLUSION|USE_STD_BEAN_NAMING",
              "USE_GETTERS_AS_SETTERS|ALLOW_FINAL_FIELDS_AS_MUTATORS|PROPAGATE_TRANSIENT_MARKER",
              "REQUIRE_SETTERS_FOR_GETTERS|ALLOW_IS_GETTERS_FOR_NON_BOOLEAN|DETECT_PARAMETER_NAMES",
              "FIX_FIELD_NAME_UPPER_CASE_PREFIX|ALLOW_EXPLICIT_PROPERTY_RENAMING",
              "FAIL_ON_UNKNOWN_PROPERTIES|FAIL_ON_(MISSING|NULL)_CREATOR_PROPERTIES",
              // They bear on single values, which are tried with samples.
              "WRITE_(DATES|DURATIONS|DATE_KEYS)_\\w+|(READ|WRITE)_DATE_TIMESTAMPS_AS_NANOSECONDS",
              "ADJUST_DATES_TO_CONTEXT_TIME_ZONE|(READ|WRITE)_ENUM\\w+|WRITE_BIGDECIMAL_AS_PLAIN",
              "USE_BIG_DECIMAL_FOR_FLOATS|USE_(LONG|BIG_INTEGER)_FOR_INTS",
              "USE_JAVA_ARRAY_FOR_JSON_ARRAY|WRITE_CHAR_ARRAYS_AS_JSON_ARRAYS",
              // They bear only on what makes this lane fail, after which Jackson decides.
              "ACCEPT_(SINGLE_VALUE_AS_ARRAY|FLOAT_AS_INT|EMPTY_(STRING|ARRAY)_AS_NULL_OBJECT)",
              "ACCEPT_CASE_INSENSITIVE_ENUMS|READ_UNKNOWN_ENUM_\\w+|ALLOW_COERCION_OF_SCALARS",
              "FAIL_ON_(NULL_FOR_PRIMITIVES|NUMBERS_FOR_ENUMS|INVALID_SUBTYPE|TRAILING_TOKENS)",
              "FAIL_ON_(EMPTY_BEANS|SELF_REFERENCES|READING_DUP_TREE_KEY)|WRAP_EXCEPTIONS",
              // They bear on the text, and not on what it means.
              "INDENT_OUTPUT|ESCAPE_\\w+|COMBINE_UNICODE_\\w+|WRITE_HEX_UPPER_CASE|USE_FAST_\\w+",
              "ALLOW_(COMMENTS|\\w+_COMMENTS|SINGLE_QUOTES|UNQUOTED_\\w+|TRAILING_COMMA)",
              "AUTO_CLOSE_\\w+|FLUSH_\\w+|EAGER_\\w+|INCLUDE_SOURCE_IN_LOCATION"));

  /** The extensions that change nothing but what the other lists look at. */
  private static final Pattern EXTENSIONS =
      Pattern.compile(
          String.join(
              "|",
              "(tools|com\\.fasterxml)\\.jackson\\.databind\\..*",
              ".*\\.jackson\\.datatype\\.(jsr310|hibernate\\d)\\..*",
              ".*\\.jackson\\.module\\.(paramnames|kotlin|blackbird)\\..*",
              "org\\.springframework\\.data\\.web\\.config\\..*WarningLoggingModifier"));

  private KnownSettings() {}

  /** Why the mapper leaves every type to Jackson in this direction; null if it does not. */
  static @Nullable String objection(Internals mapper, Settings settings, Direction direction) {
    if (direction == Direction.WRITE && settings.canonical()) {
      return "bin.canonical is set";
    }
    String unsupported = mapper.json().unsupportedSetting();
    if (unsupported != null) {
      return "the mapper has " + unsupported;
    }
    if (direction == Direction.READ) {
      Internals.Constraints constraints = mapper.constraints();
      if (mapper.json().hasProblemHandler()) {
        return "the mapper has a DeserializationProblemHandler";
      } else if (constraints.boundsDocuments()
          || constraints.textLength() < MIN_TEXT_LENGTH
          || constraints.numberLength() < 2 * NUMBER_ALLOWANCE) {
        return "the mapper has tight StreamReadConstraints";
      }
    }
    return Stream.concat(
            mapper.changedFeatures(direction).stream().filter(FREE.asMatchPredicate().negate()),
            mapper.extensions(direction).stream()
                .map(Class::getName)
                .filter(EXTENSIONS.asMatchPredicate().negate()))
        .findFirst()
        .map(unknown -> "the mapper has " + unknown + ", which only Jackson follows")
        .orElse(null);
  }
}
