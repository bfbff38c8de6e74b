package io.binformat.spring.autoconfigure;

import io.binformat.spring.internal.format.ContentTypes;
import java.lang.reflect.Method;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.boot.web.server.AbstractConfigurableWebServerFactory;
import org.springframework.boot.web.server.Compression;
import org.springframework.boot.web.server.WebServerFactoryCustomizer;
import org.springframework.util.ClassUtils;

/** Has the server compress our types wherever it compresses JSON. It runs after Boot's own. */
final class CompressionCustomizer
    implements WebServerFactoryCustomizer<AbstractConfigurableWebServerFactory> {
  /** Compared as text, since a server takes entries that are no media types. */
  private static final Set<String> COVERING_JSON =
      Set.of("application/json", "application/*", "*/*");

  @Override
  public void customize(AbstractConfigurableWebServerFactory factory) {
    Compression compression = factory.getCompression();
    if (compression == null || !compression.getEnabled()) {
      return;
    }
    // Boot 4.2 keeps some of the types in a second list.
    Method all = ClassUtils.getMethodIfAvailable(Compression.class, "getAllMimeTypes");
    String[] listed = all == null ? compression.getMimeTypes() : compression.getAllMimeTypes();
    if (Stream.of(listed)
        .map(it -> it.strip().toLowerCase(Locale.ROOT))
        .noneMatch(COVERING_JSON::contains)) {
      return;
    }
    Set<String> types = new LinkedHashSet<>(List.of(compression.getMimeTypes()));
    types.add(ContentTypes.VALUE_TYPE);
    // Boot's Jetty does not flush what it compresses, and would hold a stream's elements back.
    if (!factory.getClass().getSimpleName().contains("Jetty")) {
      types.addAll(List.of(ContentTypes.STREAM_TYPE, ContentTypes.GOB_TYPE));
    }
    compression.setMimeTypes(types.toArray(String[]::new));
  }
}
