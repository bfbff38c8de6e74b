package io.binformat.spring.internal.format;

import static java.util.Objects.requireNonNull;

import io.binformat.Form;
import io.binformat.internal.io.Failure;
import java.util.Collection;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.InvalidMediaTypeException;
import org.springframework.http.MediaType;

/** Our media types with the form that each names, and JSON's. */
public final class ContentTypes {
  public static final String VALUE_TYPE = "application/x-bin";
  public static final String STREAM_TYPE = "application/x-bin-stream";
  private static final String COMPACT_TYPE = VALUE_TYPE + ";form=compact";
  public static final String GOB_TYPE = "application/x-gob";
  public static final MediaType VALUE = MediaType.valueOf(VALUE_TYPE);
  public static final MediaType STREAM = MediaType.valueOf(STREAM_TYPE);
  public static final MediaType GOB = MediaType.valueOf(GOB_TYPE);
  public static final String FORM = "form";

  /** The Accept header of a response whose handler would read the compact form as it reads JSON. */
  public static final String COMPACT_OR_JSON = COMPACT_TYPE + ", application/json";

  /**
   * The header of a request whose body the client has chosen the format for. It asks for the offer,
   * and has a compact body refused wherever there is none.
   */
  public static final String UPGRADE_HEADER = "Bin-Upgrade";

  private static final Map<Form, MediaType> VALUES = inEachForm(VALUE);
  private static final Map<Form, MediaType> STREAMS = inEachForm(STREAM);

  private ContentTypes() {}

  private static Map<Form, MediaType> inEachForm(MediaType bare) {
    return Stream.of(Form.values())
        .collect(
            Collectors.toUnmodifiableMap(
                form -> form, form -> new MediaType(bare, Map.of(FORM, nameOf(form)))));
  }

  /** Takes {@link #VALUE} or {@link #STREAM}. */
  public static MediaType of(MediaType bare, Form form) {
    return requireNonNull((streams(bare) ? STREAMS : VALUES).get(form));
  }

  /** The form that a type names, or the given one if it names none. Null if it is unknown. */
  public static @Nullable Form formOf(MediaType type, Form unnamed) {
    String name = type.getParameter(FORM);
    if (name == null) {
      return unnamed;
    }
    String unquoted = name.replace("\"", "");
    for (Form form : Form.values()) {
      if (nameOf(form).equalsIgnoreCase(unquoted)) {
        return form;
      }
    }
    return null;
  }

  /** Whether many values go one by one under this type, rather than as one list. */
  public static boolean streams(MediaType type) {
    return !type.equalsTypeAndSubtype(VALUE);
  }

  static String nameOf(Form form) {
    return switch (form) {
      case COMPACT -> "compact";
      case DESCRIBED -> "described";
      case PLAIN -> "plain";
    };
  }

  /** Null for no header, or for one that is not valid. */
  public static @Nullable MediaType parse(@Nullable String header) {
    try {
      return header == null
          ? null
          : header.equals(COMPACT_TYPE)
              ? of(VALUE, Form.COMPACT)
              : MediaType.parseMediaType(header);
    } catch (InvalidMediaTypeException e) {
      return null;
    }
  }

  /** A quick test of a header, which spares most callers the parsing of it. */
  public static boolean mayNameOurs(@Nullable String header) {
    if (header == null || !(header.contains("/x-") || header.contains("/X-"))) {
      return false;
    }
    String lowerCase = header.startsWith(VALUE_TYPE) ? header : header.toLowerCase(Locale.ROOT);
    return lowerCase.contains(VALUE_TYPE) || lowerCase.contains(GOB_TYPE);
  }

  public static boolean isGob(MediaType type) {
    return type.getSubtype().equals(GOB.getSubtype()) && type.getType().equals(GOB.getType());
  }

  public static String unknownForm(MediaType type) {
    return "Expected form=compact, form=described or form=plain but found "
        + Failure.quote(type.toString());
  }

  /** Whether this is {@code application/json} or a concrete {@code +json} type. */
  public static boolean isJson(@Nullable MediaType type) {
    return type != null
        && type.isConcrete()
        && (type.equalsTypeAndSubtype(MediaType.APPLICATION_JSON)
            || "json".equals(type.getSubtypeSuffix()));
  }

  /** Whether this is JSON that every application has, unlike HAL or a vendor's type. */
  public static boolean isPlainJson(MediaType type) {
    return type.equalsTypeAndSubtype(MediaType.APPLICATION_JSON)
        || type.equalsTypeAndSubtype(MediaType.APPLICATION_PROBLEM_JSON);
  }

  /** Whether this is a stream with a JSON value on each line. */
  public static boolean isJsonLines(MediaType type) {
    return type.isConcrete()
        && (type.getSubtype().endsWith("x-ndjson") || type.getSubtype().equals("jsonl"));
  }

  /** The JSON type for a caller who names none: plain JSON, or else the first that there is. */
  public static @Nullable MediaType usualJson(Collection<MediaType> offered) {
    MediaType first = null;
    for (MediaType type : offered) {
      if (isPlainJson(type)) {
        return type;
      }
      if (type.includes(MediaType.APPLICATION_JSON)) {
        return MediaType.APPLICATION_JSON;
      }
      first = first == null && isJson(type) ? type : first;
    }
    return first;
  }
}
