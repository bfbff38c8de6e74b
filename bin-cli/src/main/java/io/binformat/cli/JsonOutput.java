package io.binformat.cli;

import io.binformat.Complex;
import io.binformat.internal.dump.Entries;
import io.binformat.internal.io.Printable;
import java.io.Writer;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
  private final Console console;

  JsonOutput(Console console, boolean pretty) {
    this.console = console;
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

  /** Prints a value and a line end, in pieces: a small compact message may mean a huge text. */
  void print(@Nullable Object value) {
    try (JsonGenerator json = writer.createGenerator(new Escaping())) {
      write(json, value);
    }
    console.print("\n");
  }

  /** What Jackson leaves unsafe can only be inside a string, where its escape means the same. */
  private final class Escaping extends Writer {
    /** The first half of a pair, which would be escaped if it stood alone. */
    private String heldBack = "";

    @Override
    public void write(char[] chars, int from, int count) {
      String text = heldBack + new String(chars, from, count);
      boolean endsInHalf =
          !text.isEmpty() && Character.isHighSurrogate(text.charAt(text.length() - 1));
      int end = endsInHalf ? text.length() - 1 : text.length();
      heldBack = text.substring(end);
      console.print(
          Stream.of(text.substring(0, end).split("\n", -1))
              .map(Printable::escape)
              .collect(Collectors.joining("\n")));
    }

    @Override
    public void flush() {}

    /** Nothing is held back, since a string ends with its quote. */
    @Override
    public void close() {}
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
