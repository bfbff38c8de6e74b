package io.binformat.spring.internal.reactive;

import io.binformat.Form;
import io.binformat.spring.internal.format.Formats;
import io.binformat.spring.internal.format.Types;
import io.binformat.spring.internal.server.Negotiator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.http.MediaType;
import org.springframework.http.codec.ClientCodecConfigurer;
import org.springframework.http.codec.CodecConfigurer;
import org.springframework.http.codec.HttpMessageReader;
import org.springframework.http.codec.ServerSentEvent;
import org.springframework.web.reactive.function.client.WebClient;

/** Registers the reader and the writer. */
public final class ReactiveCodecs {
  /** The key of a client's URI template in Reactor's context. */
  public static final String CLIENT_ROUTE = ReactiveCodecs.class.getName() + ".route";

  private ReactiveCodecs() {}

  public static void register(CodecConfigurer configurer, Formats formats) {
    JsonCodecs json = new JsonCodecs(configurer);
    ReactiveReader reader = new ReactiveReader(formats, json);
    configurer
        .customCodecs()
        .registerWithDefaultConfig(
            reader, config -> reader.setMaxInMemorySize(config.maxInMemorySize()));
    configurer.customCodecs().register(new ReactiveWriter(formats, json, new Negotiator(formats)));
  }

  /** Boot's customizers are given the server's codecs too, which get bin in another way. */
  public static void registerForClient(CodecConfigurer configurer, Formats formats) {
    if (configurer instanceof ClientCodecConfigurer) {
      register(configurer, formats);
    }
  }

  public static void spellOutForm(WebClient.Builder builder, Formats formats) {
    if (formats.defaultForm() == Form.PLAIN) {
      builder.defaultRequest(
          spec -> spec.httpRequest(request -> formats.spellOutAccept(request.getHeaders())));
    }
  }

  /** The Accept header of a call that prefers bin, or null if it should not ask for it. */
  public static @Nullable String preferredAccept(
      List<HttpMessageReader<?>> readers, ResolvableType target, MediaType bare) {
    for (HttpMessageReader<?> reader : readers) {
      if (reader instanceof ReactiveReader gate) {
        return gate.preferredAccept(target, bare);
      }
    }
    return null;
  }

  /** Whether a type is neither bytes already nor tied to a media type of its own. */
  public static boolean isValue(ResolvableType type) {
    return !Types.isEncoded(type.toClass()) && type.toClass() != ServerSentEvent.class;
  }
}
