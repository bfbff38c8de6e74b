package io.binformat.jackson.internal.behavior;

import io.binformat.internal.io.Failure;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads JSON into maps, lists, strings and booleans, from the parser of either Jackson. */
public final class Tree {
  /** Moves a parser on. Both name their tokens alike, and give null at the end. */
  public interface Tokens {
    @Nullable Enum<?> next() throws IOException;
  }

  /** Gives the text of a parser's token. */
  public interface Text {
    String get() throws IOException;
  }

  private final Tokens tokens;
  private final Text text;
  private final Function<String, Object> number;

  private Tree(Tokens tokens, Text text, Function<String, Object> number) {
    this.tokens = tokens;
    this.text = text;
    this.number = number;
  }

  /** Declines anything but one value, since a serializer may write any text as a raw one. */
  public static @Nullable Object read(Tokens tokens, Text text, Function<String, Object> number) {
    try {
      Tree tree = new Tree(tokens, text, number);
      Object value = tree.value(tree.next());
      if (tokens.next() != null) {
        throw new IOException("more follows the first");
      }
      return value;
    } catch (Failure e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw Failure.unmappable(
          "Cannot keep to JSON where a serializer's text is not one JSON value; mend that text", e);
    }
  }

  private String next() throws IOException {
    Enum<?> token = tokens.next();
    if (token == null) {
      throw new IOException("there is none");
    }
    return token.name();
  }

  private @Nullable Object value(String token) throws IOException {
    return switch (token) {
      case "START_OBJECT" -> entries();
      case "START_ARRAY" -> elements();
      case "VALUE_NULL" -> null;
      case "VALUE_STRING" -> text.get();
      case "VALUE_TRUE", "VALUE_FALSE" -> token.equals("VALUE_TRUE");
      default -> number.apply(text.get());
    };
  }

  private Map<String, @Nullable Object> entries() throws IOException {
    Map<String, @Nullable Object> entries = new LinkedHashMap<>();
    while (!next().equals("END_OBJECT")) {
      entries.put(text.get(), value(next()));
    }
    return entries;
  }

  private List<@Nullable Object> elements() throws IOException {
    List<@Nullable Object> elements = new ArrayList<>();
    for (String token = next(); !token.equals("END_ARRAY"); token = next()) {
      elements.add(value(token));
    }
    return elements;
  }
}
