package io.binformat.spring.internal.reactive;

import io.binformat.spring.internal.format.Formats;
import io.binformat.spring.internal.format.Types;
import java.util.function.Predicate;
import org.springframework.core.ResolvableType;
import org.springframework.http.codec.CodecConfigurer;
import org.springframework.http.codec.HttpMessageReader;
import org.springframework.http.codec.ServerSentEvent;

/** Registers the reader and the writer. */
public final class ReactiveCodecs {
  private ReactiveCodecs() {}

  public static void register(CodecConfigurer configurer, Formats formats) {
    JsonCodecs json = new JsonCodecs(configurer);
    GateReader reader = new GateReader(formats, json);
    configurer
        .customCodecs()
        .registerWithDefaultConfig(
            reader, config -> reader.setMaxInMemorySize(config.maxInMemorySize()));
    configurer.customCodecs().register(new GateWriter(formats, json));
  }

  /** Tells whether a client with these codecs reads a type from bin just as it does from JSON. */
  public static Predicate<ResolvableType> sameAsJson(CodecConfigurer configurer) {
    for (HttpMessageReader<?> reader : configurer.getReaders()) {
      if (reader instanceof GateReader gate) {
        return gate::readsSameAsJson;
      }
    }
    return type -> false;
  }

  /** Whether a type is neither bytes already nor tied to a media type of its own. */
  static boolean isValue(ResolvableType type) {
    Class<?> raw = type.toClass();
    return !Types.isEncoded(raw)
        && raw != ServerSentEvent.class
        && !raw.getName().equals("io.netty.buffer.ByteBuf");
  }
}
