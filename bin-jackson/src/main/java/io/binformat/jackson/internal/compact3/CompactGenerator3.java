package io.binformat.jackson.internal.compact3;

import io.binformat.BinException;
import io.binformat.internal.io.Failure;
import io.binformat.jackson.internal.tokens.MessageTarget;
import io.binformat.jackson.internal.tokens.TokenWriter;
import io.binformat.jackson.internal.tokens.WriteLevel;
import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.SerializableString;
import tools.jackson.core.StreamWriteCapability;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.core.TokenStreamContext;
import tools.jackson.core.Version;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.exc.StreamWriteException;
import tools.jackson.core.io.CharacterEscapes;
import tools.jackson.core.io.IOContext;
import tools.jackson.core.json.DupDetector;
import tools.jackson.core.json.JsonWriteContext;
import tools.jackson.core.type.WritableTypeId;
import tools.jackson.core.util.JacksonFeatureSet;
import tools.jackson.core.util.JsonGeneratorDelegate;

/**
 * Writes messages that mean what JSON's generator would have written. It claims JSON's capabilities
 * and no more, because modules change their output for a format with native bytes or type ids.
 */
public final class CompactGenerator3 extends ScalarGenerator3 {
  private final MessageTarget target;
  private final int jsonFeatures;
  private final @Nullable OutputStream stream;
  private final WriteContext3 root = new WriteContext3(null);
  private @Nullable TokenWriter tokens;

  /** The generated code that last wrote with this generator. */
  @Nullable WriteCall3 call;

  private JsonWriteContext context;

  /** Takes the stream behind the target, if there is one, to flush and to close it. */
  public CompactGenerator3(
      MessageTarget target,
      ObjectWriteContext writing,
      IOContext io,
      int features,
      int jsonFeatures,
      @Nullable OutputStream stream) {
    super(writing, io, features, jsonFeatures);
    this.target = target;
    this.stream = stream;

    this.jsonFeatures = jsonFeatures;
    this.context =
        root.withDupDetector(detectsDuplicates() ? DupDetector.rootDetector(this) : null);
  }

  /** Null for any other generator, such as one that buffers. */
  static @Nullable CompactGenerator3 behind(JsonGenerator generator) {
    while (generator instanceof JsonGeneratorDelegate wrapper) {
      generator = wrapper.delegate();
    }
    return generator instanceof CompactGenerator3 compact ? compact : null;
  }

  /** A generator with the same features, for a sample. */
  CompactGenerator3 writingTo(TokenWriter sample) {
    sample.forbidGeneratedCode();
    return new CompactGenerator3(
        MessageTarget.ofValue(sample),
        _objectWriteContext,
        _ioContext,
        _streamWriteFeatures,
        jsonFeatures,
        null);
  }

  int features() {
    return _streamWriteFeatures ^ (jsonFeatures << 16);
  }

  boolean detectsDuplicates() {
    return isEnabled(StreamWriteFeature.STRICT_DUPLICATE_DETECTION);
  }

  /** Goes on where generated code stands. */
  void stand(WriteLevel level, int index, boolean isAfterName) {
    WriteContext3 at = (WriteContext3) level.context(root);
    at.show(level, index, isAfterName);
    context = at;
  }

  /** So that closing finishes nothing that generated code has begun. */
  void standAtRoot() {
    context = root;
  }

  /** Counts a value that generated code writes, and returns what {@link #endGenerated} takes. */
  JsonWriteContext beginGenerated() {
    _verifyValueWrite("write a value");
    return context;
  }

  void endGenerated(JsonWriteContext at) {
    context = at;
  }

  /** The writer that the next token goes to. */
  TokenWriter tokens() {
    if (tokens == null || context.inRoot()) {
      try {
        tokens = target.next();
      } catch (IOException e) {
        throw _wrapIOFailure(e);
      }
    }
    return tokens;
  }

  @Override
  TokenWriter value() {
    _verifyValueWrite("write a value");
    return tokens();
  }

  @Override
  protected void _verifyValueWrite(String action) {
    if (context.writeValue() == JsonWriteContext.STATUS_EXPECT_NAME) {
      _reportError("Cannot " + action + " where a name is expected");
    }
  }

  @Override
  public JsonGenerator writeStartObject() {
    return writeStartObject(null);
  }

  @Override
  public JsonGenerator writeStartObject(@Nullable Object forValue) {
    try {
      value().startObject(forValue);
    } catch (BinException e) {
      throw translated(e);
    }
    enter(context.createChildObjectContext(forValue));
    return this;
  }

  @Override
  public JsonGenerator writeStartArray() {
    return writeStartArray((Object) null);
  }

  @Override
  public JsonGenerator writeStartArray(@Nullable Object forValue, int size) {
    return writeStartArray(forValue);
  }

  @Override
  public JsonGenerator writeStartArray(@Nullable Object forValue) {
    try {
      value().startArray(forValue);
    } catch (BinException e) {
      throw translated(e);
    }
    enter(context.createChildArrayContext(forValue));
    return this;
  }

  private void enter(JsonWriteContext inner) {
    context = inner;
    _streamWriteConstraints.validateNestingDepth(inner.getNestingDepth());
  }

  @Override
  public JsonGenerator writeEndObject() {
    if (!context.inObject()) {
      _reportError("Cannot end an object in " + context.typeDesc());
    }
    try {
      tokens().endObject();
    } catch (BinException e) {
      throw translated(e);
    }
    context = context.clearAndGetParent();
    return this;
  }

  @Override
  public JsonGenerator writeEndArray() {
    if (!context.inArray()) {
      _reportError("Cannot end an array in " + context.typeDesc());
    }
    tokens().endArray();
    context = context.clearAndGetParent();
    return this;
  }

  @Override
  public JsonGenerator writeName(String name) {
    if (!context.inObject() || context.writeName(name) == JsonWriteContext.STATUS_EXPECT_VALUE) {
      _reportError("Cannot write a name where a value is expected");
    }
    tokens().name(name);
    return this;
  }

  @Override
  public JsonGenerator writePropertyId(long id) {
    return writeName(Long.toString(id));
  }

  @Override
  public WritableTypeId writeTypePrefix(WritableTypeId typeId) {
    TokenWriter writer = tokens();
    writer.tagTypeId(typeId.forValue, typeId.id);
    try {
      return super.writeTypePrefix(typeId);
    } finally {
      writer.dropTag();
    }
  }

  /** Jackson asks this before each object id that it writes. */
  @Override
  public boolean canWriteObjectId() {
    if (tokens != null) {
      tokens.noteObjectId();
    }
    return false;
  }

  @Override
  boolean hasRoomToNest() {
    return context.getNestingDepth() < streamWriteConstraints().getMaxNestingDepth()
        && tokens().hasRoomToNest();
  }

  @Override
  public JsonGenerator writeRawValue(String json) {
    try {
      value().rawValue(json);
    } catch (BinException e) {
      throw translated(e);
    }
    return this;
  }

  @Override
  public JsonGenerator writeRawValue(String json, int offset, int length) {
    return writeRawValue(json.substring(offset, offset + length));
  }

  @Override
  public JsonGenerator writeRawValue(char[] json, int offset, int length) {
    return writeRawValue(new String(json, offset, length));
  }

  @Override
  public JsonGenerator writeRawValue(SerializableString json) {
    return writeRawValue(json.getValue());
  }

  @Override
  public JsonGenerator writeRaw(String fragment) {
    try {
      tokens().raw(fragment);
    } catch (BinException e) {
      throw translated(e);
    }
    return this;
  }

  @Override
  public JsonGenerator writeRaw(String fragment, int offset, int length) {
    return writeRaw(fragment.substring(offset, offset + length));
  }

  @Override
  public JsonGenerator writeRaw(char[] fragment, int offset, int length) {
    return writeRaw(new String(fragment, offset, length));
  }

  @Override
  public JsonGenerator writeRaw(char fragment) {
    return writeRaw(String.valueOf(fragment));
  }

  /** An escape may be any text, and so change what a string means. */
  @Override
  public JsonGenerator setCharacterEscapes(@Nullable CharacterEscapes escapes) {
    if (escapes != null) {
      throw Failure.unmappable("The compact form cannot apply CharacterEscapes").toException();
    }
    return this;
  }

  JacksonException translated(BinException failure) {
    if (failure instanceof BinException.LimitExceeded) {
      JacksonException exceeded = new StreamConstraintsException(failure.getMessage());
      exceeded.initCause(failure);
      return exceeded;
    }
    return new StreamWriteException(this, failure.getMessage(), failure);
  }

  @Override
  public TokenStreamContext streamWriteContext() {
    if (call != null) {
      call.level().showOuterLevels(root);
    }
    return context;
  }

  @Override
  public @Nullable Object currentValue() {
    return context.currentValue();
  }

  @Override
  public void assignCurrentValue(Object value) {
    context.assignCurrentValue(value);
  }

  @Override
  public int streamWriteOutputBuffered() {
    return -1;
  }

  @Override
  public Version version() {
    return Version.unknownVersion();
  }

  @Override
  public JacksonFeatureSet<StreamWriteCapability> streamWriteCapabilities() {
    return DEFAULT_TEXTUAL_WRITE_CAPABILITIES;
  }

  @Override
  public @Nullable Object streamWriteOutputTarget() {
    return stream;
  }

  @Override
  public void flush() {
    try {
      target.send();
      if (stream != null && isEnabled(StreamWriteFeature.FLUSH_PASSED_TO_STREAM)) {
        stream.flush();
      }
    } catch (IOException e) {
      throw _wrapIOFailure(e);
    }
  }

  @Override
  protected void _closeInput() throws IOException {
    boolean closes =
        _ioContext.isResourceManaged() || isEnabled(StreamWriteFeature.AUTO_CLOSE_TARGET);
    try (OutputStream closed = closes ? stream : null) {
      while (isEnabled(StreamWriteFeature.AUTO_CLOSE_CONTENT)
          && !context.inRoot()
          && !tokens().isBroken()) {
        if (context.inArray()) {
          writeEndArray();
        } else {
          writeEndObject();
        }
      }
      if (closed == null) {
        flush();
      } else {
        target.send();
      }
    }
  }

  @Override
  protected void _releaseBuffers() {
    target.release();
    tokens = null;
  }
}
