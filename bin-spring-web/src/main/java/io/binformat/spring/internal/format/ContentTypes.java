package io.binformat.spring.internal.format;

import io.binformat.Form;
import io.binformat.internal.compact.Heads;
import io.binformat.internal.io.Failure;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;

/** Our media types, and the form that each names. */
public final class ContentTypes {
  public static final String VALUE_TYPE = "application/x-bin";
  public static final String STREAM_TYPE = "application/x-bin-stream";
  public static final String GOB_TYPE = "application/x-gob";
  public static final MediaType VALUE = MediaType.valueOf(VALUE_TYPE);
  public static final MediaType STREAM = MediaType.valueOf(STREAM_TYPE);
  public static final MediaType GOB = MediaType.valueOf(GOB_TYPE);
  public static final String FORM = "form";

  private ContentTypes() {}

  public static MediaType of(MediaType bare, Form form) {
    return new MediaType(bare, Map.of(FORM, form.name().toLowerCase(Locale.ROOT)));
  }

  /** The form that a type names, or the given one if it names none. Null if it is unknown. */
  public static @Nullable Form formOf(MediaType type, Form unnamed) {
    String name = type.getParameter(FORM);
    if (name == null) {
      return unnamed;
    }
    for (Form form : Form.values()) {
      if (form.name().equalsIgnoreCase(name.replace("\"", ""))) {
        return form;
      }
    }
    return null;
  }

  /** Whether many values go one by one under this type, rather than as one list. */
  public static boolean streams(MediaType type) {
    return !type.equalsTypeAndSubtype(VALUE);
  }

  /** Whether a message that is not plain is compact, whatever its label says. */
  public static boolean isCompact(byte[] bytes, int from, int to) {
    return from < to && Heads.beginsMessage(bytes[from]);
  }

  public static String unknownForm(MediaType type) {
    return "Expected form=compact, form=described or form=plain but found "
        + Failure.quote(type.toString());
  }
}
