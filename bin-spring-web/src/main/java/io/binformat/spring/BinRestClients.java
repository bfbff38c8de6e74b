package io.binformat.spring;

import io.binformat.BinMapper;
import io.binformat.gob.GobMapper;
import io.binformat.gob.internal.mapper.GobFormat;
import io.binformat.spring.internal.converter.RestClients;
import io.binformat.spring.internal.format.Formats;
import org.springframework.web.client.RestClient;
import org.springframework.web.client.RestTemplate;

/**
 * Adds bin to a {@code RestClient} or a {@code RestTemplate} that is built by hand; Spring Boot's
 * builders have it already. A class then travels as it does in that client's own JSON, and JSON
 * stays the default. Immutable; share one among clients, since it keeps the generated codecs.
 */
public final class BinRestClients {
  private final Formats formats;

  private BinRestClients(Formats formats) {
    this.formats = formats;
  }

  /** Uses the default settings. */
  public static BinRestClients create() {
    return create(BinMapper.builder().build());
  }

  /** Uses a mapper's form, conventions, limits, codecs and hierarchies. */
  public static BinRestClients create(BinMapper mapper) {
    return new BinRestClients(Formats.of(mapper));
  }

  /** Returns a copy that uses this mapper, with its registered names, for gob. */
  public BinRestClients withGob(GobMapper mapper) {
    return new BinRestClients(formats.withGob(GobFormat.factory(mapper)));
  }

  /** Adds bin to a builder: {@code builder.apply(BinRestClients.create()::configure)}. */
  public void configure(RestClient.Builder builder) {
    RestClients.install(builder, formats);
  }

  /** Adds bin to a template. */
  @SuppressWarnings("removal") // Supported for as long as Spring has it.
  public void configureTemplate(RestTemplate template) {
    RestClients.install(template, formats);
  }
}
