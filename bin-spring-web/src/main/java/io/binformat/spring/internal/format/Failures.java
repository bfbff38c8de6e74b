package io.binformat.spring.internal.format;

import io.binformat.BinException;
import io.binformat.jackson.internal.lane.JacksonFailure;
import java.util.function.Function;
import org.springframework.core.codec.CodecException;
import org.springframework.core.codec.DecodingException;
import org.springframework.core.codec.EncodingException;
import org.springframework.core.io.buffer.DataBufferLimitException;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.converter.HttpMessageConversionException;
import org.springframework.http.converter.HttpMessageNotReadableException;
import org.springframework.http.converter.HttpMessageNotWritableException;
import org.springframework.web.server.ServerWebInputException;

/**
 * Translates a failure into what Spring throws for the same one in JSON, so that the application's
 * handlers treat both alike. What is no failure of a format stays as it is.
 */
public final class Failures {
  private Failures() {}

  /** For a converter. */
  public static RuntimeException unreadable(RuntimeException failure, HttpInputMessage message) {
    if (failure instanceof JacksonFailure jackson) {
      String text = jackson.describe("JSON parse error");
      return jackson.isOfDefinition()
          ? new HttpMessageConversionException(text, jackson.getCause())
          : new HttpMessageNotReadableException(text, jackson.getCause(), message);
    }
    return failure instanceof BinException
        ? new HttpMessageNotReadableException(
            String.valueOf(failure.getMessage()), failure, message)
        : failure;
  }

  public static RuntimeException unwritable(RuntimeException failure) {
    if (failure instanceof JacksonFailure jackson) {
      String text = jackson.describe("Could not write JSON");
      return jackson.isOfDefinition()
          ? new HttpMessageConversionException(text, jackson.getCause())
          : new HttpMessageNotWritableException(text, jackson.getCause());
    }
    return failure instanceof BinException
        ? new HttpMessageNotWritableException(String.valueOf(failure.getMessage()), failure)
        : failure;
  }

  /** For a reactive codec. */
  public static Throwable undecodable(Throwable failure) {
    if (failure instanceof JacksonFailure jackson) {
      String text = jackson.describe("JSON decoding error");
      return jackson.isOfDefinition()
          ? new CodecException(text, jackson.getCause())
          : new DecodingException(text, jackson.getCause());
    }
    String message = String.valueOf(failure.getMessage());
    if (failure instanceof BinException.LimitExceeded) {
      return new DataBufferLimitException(message).initCause(failure);
    }
    return failure instanceof BinException ? new DecodingException(message, failure) : failure;
  }

  public static Throwable unencodable(Throwable failure) {
    if (failure instanceof JacksonFailure jackson) {
      String text = jackson.describe("JSON encoding error");
      return jackson.isOfDefinition()
          ? new CodecException(text, jackson.getCause())
          : new EncodingException(text, jackson.getCause());
    }
    return failure instanceof BinException
        ? new EncodingException(String.valueOf(failure.getMessage()), failure)
        : failure;
  }

  /** For a request to MVC. Bad bytes have a {@link Refusal} as their cause. */
  public static RuntimeException unreadableRequest(
      RuntimeException failure, HttpInputMessage message, Formats formats) {
    return failure instanceof BinException e
        ? refusal(
            e,
            formats,
            bad ->
                new HttpMessageNotReadableException(String.valueOf(bad.getReason()), bad, message))
        : unreadable(failure, message);
  }

  /** For a request to WebFlux. */
  public static Throwable undecodableRequest(Throwable failure, Formats formats) {
    return failure instanceof BinException e
        ? refusal(
            e,
            formats,
            bad -> new ServerWebInputException(String.valueOf(bad.getReason()), null, bad))
        : undecodable(failure);
  }

  private static RuntimeException refusal(
      BinException failure, Formats formats, Function<Refusal, RuntimeException> asForBadJson) {
    if (failure instanceof BinException.Unmappable) {
      formats.noteUnsupported(failure);
      // The log has the details, which describe the server's classes.
      return Refusal.unsupported("This body can only be sent as JSON");
    }
    return failure instanceof BinException.LimitExceeded
        ? Refusal.tooLarge(failure)
        : asForBadJson.apply(Refusal.badRequest(failure));
  }
}
