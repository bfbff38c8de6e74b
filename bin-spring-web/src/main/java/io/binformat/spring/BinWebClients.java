package io.binformat.spring;

import io.binformat.BinMapper;
import io.binformat.gob.GobMapper;
import io.binformat.gob.internal.mapper.GobFormat;
import io.binformat.spring.internal.format.Formats;
import io.binformat.spring.internal.reactive.ReactiveCodecs;
import org.springframework.http.codec.ClientCodecConfigurer;
import org.springframework.web.reactive.function.client.WebClient;

/**
 * Adds bin to a {@code WebClient} that is built by hand; Spring Boot's builder has it already. A
 * class then travels as it does in that client's own JSON, and JSON stays the default. Immutable;
 * share one among clients, since it keeps the generated codecs.
 */
public final class BinWebClients {
  private final Formats formats;

  private BinWebClients(Formats formats) {
    this.formats = formats;
  }

  /** Uses the default settings. */
  public static BinWebClients create() {
    return create(BinMapper.builder().build());
  }

  /** Uses a mapper's form, conventions, limits, codecs and hierarchies. */
  public static BinWebClients create(BinMapper mapper) {
    return new BinWebClients(Formats.of(mapper));
  }

  /** Returns a copy that uses this mapper, with its registered names, for gob. */
  public BinWebClients withGob(GobMapper mapper) {
    return new BinWebClients(formats.withGob(GobFormat.factory(mapper)));
  }

  /** Adds bin to a builder: {@code builder.apply(BinWebClients.create()::configure)}. */
  public void configure(WebClient.Builder builder) {
    builder.codecs(this::configureCodecs);
    ReactiveCodecs.spellOutForm(builder, formats);
  }

  /** Adds bin to a client's codecs, such as those of a {@code WebTestClient}. */
  public void configureCodecs(ClientCodecConfigurer codecs) {
    ReactiveCodecs.register(codecs, formats);
  }
}
