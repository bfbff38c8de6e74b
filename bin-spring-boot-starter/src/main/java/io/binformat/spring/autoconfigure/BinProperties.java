package io.binformat.spring.autoconfigure;

import io.binformat.Conventions;
import io.binformat.Form;
import io.binformat.Limits;
import java.util.List;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.Assert;
import org.springframework.util.unit.DataSize;

/**
 * The properties under {@code bin}.
 *
 * @param enabled Whether to serve and read bin at all.
 * @param defaultForm Form of a body whose media type names none.
 * @param conventions How untagged properties are numbered, and what an absent field reads as.
 * @param canonical Whether to sort maps and sets, so that equal values give equal bytes.
 */
@ConfigurationProperties("bin")
record BinProperties(
    @DefaultValue("true") boolean enabled,
    @DefaultValue("described") Form defaultForm,
    @DefaultValue("java") Conventions conventions,
    @DefaultValue("false") boolean canonical,
    @DefaultValue LimitProperties limits,
    @DefaultValue Server server,
    @DefaultValue Client client) {

  /**
   * What one message may cost.
   *
   * @param maxMessageBytes Size of one message that is read; in a stream, of each element.
   * @param maxDepth Nesting of values and of types.
   * @param maxDecodedBytes Memory that one message may decode into, by an estimate.
   * @param maxNumberDigits Digits of a big number.
   */
  record LimitProperties(
      @DefaultValue("32MB") DataSize maxMessageBytes,
      @DefaultValue("500") int maxDepth,
      @DefaultValue("256MB") DataSize maxDecodedBytes,
      @DefaultValue("1000") int maxNumberDigits) {

    LimitProperties {
      Assert.isTrue(
          maxMessageBytes.toBytes() <= Integer.MAX_VALUE,
          "bin.limits.max-message-bytes must be under 2GB");
    }

    Limits toLimits() {
      return Limits.defaults()
          .withMaxMessageBytes((int) maxMessageBytes.toBytes())
          .withMaxDepth(maxDepth)
          .withMaxDecodedBytes(maxDecodedBytes.toBytes())
          .withMaxNumberDigits(maxNumberDigits);
    }
  }

  /**
   * The MVC or WebFlux server.
   *
   * @param jsonEndpoints Whether handlers that produce or consume only JSON types speak bin too.
   * @param excludePaths Path patterns of routes that stay JSON, whatever a caller asks.
   * @param maxExpansion How many times its own size a request may stand for.
   */
  record Server(
      @DefaultValue("false") boolean jsonEndpoints,
      @DefaultValue List<String> excludePaths,
      @DefaultValue("300") int maxExpansion) {
    Server {
      Assert.isTrue(maxExpansion > 0, "bin.server.max-expansion must be at least 1");
    }
  }

  /**
   * The clients made from Spring Boot's builders.
   *
   * @param prefer Whether to ask for bin first and JSON second, where a call sets no Accept.
   * @param upgradeRequests Whether to send JSON bodies as bin once a server has said that it takes
   *     that.
   */
  record Client(
      @DefaultValue("false") boolean prefer, @DefaultValue("false") boolean upgradeRequests) {}
}
