package io.binformat.jackson.internal;

import io.binformat.BinException;
import java.lang.reflect.Type;
import org.jspecify.annotations.Nullable;

/** Code of the application's own that makes or reads the JSON text of a body. */
public interface ForeignJson {
  /** Why its rules cannot be followed, if that is known. */
  @Nullable BinException obstacle();

  /** The failure for a body that cannot go through this text. */
  BinException unsupported(String finding, String fix);

  /** In UTF-8. */
  byte[] write(@Nullable Object value);

  @Nullable Object read(byte[] json, Type type);
}
