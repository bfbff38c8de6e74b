package io.binformat.jackson.internal.compact2;

import com.fasterxml.jackson.core.JsonGenerationException;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.ObjectCodec;
import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.StreamWriteCapability;
import com.fasterxml.jackson.core.StreamWriteConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.CharacterEscapes;
import com.fasterxml.jackson.core.json.JsonWriteContext;
import com.fasterxml.jackson.core.type.WritableTypeId;
import com.fasterxml.jackson.core.util.JacksonFeatureSet;
import com.fasterxml.jackson.core.util.JsonGeneratorDelegate;
import io.binformat.BinException;
import io.binformat.internal.io.Failure;
import io.binformat.jackson.internal.tokens.MessageTarget;
import io.binformat.jackson.internal.tokens.TokenWriter;
import io.binformat.jackson.internal.tokens.WriteLevel;
import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/**
 * Writes messages that mean what JSON's generator would have written. It claims JSON's capabilities
 * and no more, because modules change their output for a format with native bytes or type ids.
 */
public final class CompactGenerator2 extends ScalarGenerator2 {
  private final MessageTarget target;
  private final StreamWriteConstraints constraints;
  private final @Nullable OutputStream stream;
  private final WriteContext2 root = new WriteContext2(null);
  private @Nullable TokenWriter tokens;

  /** The generated code that last wrote with this generator. */
  @Nullable WriteCall2 call;

  /** Takes the stream behind the target, if there is one, to flush and to close it. */
  public CompactGenerator2(
      MessageTarget target,
      int features,
      StreamWriteConstraints constraints,
      @Nullable ObjectCodec codec,
      @Nullable OutputStream stream) {
    super(features, codec);
    this.target = target;
    this.constraints = constraints;
    this.stream = stream;
    this._writeContext = root.withDupDetector(_writeContext.getDupDetector());
  }

  /** Null for any other generator, such as one that buffers. */
  static @Nullable CompactGenerator2 behind(JsonGenerator generator) {
    while (generator instanceof JsonGeneratorDelegate wrapper) {
      generator = wrapper.delegate();
    }
    return generator instanceof CompactGenerator2 compact ? compact : null;
  }

  /** A generator with the same features, for a sample. */
  CompactGenerator2 writingTo(TokenWriter sample) {
    sample.forbidGeneratedCode();
    return new CompactGenerator2(
        MessageTarget.ofValue(sample), _features, constraints, _objectCodec, null);
  }

  int features() {
    return _features;
  }

  boolean detectsDuplicates() {
    return isEnabled(Feature.STRICT_DUPLICATE_DETECTION);
  }

  /** Goes on where generated code stands. */
  void stand(WriteLevel level, int index, boolean isAfterName) {
    WriteContext2 at = (WriteContext2) level.context(root);
    at.show(level, index, isAfterName);
    _writeContext = at;
  }

  /** So that closing finishes nothing that generated code has begun. */
  void standAtRoot() {
    _writeContext = root;
  }

  /** Counts a value that generated code writes, and returns what {@link #endGenerated} takes. */
  JsonWriteContext beginGenerated() throws IOException {
    _verifyValueWrite("write a value");
    return _writeContext;
  }

  void endGenerated(JsonWriteContext at) {
    _writeContext = at;
  }

  /** The writer that the next token goes to. */
  TokenWriter tokens() throws IOException {
    if (tokens == null || _writeContext.inRoot()) {
      tokens = target.next();
    }
    return tokens;
  }

  @Override
  TokenWriter value() throws IOException {
    _verifyValueWrite("write a value");
    return tokens();
  }

  @Override
  protected void _verifyValueWrite(String action) throws IOException {
    if (_writeContext.writeValue() == JsonWriteContext.STATUS_EXPECT_NAME) {
      _reportError("Cannot " + action + " where a name is expected");
    }
  }

  @Override
  public void writeStartObject() throws IOException {
    writeStartObject(null);
  }

  @Override
  public void writeStartObject(@Nullable Object forValue) throws IOException {
    try {
      value().startObject(forValue);
    } catch (BinException e) {
      throw translated(e);
    }
    enter(_writeContext.createChildObjectContext(forValue));
  }

  @Override
  public void writeStartArray() throws IOException {
    writeStartArray((Object) null);
  }

  @Override
  public void writeStartArray(@Nullable Object forValue, int size) throws IOException {
    writeStartArray(forValue);
  }

  @Override
  public void writeStartArray(@Nullable Object forValue) throws IOException {
    try {
      value().startArray(forValue);
    } catch (BinException e) {
      throw translated(e);
    }
    enter(_writeContext.createChildArrayContext(forValue));
  }

  private void enter(JsonWriteContext inner) throws IOException {
    _writeContext = inner;
    constraints.validateNestingDepth(inner.getNestingDepth());
  }

  @Override
  public void writeEndObject() throws IOException {
    if (!_writeContext.inObject()) {
      _reportError("Cannot end an object in " + _writeContext.typeDesc());
    }
    try {
      tokens().endObject();
    } catch (BinException e) {
      throw translated(e);
    }
    _writeContext = _writeContext.clearAndGetParent();
  }

  @Override
  public void writeEndArray() throws IOException {
    if (!_writeContext.inArray()) {
      _reportError("Cannot end an array in " + _writeContext.typeDesc());
    }
    tokens().endArray();
    _writeContext = _writeContext.clearAndGetParent();
  }

  @Override
  public void writeFieldName(String name) throws IOException {
    if (!_writeContext.inObject()
        || _writeContext.writeFieldName(name) == JsonWriteContext.STATUS_EXPECT_VALUE) {
      _reportError("Cannot write a name where a value is expected");
    }
    tokens().name(name);
  }

  @Override
  public WritableTypeId writeTypePrefix(WritableTypeId typeId) throws IOException {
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
  boolean hasRoomToNest() throws IOException {
    return _writeContext.getNestingDepth() < streamWriteConstraints().getMaxNestingDepth()
        && tokens().hasRoomToNest();
  }

  @Override
  public void writeRawValue(String json) throws IOException {
    try {
      value().rawValue(json);
    } catch (BinException e) {
      throw translated(e);
    }
  }

  @Override
  public void writeRawValue(String json, int offset, int length) throws IOException {
    writeRawValue(json.substring(offset, offset + length));
  }

  @Override
  public void writeRawValue(char[] json, int offset, int length) throws IOException {
    writeRawValue(new String(json, offset, length));
  }

  @Override
  public void writeRawValue(SerializableString json) throws IOException {
    writeRawValue(json.getValue());
  }

  @Override
  public void writeRaw(String fragment) throws IOException {
    try {
      tokens().raw(fragment);
    } catch (BinException e) {
      throw translated(e);
    }
  }

  @Override
  public void writeRaw(String fragment, int offset, int length) throws IOException {
    writeRaw(fragment.substring(offset, offset + length));
  }

  @Override
  public void writeRaw(char[] fragment, int offset, int length) throws IOException {
    writeRaw(new String(fragment, offset, length));
  }

  @Override
  public void writeRaw(char fragment) throws IOException {
    writeRaw(String.valueOf(fragment));
  }

  /** An escape may be any text, and so change what a string means. */
  @Override
  public JsonGenerator setCharacterEscapes(@Nullable CharacterEscapes escapes) {
    if (escapes != null) {
      throw Failure.unmappable("The compact form cannot apply CharacterEscapes").toException();
    }
    return this;
  }

  IOException translated(BinException failure) {
    if (failure instanceof BinException.LimitExceeded) {
      IOException exceeded = new StreamConstraintsException(failure.getMessage());
      exceeded.initCause(failure);
      return exceeded;
    }
    return new JsonGenerationException(failure.getMessage(), failure, this);
  }

  @Override
  public @Nullable Object currentValue() {
    return _writeContext.getCurrentValue();
  }

  @Override
  public JsonStreamContext getOutputContext() {
    if (call != null) {
      call.level().showOuterLevels(root);
    }
    return _writeContext;
  }

  @Override
  public StreamWriteConstraints streamWriteConstraints() {
    return constraints;
  }

  @Override
  public boolean canWriteFormattedNumbers() {
    return true;
  }

  @Override
  public JacksonFeatureSet<StreamWriteCapability> getWriteCapabilities() {
    return DEFAULT_TEXTUAL_WRITE_CAPABILITIES;
  }

  @Override
  public @Nullable Object getOutputTarget() {
    return stream;
  }

  @Override
  public void flush() throws IOException {
    target.send();
    if (stream != null && isEnabled(Feature.FLUSH_PASSED_TO_STREAM)) {
      stream.flush();
    }
  }

  @Override
  public void close() throws IOException {
    if (isClosed()) {
      return;
    }
    try (OutputStream closed = isEnabled(Feature.AUTO_CLOSE_TARGET) ? stream : null) {
      while (isEnabled(Feature.AUTO_CLOSE_JSON_CONTENT)
          && !_writeContext.inRoot()
          && !tokens().isBroken()) {
        if (_writeContext.inArray()) {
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
    } finally {
      _releaseBuffers();
      super.close();
    }
  }

  @Override
  protected void _releaseBuffers() {
    target.release();
    tokens = null;
  }
}
