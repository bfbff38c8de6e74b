package io.binformat.spring.internal.json;

import java.util.List;
import org.springframework.core.ResolvableType;
import org.springframework.http.MediaType;

/** The message converters, or the codecs, of one server or client. */
public interface JsonStack {
  /** The media types in which they can write a type. */
  List<MediaType> writableTypes(ResolvableType type);

  JsonDelegate forWriting(ResolvableType type, MediaType jsonType, ViewAndFilters viewAndFilters);

  JsonDelegate forReading(ResolvableType type, MediaType jsonType, ViewAndFilters viewAndFilters);
}
