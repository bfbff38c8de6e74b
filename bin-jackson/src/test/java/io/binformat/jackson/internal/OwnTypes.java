package io.binformat.jackson.internal;

/** Types that random classes hold, and that the user's code for either Jackson knows. */
public final class OwnTypes {
  private OwnTypes() {}

  /** A plain record, unless a module brings code for it. */
  public record Money(long cents, String currency) {
    String text() {
      return cents + ":" + currency;
    }

    static Money parse(String text) {
      int colon = text.indexOf(':');
      return colon < 0
          ? new Money(0, text)
          : new Money(Long.parseLong(text.substring(0, colon)), text.substring(colon + 1));
    }
  }

  /** Its code writes and reads the frame, and hands the content back to Jackson. */
  @com.fasterxml.jackson.databind.annotation.JsonSerialize(using = OwnSerializers2.Enveloping.class)
  @com.fasterxml.jackson.databind.annotation.JsonDeserialize(
      using = OwnDeserializers2.Opening.class)
  @tools.jackson.databind.annotation.JsonSerialize(using = OwnSerializers3.Enveloping.class)
  @tools.jackson.databind.annotation.JsonDeserialize(using = OwnDeserializers3.Opening.class)
  public record Envelope<T>(T content) {}

  static String nameOfClass(Object value) {
    return value == null ? "null" : value.getClass().getName();
  }
}
