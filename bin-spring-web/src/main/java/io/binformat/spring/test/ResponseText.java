package io.binformat.spring.test;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.binformat.Form;
import io.binformat.Limits;
import io.binformat.jackson.CompactText;
import io.binformat.spring.internal.format.ContentTypes;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;

/** The JSON that an assertion sees in place of a compact response. */
final class ResponseText {
  /** The response is the application's own, and a test cannot say what its limits are. */
  private static final Limits NO_LIMITS =
      Limits.defaults()
          .withMaxMessageBytes(Integer.MAX_VALUE)
          .withMaxDepth(Integer.MAX_VALUE)
          .withMaxDecodedBytes(Long.MAX_VALUE)
          .withMaxNumberDigits(Integer.MAX_VALUE);

  private ResponseText() {}

  static boolean isCompact(@Nullable MediaType type) {
    return type != null
        && (type.equalsTypeAndSubtype(ContentTypes.VALUE)
            || type.equalsTypeAndSubtype(ContentTypes.STREAM))
        && ContentTypes.formOf(type, Form.DESCRIBED) == Form.COMPACT;
  }

  /** In ASCII, since the content type stays, and assertions differ in the charset they assume. */
  static byte[] toJson(byte[] body) {
    CompactText text = CompactText.of(body, Integer.MAX_VALUE, NO_LIMITS);
    if (text.problem() != null) {
      throw new AssertionError("The compact response cannot be read: " + text.problem());
    }
    String json = text.json();
    StringBuilder ascii = new StringBuilder(json.length());
    for (int i = 0; i < json.length(); i++) {
      char c = json.charAt(i);
      if (c < 0x80) {
        ascii.append(c);
      } else {
        ascii.append("\\u").append(HexFormat.of().toHexDigits(c));
      }
    }
    return ascii.toString().getBytes(US_ASCII);
  }
}
