package io.binformat.jackson.internal.compact2;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.util.JsonParserDelegate;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.util.TokenBuffer;
import io.binformat.jackson.internal.optin.Renaming;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Applies a {@link Renaming} to the container that a parser has just entered, and no deeper. */
final class RenamingParser2 extends JsonParserDelegate {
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

  RenamingParser2(JsonParser parser, DeserializationContext reading, Renaming renaming)
      throws IOException {
    super(parser);
    this.renaming = renaming;
    this.reading = reading;
    this.depth = parser.hasToken(JsonToken.FIELD_NAME) ? 1 : 0;
    take(parser.currentToken());
  }

  @Override
  public @Nullable JsonToken nextToken() throws IOException {
    return take(delegate.nextToken());
  }

  private @Nullable JsonToken take(@Nullable JsonToken token) throws IOException {
    text = null;
    while (depth == 1 && token == JsonToken.FIELD_NAME) {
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
      text = renaming.string(name, isFirst, delegate.getText());
    }
    isFirst = depth == 0;
    if (token != null) {
      depth += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
    }
    return token;
  }

  /** Leaves the real parser at the end of the object, and goes on in a buffer. */
  private void turnToHeldBack() throws IOException {
    TokenBuffer late = reading.bufferForInputBuffering(delegate);
    late.writeStartObject();
    for (Map.Entry<String, TokenBuffer> property : heldBack.entrySet()) {
      if (renaming.admitsLate(property.getKey())) {
        late.writeFieldName(property.getKey());
        late.append(property.getValue());
      }
    }
    late.writeEndObject();
    delegate = late.asParser(delegate);
    delegate.nextToken();
    isLate = true;
  }

  @Override
  public @Nullable JsonToken nextValue() throws IOException {
    JsonToken token = nextToken();
    return token == JsonToken.FIELD_NAME ? nextToken() : token;
  }

  @Override
  public @Nullable String nextFieldName() throws IOException {
    return nextToken() == JsonToken.FIELD_NAME ? currentName() : null;
  }

  @Override
  public JsonParser skipChildren() throws IOException {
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
  public @Nullable String currentName() throws IOException {
    return name != null && depth == (isAtStart() ? 2 : 1) ? name : delegate.currentName();
  }

  @Override
  @SuppressWarnings("deprecation") // Older modules call it.
  public @Nullable String getCurrentName() throws IOException {
    return currentName();
  }

  @Override
  public @Nullable String getText() throws IOException {
    return text != null ? text : delegate.getText();
  }

  @Override
  public @Nullable String getValueAsString() throws IOException {
    return getValueAsString(null);
  }

  @Override
  public @Nullable String getValueAsString(@Nullable String otherwise) throws IOException {
    return text != null ? text : delegate.getValueAsString(otherwise);
  }

  /** So that whoever copies a string takes it from {@link #getText}. */
  @Override
  public boolean hasTextCharacters() {
    return false;
  }
}
