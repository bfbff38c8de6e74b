package io.binformat.internal.schema;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.HexFormat;
import java.util.List;

/** Opens a schema or a JSON text in whichever Unicode encoding an editor or a shell saved it. */
public final class TextInput {
  /** What to tell the user when the reader throws a {@link CharacterCodingException}. */
  public static final String NOT_UNICODE =
      "The text is not valid UTF-8 or UTF-16; save it as UTF-8";

  private static final int SNIFFED_BYTES = 4;

  private record Encoding(String hexPattern, String charset, int markBytes) {}

  /** Both kinds of text start with ASCII, so without a mark the zeros tell. */
  private static final List<Encoding> ENCODINGS =
      List.of(
          new Encoding("efbbbf.*", "UTF-8", 3),
          new Encoding("fffe0000", "UTF-32LE", 4),
          new Encoding("0000feff", "UTF-32BE", 4),
          new Encoding("fffe.*", "UTF-16LE", 2),
          new Encoding("feff.*", "UTF-16BE", 2),
          new Encoding("000000..", "UTF-32BE", 0),
          new Encoding("..000000", "UTF-32LE", 0),
          new Encoding("00.*", "UTF-16BE", 0),
          new Encoding("..00.*", "UTF-16LE", 0));

  private TextInput() {}

  /** The reader fails on bytes that are no text, where the JDK's would replace them. */
  public static Reader open(InputStream stream) throws IOException {
    PushbackInputStream in = new PushbackInputStream(stream, SNIFFED_BYTES);
    byte[] start = in.readNBytes(SNIFFED_BYTES);
    String hex = HexFormat.of().formatHex(start);
    Encoding encoding =
        ENCODINGS.stream()
            .filter(each -> hex.matches(each.hexPattern()))
            .findFirst()
            .orElse(new Encoding("", "UTF-8", 0));
    in.unread(start, encoding.markBytes(), start.length - encoding.markBytes());
    return new InputStreamReader(in, Charset.forName(encoding.charset()).newDecoder());
  }
}
