package io.binformat.spring.internal.json;

import java.util.Collection;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;

/** Tells JSON's media types from the others. */
public final class JsonTypes {
  private JsonTypes() {}

  /** Whether this is {@code application/json} or a concrete {@code +json} type. */
  public static boolean isJson(@Nullable MediaType type) {
    return type != null
        && type.isConcrete()
        && (type.equalsTypeAndSubtype(MediaType.APPLICATION_JSON)
            || "json".equals(type.getSubtypeSuffix()));
  }

  /** Whether this is JSON that every application has, unlike HAL or a vendor's type. */
  public static boolean isPlain(MediaType type) {
    return type.equalsTypeAndSubtype(MediaType.APPLICATION_JSON)
        || type.equalsTypeAndSubtype(MediaType.APPLICATION_PROBLEM_JSON);
  }

  /** Whether this is a stream with a JSON value on each line. */
  public static boolean isLines(MediaType type) {
    return type.isConcrete()
        && (type.getSubtype().endsWith("x-ndjson") || type.getSubtype().equals("jsonl"));
  }

  /** The JSON type for a caller who names none: plain JSON, or else the first that there is. */
  public static @Nullable MediaType usual(Collection<MediaType> offered) {
    MediaType first = null;
    for (MediaType type : offered) {
      if (isPlain(type)) {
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
