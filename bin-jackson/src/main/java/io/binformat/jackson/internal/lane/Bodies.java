package io.binformat.jackson.internal.lane;

import io.binformat.internal.spi.Forecast;
import io.binformat.internal.spi.Lane;
import io.binformat.jackson.internal.codec.Profile;
import io.binformat.jackson.internal.codec.Report;
import io.binformat.jackson.internal.read.ReadCall;
import io.binformat.jackson.internal.read.ValueReader;
import io.binformat.jackson.internal.write.ValueWriter;
import io.binformat.jackson.internal.write.WriteCall;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds the generated codec for a whole body, and says what Jackson still does within it. */
final class Bodies {
  private static final System.Logger LOG = System.getLogger("io.binformat.jackson");

  /** A body counts as generated if Jackson has handled at most this share of its bytes. */
  private static final int JACKSONS_SHARE_DIVISOR = 4;

  private record Declared(Type type) {}

  /** The profile has no place for a null. */
  private record Found(@Nullable ValueWriter writer, @Nullable ValueReader reader) {}

  private Bodies() {}

  static Lane laneOf(long jacksonByteCount, long byteCount) {
    return jacksonByteCount * JACKSONS_SHARE_DIVISOR <= byteCount ? Lane.GENERATED : Lane.JACKSON;
  }

  /** Null where Jackson has to begin the body. */
  static @Nullable ValueWriter writerFor(WriteCall call, Type type, boolean isDeclared)
      throws IOException {
    Object key = isDeclared ? new Declared(type) : type;
    Found known = call.profile.known(key, Found.class);
    return (known != null
            ? known
            : call.profile.cached(key, Found.class, () -> findWriter(call, type, isDeclared)))
        .writer;
  }

  private static Found findWriter(WriteCall call, Type type, boolean isDeclared)
      throws IOException {
    if (LOG.isLoggable(System.Logger.Level.DEBUG)) {
      log("Writing", type, explain(call, type, isDeclared));
    }
    try {
      ValueWriter writer =
          call.profile.obstacle() == null ? call.rootWriter(type, isDeclared) : null;
      return new Found(writer instanceof ValueWriter.ByJackson ? null : writer, null);
    } catch (IOException | RuntimeException refused) {
      // Jackson, too, tries a declared type in advance and says nothing.
      if (!isDeclared) {
        throw refused;
      }
      return new Found(null, null);
    }
  }

  /** Null where Jackson has to begin the body. */
  static @Nullable ValueReader readerFor(ReadCall call, Type type) {
    Found known = call.profile.known(type, Found.class);
    return (known != null
            ? known
            : call.profile.cached(type, Found.class, () -> findReader(call, type)))
        .reader;
  }

  private static Found findReader(ReadCall call, Type type) {
    if (LOG.isLoggable(System.Logger.Level.DEBUG)) {
      log("Reading", type, explain(call, type));
    }
    try {
      ValueReader reader = call.profile.obstacle() == null ? call.rootReader(type) : null;
      return new Found(null, reader instanceof ValueReader.ByJackson ? null : reader);
    } catch (IOException | RuntimeException refused) {
      return new Found(null, null);
    }
  }

  static Forecast explain(WriteCall call, Type type, boolean isDeclared) {
    return explain(
        call.profile,
        report -> {
          Class<?> raw =
              type instanceof ParameterizedType generic
                  ? (Class<?>) generic.getRawType()
                  : type instanceof Class<?> plain ? plain : Object[].class;
          ValueWriter writer = raw == Object.class ? null : call.rootWriter(type, isDeclared);
          if (raw == Object.class
              || (Modifier.isAbstract(raw.getModifiers())
                  && (writer == null || writer.goesByProperties()))) {
            report.byValue(Report.ROOT);
          } else if (writer == null) {
            report.byJackson(Report.ROOT, "the mapper's way to begin a body");
          } else {
            writer.explain(call, report, Report.ROOT);
          }
        });
  }

  static Forecast explain(ReadCall call, Type type) {
    return explain(
        call.profile,
        report -> {
          ValueReader reader = call.rootReader(type);
          if (reader == null) {
            report.byJackson(Report.ROOT, "the mapper's way to begin a body");
          } else {
            reader.explain(call, report, Report.ROOT);
          }
        });
  }

  private interface Walk {
    void fill(Report report) throws IOException;
  }

  private static Forecast explain(Profile profile, Walk walk) {
    if (profile.obstacle() != null) {
      return new Forecast(Forecast.Kind.JACKSON, profile.obstacle());
    }
    Report report = new Report();
    try {
      walk.fill(report);
    } catch (IOException | RuntimeException | StackOverflowError refused) {
      return new Forecast(Forecast.Kind.JACKSON, "Jackson refuses it: " + refused.getMessage());
    }
    List<String> clauses = new ArrayList<>();
    if (!report.jacksons().isEmpty()) {
      clauses.add(
          report.jacksons().entrySet().stream()
              .map(place -> place.getKey() + " (" + place.getValue() + ")")
              .collect(Collectors.joining(", ", "Jackson handles ", "")));
    }
    if (!report.open().isEmpty()) {
      clauses.add("the class of each value decides for " + String.join(", ", report.open()));
    }
    return new Forecast(
        forecast(report),
        clauses.isEmpty() ? "all that it declares is generated" : String.join("; ", clauses));
  }

  private static Forecast.Kind forecast(Report report) {
    if (report.jacksons().containsKey(Report.ROOT)
        || report.jacksons().containsKey(Report.ELEMENTS)) {
      return Forecast.Kind.JACKSON;
    } else if (report.open().contains(Report.ROOT) || report.open().contains(Report.ELEMENTS)) {
      return Forecast.Kind.VARIES;
    }
    return report.jacksons().isEmpty() ? Forecast.Kind.GENERATED : Forecast.Kind.MIXED;
  }

  private static void log(String verb, Type type, Forecast forecast) {
    String lane = forecast.kind().name().toLowerCase(Locale.ROOT);
    LOG.log(
        System.Logger.Level.DEBUG,
        verb + " " + type.getTypeName() + ", " + lane + ": " + forecast.reason());
  }

  static void logSecondReading(Type type, Throwable failure) {
    if (LOG.isLoggable(System.Logger.Level.DEBUG)) {
      LOG.log(
          System.Logger.Level.DEBUG,
          "Jackson reads this " + type.getTypeName() + " again, after " + failure);
    }
  }
}
