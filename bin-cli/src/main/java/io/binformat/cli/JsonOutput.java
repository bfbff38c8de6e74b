package io.binformat.cli;

import io.binformat.Complex;
import io.binformat.internal.dump.Entries;
import io.binformat.internal.io.Printable;
import java.io.StringWriter;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.StreamWriteConstraints;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.util.DefaultIndenter;
import tools.jackson.core.util.DefaultPrettyPrinter;
import tools.jackson.core.util.Separators;
import tools.jackson.databind.ObjectWriter;
import tools.jackson.databind.json.JsonMapper;

/** Prints the values of a message as JSON. */
final class JsonOutput {
  private final ObjectWriter writer;

  JsonOutput(boolean pretty) {
    JsonFactory factory =
        JsonFactory.builder()
            // Java 17's own printer does not always find the shortest digits.
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .streamWriteConstraints(
                StreamWriteConstraints.builder().maxNestingDepth(Integer.MAX_VALUE).build())
            .build();
    ObjectWriter compact = new JsonMapper(factory).writer();
    this.writer = pretty ? compact.with(indenting()) : compact;
  }

  private static DefaultPrettyPrinter indenting() {
    DefaultIndenter lines = new DefaultIndenter("  ", "\n");
    Separators separators =
        Separators.createDefaultInstance()
            .withObjectNameValueSpacing(Separators.Spacing.AFTER)
            .withObjectEmptySeparator("")
            .withArrayEmptySeparator("");
    return new DefaultPrettyPrinter(separators).withObjectIndenter(lines).withArrayIndenter(lines);
  }

  /** The JSON of a value, and a line end. */
  String text(@Nullable Object value) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = writer.createGenerator(text)) {
      write(json, value);
    }
    // What else is unsafe can only be inside a string, where its escape means the same.
    return text.toString()
        .lines()
        .map(Printable::escape)
        .collect(Collectors.joining("\n", "", "\n"));
  }

  private static void write(JsonGenerator json, @Nullable Object value) {
    if (value instanceof Entries entries) {
      if (hasNames(entries)) {
        writeObject(json, entries);
      } else {
        writePairs(json, entries);
      }
    } else if (value instanceof List<?> elements) {
      json.writeStartArray();
      for (Object element : elements) {
        write(json, element);
      }
      json.writeEndArray();
    } else if (value instanceof Complex complex) {
      json.writeStartObject()
          .writeNumberProperty("real", complex.real())
          .writeNumberProperty("imaginary", complex.imaginary())
          .writeEndObject();
    } else {
      json.writePOJO(value);
    }
  }

  /** Whether every key has a text, and no two have the same, as the 1 and "1" of one map do. */
  private static boolean hasNames(Entries entries) {
    Set<String> names = new HashSet<>();
    for (Object key : entries.keys()) {
      boolean hasText = key instanceof String || key instanceof Number || key instanceof Boolean;
      if (!hasText || !(entries.keysMayRepeat() || names.add(String.valueOf(key)))) {
        return false;
      }
    }
    return true;
  }

  private static void writeObject(JsonGenerator json, Entries entries) {
    json.writeStartObject();
    for (int i = 0; i < entries.keys().size(); i++) {
      json.writeName(String.valueOf(entries.keys().get(i)));
      write(json, entries.values().get(i));
    }
    json.writeEndObject();
  }

  private static void writePairs(JsonGenerator json, Entries entries) {
    json.writeStartArray();
    for (int i = 0; i < entries.keys().size(); i++) {
      json.writeStartArray();
      write(json, entries.keys().get(i));
      write(json, entries.values().get(i));
      json.writeEndArray();
    }
    json.writeEndArray();
  }
}
