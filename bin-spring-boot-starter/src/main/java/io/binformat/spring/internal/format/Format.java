package io.binformat.spring.internal.format;

import io.binformat.internal.model.Introspector;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;

/** bin or gob: a family of media types. */
public interface Format {
  /** Without parameters. */
  List<MediaType> mediaTypes();

  /** Spells out one of the {@link #mediaTypes} as a Content-Type; null if its form is unknown. */
  @Nullable MediaType label(MediaType requested);

  /** Builds the wire for a {@link #label}. */
  Wire wire(MediaType label, Introspector rules);
}
