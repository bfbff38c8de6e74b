package io.binformat.kafka.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.binformat.BinException;
import io.binformat.BinMapper;
import io.binformat.Form;
import io.binformat.Limits;
import io.binformat.internal.spi.Exchange;
import io.binformat.internal.spi.Framing;
import io.binformat.jackson.internal.JacksonFormat;
import java.util.Arrays;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Converts compact records for code that takes its records as text. */
public final class RecordText {
  /** Such a text that begins with "ab" is also a compact string, of its other 34 characters. */
  private static final Pattern UUID =
      Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

  private static final int UUID_LENGTH = 36;

  private final Limits limits;
  private final BinMapper strings;

  public RecordText(Limits limits) {
    this.limits = limits;
    this.strings = BinMapper.builder().form(Form.COMPACT).limits(limits).build();
  }

  /**
   * The JSON of a compact record, or the string itself if it holds just one. Null if the record is
   * not compact, and so is text already.
   *
   * @throws BinException if it begins as a compact record, and is neither that nor UTF-8
   */
  public @Nullable String ofCompact(byte[] bytes) {
    if (bytes.length == 0 || bytes[0] != Records.COMPACT_START || isUuid(bytes)) {
      return null;
    }
    try {
      byte[] json =
          JacksonFormat.toText(bytes, bytes.length, new Exchange(Framing.MESSAGE, limits));
      return json[0] == '"'
          ? strings.read(JacksonFormat.fromText(json, limits), String.class)
          : new String(json, UTF_8);
    } catch (BinException e) {
      // A compact record begins with the letter a, as plain text may.
      if (Arrays.equals(new String(bytes, UTF_8).getBytes(UTF_8), bytes)) {
        return null;
      }
      throw e;
    }
  }

  private static boolean isUuid(byte[] bytes) {
    return bytes.length == UUID_LENGTH && UUID.matcher(new String(bytes, ISO_8859_1)).matches();
  }
}
