package io.binformat.spring.internal.openapi;

import io.binformat.Form;
import io.binformat.spring.internal.format.ContentTypes;
import io.binformat.spring.internal.format.Formats;
import io.binformat.spring.internal.server.Endpoints;
import io.binformat.spring.internal.server.Endpoints.Description;
import io.binformat.spring.internal.server.Endpoints.Side;
import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.media.Content;
import io.swagger.v3.oas.models.media.MediaType;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.method.HandlerMethod;

/** Lists bin beside JSON, with JSON's schema, wherever the server would take it. */
final class BinListing {
  private static final List<String> USUAL_JSON =
      List.of("application/json", "application/hal+json", "application/vnd.hal+json", "*/*");

  private final SingletonSupplier<List<Description>> descriptions;
  private final Formats formats;

  BinListing(Endpoints endpoints, Formats formats) {
    this.descriptions = SingletonSupplier.of(endpoints::describe);
    this.formats = formats;
  }

  void addTo(Operation operation, HandlerMethod handler) {
    addTo(operation, handler.toString()::equals);
  }

  /**
   * springdoc shows these to no operation customizer, but begins each id with its handler's name.
   */
  void addToDataRest(OpenAPI document) {
    if (document.getPaths() == null) {
      return;
    }
    document.getPaths().values().stream()
        .flatMap(path -> path.readOperations().stream())
        .filter(operation -> String.valueOf(operation.getOperationId()).contains("-"))
        .forEach(
            operation -> {
              String method = "#" + operation.getOperationId().replaceFirst("-.*", "(");
              addTo(
                  operation,
                  name ->
                      name.startsWith("org.springframework.data.rest.") && name.contains(method));
            });
  }

  private void addTo(Operation operation, Predicate<String> isHandler) {
    for (Description endpoint : descriptions.obtain()) {
      if (!isHandler.test(endpoint.handler())) {
        continue;
      }
      if (operation.getRequestBody() != null) {
        add(operation.getRequestBody().getContent(), types(endpoint, Description::request));
      }
      if (operation.getResponses() != null) {
        List<String> types = types(endpoint, Description::response);
        // Errors come from other handlers, and are JSON for whoever accepts it.
        operation.getResponses().entrySet().stream()
            .filter(response -> !response.getKey().matches("[45].."))
            .forEach(response -> add(response.getValue().getContent(), types));
      }
    }
  }

  /** The compact type and the bare one, as far as this side of the endpoint takes them. */
  private List<String> types(Description endpoint, Function<Description, @Nullable Side> sideOf) {
    Side side = sideOf.apply(endpoint);
    if (side == null) {
      return List.of();
    }
    return Stream.of(ContentTypes.of(ContentTypes.VALUE, Form.COMPACT), ContentTypes.VALUE)
        .filter(type -> side.mediaTypes().contains(type.toString()))
        .filter(type -> side.forms().contains(formats.nameOf(type)))
        .map(Object::toString)
        .toList();
  }

  private static void add(@Nullable Content content, List<String> types) {
    if (content == null) {
      return;
    }
    // With a vendor's types alone, bin's label would not say which of them is meant.
    USUAL_JSON.stream()
        .map(content::get)
        .filter(Objects::nonNull)
        .findFirst()
        .map(MediaType::getSchema)
        .ifPresent(
            schema ->
                types.forEach(type -> content.putIfAbsent(type, new MediaType().schema(schema))));
  }
}
