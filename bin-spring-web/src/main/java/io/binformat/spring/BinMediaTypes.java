package io.binformat.spring;

import io.binformat.spring.internal.format.ContentTypes;
import org.springframework.http.MediaType;

/** The media types that the starter serves and reads. */
public final class BinMediaTypes {
  /** One value, in the default form: described, unless {@code bin.default-form} says otherwise. */
  public static final String BIN_VALUE = ContentTypes.VALUE_TYPE;

  /** One value, in the compact form, which gives what the same call gives as JSON. */
  public static final String BIN_COMPACT_VALUE = BIN_VALUE + ";form=compact";

  /** One value, in the plain form. */
  public static final String BIN_PLAIN_VALUE = BIN_VALUE + ";form=plain";

  /** Many values, each behind its byte count, and each sent as it comes. */
  public static final String BIN_STREAM_VALUE = ContentTypes.STREAM_TYPE;

  /** Many values in the compact form, where each name is sent only once. */
  public static final String BIN_STREAM_COMPACT_VALUE = BIN_STREAM_VALUE + ";form=compact";

  /** One gob value, or a gob stream. It needs {@code bin-gob} on the class path. */
  public static final String GOB_VALUE = ContentTypes.GOB_TYPE;

  /** {@link #BIN_VALUE} as a {@code MediaType}. */
  public static final MediaType BIN = MediaType.valueOf(BIN_VALUE);

  /** {@link #BIN_COMPACT_VALUE} as a {@code MediaType}. */
  public static final MediaType BIN_COMPACT = MediaType.valueOf(BIN_COMPACT_VALUE);

  /** {@link #BIN_PLAIN_VALUE} as a {@code MediaType}. */
  public static final MediaType BIN_PLAIN = MediaType.valueOf(BIN_PLAIN_VALUE);

  /** {@link #BIN_STREAM_VALUE} as a {@code MediaType}. */
  public static final MediaType BIN_STREAM = MediaType.valueOf(BIN_STREAM_VALUE);

  /** {@link #BIN_STREAM_COMPACT_VALUE} as a {@code MediaType}. */
  public static final MediaType BIN_STREAM_COMPACT = MediaType.valueOf(BIN_STREAM_COMPACT_VALUE);

  /** {@link #GOB_VALUE} as a {@code MediaType}. */
  public static final MediaType GOB = MediaType.valueOf(GOB_VALUE);

  private BinMediaTypes() {}
}
