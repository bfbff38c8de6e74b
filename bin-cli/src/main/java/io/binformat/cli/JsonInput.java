package io.binformat.cli;

import io.binformat.Limits;
import io.binformat.internal.io.Budget;
import io.binformat.internal.io.Failure;
import io.binformat.internal.schema.TextInput;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.TokenStreamFactory;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.json.JsonFactory;

/** Reads JSON values into maps, lists, strings, booleans and {@link JsonNumber}s. */
final class JsonInput {
  /** Our own limits apply instead, and name their options. */
  private static final StreamReadConstraints UNCONSTRAINED =
      StreamReadConstraints.builder()
          .maxNestingDepth(Integer.MAX_VALUE)
          .maxNameLength(Integer.MAX_VALUE)
          .maxNumberLength(Integer.MAX_VALUE)
          .maxStringLength(Integer.MAX_VALUE)
          .build();

  private static final int VALUE_BYTES = 32;

  private final JsonParser parser;
  private final Budget budget;

  JsonInput(InputStream stream, Limits limits) throws IOException {
    this.parser =
        JsonFactory.builder()
            .streamReadConstraints(UNCONSTRAINED)
            .disable(TokenStreamFactory.Feature.CANONICALIZE_PROPERTY_NAMES)
            .build()
            .createParser(ObjectReadContext.empty(), TextInput.open(stream));
    this.budget = new Budget(limits);
  }

  /** Moves to the start of the next value, if there is one. */
  boolean advance() {
    budget.renew();
    return parsing(parser::nextToken) != null;
  }

  @Nullable Object read() {
    return parsing(this::value);
  }

  private <T> @Nullable T parsing(Supplier<@Nullable T> step) {
    try {
      return step.get();
    } catch (JacksonException e) {
      if (e.getCause() instanceof CharacterCodingException) {
        throw Refusal.rejected(TextInput.NOT_UNICODE);
      }
      // Jackson's advice is for programmers who can set its features.
      throw notJson(
          e.getOriginalMessage()
              .replaceAll(
                  "(?s)(: enable `| \\(not recognized as one| \\(start marker| \\(for \\w+ starting).*",
                  ""));
    }
  }

  private @Nullable Object value() {
    budget.charge(VALUE_BYTES);
    return switch (parser.currentToken()) {
      case START_OBJECT -> object();
      case START_ARRAY -> array();
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT ->
          JsonNumber.of(parser.getString(), budget.limits());
      case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
      case VALUE_NULL -> null;
      default -> parser.getString();
    };
  }

  private Map<String, @Nullable Object> object() {
    budget.enter();
    Map<String, @Nullable Object> members = new LinkedHashMap<>();
    while (parser.nextToken() != JsonToken.END_OBJECT) {
      String name = parser.currentName();
      if (members.containsKey(name)) {
        throw notJson(
            "the key " + Failure.quote(name) + " comes twice, and one value would be lost");
      }
      parser.nextToken();
      try {
        members.put(name, value());
      } catch (Failure e) {
        throw e.inProperty(name);
      }
    }
    budget.leave();
    return members;
  }

  private List<@Nullable Object> array() {
    budget.enter();
    List<@Nullable Object> elements = new ArrayList<>();
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      try {
        elements.add(value());
      } catch (Failure e) {
        throw e.inElement(elements.size());
      }
    }
    budget.leave();
    return elements;
  }

  private Refusal notJson(String problem) {
    TokenStreamLocation at = parser.currentLocation();
    return Refusal.rejected(
        "Bad JSON at line " + at.getLineNr() + ", column " + at.getColumnNr() + ": " + problem);
  }
}
