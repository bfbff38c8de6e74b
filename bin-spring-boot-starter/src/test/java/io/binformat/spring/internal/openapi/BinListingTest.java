package io.binformat.spring.internal.openapi;

import static io.binformat.spring.BinMediaTypes.BIN_COMPACT_VALUE;
import static io.binformat.spring.BinMediaTypes.BIN_VALUE;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonIdentityInfo;
import com.fasterxml.jackson.annotation.ObjectIdGenerators;
import io.binformat.spring.autoconfigure.BinAutoConfiguration;
import io.binformat.spring.internal.format.Formats;
import io.binformat.spring.internal.server.Endpoints;
import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.media.Content;
import io.swagger.v3.oas.models.media.MediaType;
import io.swagger.v3.oas.models.media.ObjectSchema;
import io.swagger.v3.oas.models.parameters.RequestBody;
import io.swagger.v3.oas.models.responses.ApiResponse;
import io.swagger.v3.oas.models.responses.ApiResponses;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.http.converter.autoconfigure.HttpMessageConvertersAutoConfiguration;
import org.springframework.boot.jackson.autoconfigure.JacksonAutoConfiguration;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.boot.webmvc.autoconfigure.WebMvcAutoConfiguration;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

/** Which types are listed. {@code tests/consumers/library} runs it in springdoc, on both Boots. */
class BinListingTest {
  private static final String JSON = "application/json";

  record Order(long id) {}

  @JsonIdentityInfo(generator = ObjectIdGenerators.IntSequenceGenerator.class)
  record Shared(String name) {}

  @RestController
  static class Orders {
    @PostMapping("/open")
    Order open(@org.springframework.web.bind.annotation.RequestBody Order order) {
      return order;
    }

    @PostMapping(path = "/generated", consumes = JSON, produces = JSON)
    Order generated(@org.springframework.web.bind.annotation.RequestBody Order order) {
      return order;
    }

    @GetMapping("/shared")
    Shared shared() {
      return new Shared("a");
    }
  }

  @Test
  void listsBinAfterJsonWithItsSchema() {
    Operation operation = listed("open", false);

    for (Content content : new Content[] {request(operation), response(operation, "200")}) {
      assertThat(content.keySet()).containsExactly(JSON, BIN_COMPACT_VALUE, BIN_VALUE);
      assertThat(content.get(BIN_COMPACT_VALUE).getSchema())
          .isSameAs(content.get(JSON).getSchema());
    }
    assertThat(response(operation, "404")).containsOnlyKeys(JSON);
  }

  @Test
  void listsJsonEndpointsOnlyWhereTheySpeakBin() {
    Operation without = listed("generated", false);
    Operation with = listed("generated", true);

    assertThat(request(without)).containsOnlyKeys(JSON);
    assertThat(response(without, "200")).containsOnlyKeys(JSON);
    assertThat(request(with)).containsKey(BIN_COMPACT_VALUE);
    assertThat(response(with, "200")).containsKey(BIN_COMPACT_VALUE);
  }

  @Test
  void leavesOutAFormThatDeclinesTheType() {
    assertThat(response(listed("shared", false), "200")).containsOnlyKeys(JSON, BIN_COMPACT_VALUE);
  }

  private static Operation listed(String handler, boolean jsonEndpoints) {
    Operation operation =
        new Operation()
            .requestBody(new RequestBody().content(json()))
            .responses(
                new ApiResponses()
                    .addApiResponse("200", new ApiResponse().content(json()))
                    .addApiResponse("404", new ApiResponse().content(json())));
    new WebApplicationContextRunner()
        .withConfiguration(
            AutoConfigurations.of(
                BinAutoConfiguration.class,
                JacksonAutoConfiguration.class,
                HttpMessageConvertersAutoConfiguration.class,
                WebMvcAutoConfiguration.class))
        .withUserConfiguration(Orders.class)
        .withPropertyValues("bin.server.json-endpoints=" + jsonEndpoints)
        .run(
            context -> {
              Endpoints endpoints = context.getBean(Endpoints.class);
              BinListing listing = new BinListing(endpoints, context.getBean(Formats.class));
              endpoints.all().stream()
                  .filter(each -> each.handler().getMethod().getName().equals(handler))
                  .forEach(each -> listing.addTo(operation, each.handler()));
            });
    return operation;
  }

  private static Content json() {
    return new Content().addMediaType(JSON, new MediaType().schema(new ObjectSchema()));
  }

  private static Content request(Operation operation) {
    return operation.getRequestBody().getContent();
  }

  private static Content response(Operation operation, String status) {
    return operation.getResponses().get(status).getContent();
  }
}
