package io.binformat.spring.internal.prefer;

import io.binformat.spring.internal.format.ContentTypes;
import io.binformat.spring.internal.format.EntityTags;
import io.binformat.spring.internal.format.Formats;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;

/**
 * Hides bin from code that never named it. Such code may relay an entity with its headers, which
 * must therefore describe the JSON that it would have had.
 */
public final class Entities {
  private Entities() {}

  /** Anything but an entity stays as it is. */
  @SuppressWarnings("unchecked") // An entity is replaced by one with the same body.
  public static <T extends @Nullable Object> T asJson(Formats formats, T result) {
    if (!(result instanceof ResponseEntity<?> entity)) {
      return result;
    }
    boolean isOurs =
        formats.isNamed(ContentTypes.parse(entity.getHeaders().getFirst(HttpHeaders.CONTENT_TYPE)));
    boolean mayHaveOffer = entity.getHeaders().getFirst(HttpHeaders.ACCEPT) != null;
    if (!isOurs && !mayHaveOffer) {
      return result;
    }
    ResponseEntity.BodyBuilder json = ResponseEntity.status(entity.getStatusCode());
    entity
        .getHeaders()
        .forEach(
            (name, values) -> {
              if (isOurs && name.equalsIgnoreCase(HttpHeaders.CONTENT_TYPE)) {
                json.header(name, MediaType.APPLICATION_JSON_VALUE);
              } else if (name.equalsIgnoreCase(HttpHeaders.ETAG)) {
                values.forEach(tag -> json.header(name, EntityTags.bare(tag)));
              } else if (name.equalsIgnoreCase(HttpHeaders.ACCEPT)) {
                values.stream()
                    .filter(it -> !it.equals(ContentTypes.COMPACT_OR_JSON))
                    .forEach(it -> json.header(name, it));
              } else if (!(isOurs && name.equalsIgnoreCase(HttpHeaders.CONTENT_LENGTH))) {
                values.forEach(value -> json.header(name, value));
              }
            });
    return (T) json.body(entity.getBody());
  }
}
