package io.binformat.jackson.internal.compact3;

import io.binformat.jackson.internal.optin.Renaming;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.SerializableString;
import tools.jackson.core.sym.PropertyNameMatcher;
import tools.jackson.core.util.JsonParserDelegate;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.util.TokenBuffer;

/** Applies a {@link Renaming} to the container that a parser has just entered, and no deeper. */
final class RenamingParser3 extends JsonParserDelegate {
  private final Renaming renaming;
  private final DeserializationContext reading;
  private final Map<String, TokenBuffer> heldBack = new LinkedHashMap<>();
  private boolean isLate;
  private int depth;
  private boolean isFirst = true;

  /** The last name in that container, as it is shown. */
  private @Nullable String name;

  /** What is shown for the current token, if that is a name or a string in that container. */
  private @Nullable String text;

  RenamingParser3(JsonParser parser, DeserializationContext reading, Renaming renaming) {
    super(parser);
    this.renaming = renaming;
    this.reading = reading;
    this.depth = parser.hasToken(JsonToken.PROPERTY_NAME) ? 1 : 0;
    take(parser.currentToken());
  }

  @Override
  public @Nullable JsonToken nextToken() {
    return take(delegate.nextToken());
  }

  private @Nullable JsonToken take(@Nullable JsonToken token) {
    text = null;
    while (depth == 1 && token == JsonToken.PROPERTY_NAME) {
      String found = delegate.currentName();
      name = isLate ? found : renaming.name(found);
      if (name != null) {
        text = name;
        return token;
      }
      delegate.nextToken();
      heldBack.put(found, reading.bufferAsCopyOfValue(delegate));
      token = delegate.nextToken();
    }
    if (depth == 1 && token == JsonToken.END_OBJECT && !isLate && !heldBack.isEmpty()) {
      turnToHeldBack();
      return nextToken();
    }
    if (depth == 1 && token == JsonToken.VALUE_STRING) {
      text = renaming.string(name, isFirst, delegate.getString());
    }
    isFirst = depth == 0;
    if (token != null) {
      depth += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
    }
    return token;
  }

  /** Leaves the real parser at the end of the object, and goes on in a buffer. */
  private void turnToHeldBack() {
    TokenBuffer late = reading.bufferForInputBuffering(delegate);
    late.writeStartObject();
    for (Map.Entry<String, TokenBuffer> property : heldBack.entrySet()) {
      if (renaming.admitsLate(property.getKey())) {
        late.writeName(property.getKey());
        late.append(property.getValue());
      }
    }
    late.writeEndObject();
    delegate = late.asParser(reading, delegate);
    delegate.nextToken();
    isLate = true;
  }

  @Override
  public @Nullable JsonToken nextValue() {
    JsonToken token = nextToken();
    return token == JsonToken.PROPERTY_NAME ? nextToken() : token;
  }

  @Override
  public @Nullable String nextName() {
    return nextToken() == JsonToken.PROPERTY_NAME ? currentName() : null;
  }

  @Override
  public JsonParser skipChildren() {
    if (isAtStart()) {
      depth--;
      delegate.skipChildren();
    }
    return this;
  }

  private boolean isAtStart() {
    return hasToken(JsonToken.START_OBJECT) || hasToken(JsonToken.START_ARRAY);
  }

  @Override
  public @Nullable String currentName() {
    return name != null && depth == (isAtStart() ? 2 : 1) ? name : delegate.currentName();
  }

  @Override
  public boolean nextName(SerializableString expected) {
    return expected.getValue().equals(nextName());
  }

  @Override
  public int nextNameMatch(PropertyNameMatcher matcher) {
    nextToken();
    return currentNameMatch(matcher);
  }

  @Override
  public int currentNameMatch(PropertyNameMatcher matcher) {
    return hasToken(JsonToken.PROPERTY_NAME)
        ? matcher.matchName(currentName())
        : delegate.currentNameMatch(matcher);
  }

  @Override
  public @Nullable String getString() {
    return text != null ? text : delegate.getString();
  }

  @Override
  public @Nullable String getValueAsString() {
    return getValueAsString(null);
  }

  @Override
  public @Nullable String getValueAsString(@Nullable String otherwise) {
    return text != null ? text : delegate.getValueAsString(otherwise);
  }

  /** So that whoever copies a string takes it from {@link #getString}. */
  @Override
  public boolean hasStringCharacters() {
    return false;
  }
}
