package io.binformat.jackson.internal.compact2;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.Base64Variant;
import com.fasterxml.jackson.core.Base64Variants;
import com.fasterxml.jackson.core.JsonGenerationException;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.ObjectCodec;
import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.StreamWriteCapability;
import com.fasterxml.jackson.core.StreamWriteConstraints;
import com.fasterxml.jackson.core.base.GeneratorBase;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.CharacterEscapes;
import com.fasterxml.jackson.core.io.IOContext;
import com.fasterxml.jackson.core.io.NumberOutput;
import com.fasterxml.jackson.core.json.JsonWriteContext;
import com.fasterxml.jackson.core.type.WritableTypeId;
import com.fasterxml.jackson.core.util.JacksonFeatureSet;
import com.fasterxml.jackson.core.util.JsonGeneratorDelegate;
import io.binformat.BinException;
import io.binformat.internal.compact.Packing;
import io.binformat.internal.io.Failure;
import io.binformat.jackson.internal.tokens.Contents;
import io.binformat.jackson.internal.tokens.JsonNumber;
import io.binformat.jackson.internal.tokens.MessageTarget;
import io.binformat.jackson.internal.tokens.TokenWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Writes messages that mean what JSON's generator would have written. It claims JSON's capabilities
 * and no more, because modules change their output for a format with native bytes or type ids.
 */
public final class CompactGenerator2 extends GeneratorBase {
  private final MessageTarget target;
  private final StreamWriteConstraints constraints;
  private final @Nullable OutputStream stream;
  private @Nullable TokenWriter tokens;

  /** Takes the stream behind the target, if there is one, to flush and to close it. */
  public CompactGenerator2(
      MessageTarget target,
      int features,
      StreamWriteConstraints constraints,
      @Nullable ObjectCodec codec,
      @Nullable OutputStream stream) {
    super(features, codec, (IOContext) null);
    this.target = target;
    this.constraints = constraints;
    this.stream = stream;
  }

  /** Null for any other generator, such as one that buffers. */
  static @Nullable CompactGenerator2 behind(JsonGenerator generator) {
    while (generator instanceof JsonGeneratorDelegate wrapper) {
      generator = wrapper.delegate();
    }
    return generator instanceof CompactGenerator2 compact ? compact : null;
  }

  /** The writer that the next token goes to. */
  TokenWriter tokens() throws IOException {
    if (tokens == null || _writeContext.inRoot()) {
      tokens = target.next();
    }
    return tokens;
  }

  /** Checks that a value may come next, and returns its writer. */
  private TokenWriter value() throws IOException {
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
    requireNonNull(tokens).name(name);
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
      tokens.keepOrder();
    }
    return false;
  }

  @Override
  public void writeString(@Nullable String text) throws IOException {
    if (text == null) {
      writeNull();
    } else {
      value().string(text);
    }
  }

  @Override
  public void writeString(char[] text, int offset, int length) throws IOException {
    writeString(new String(text, offset, length));
  }

  @Override
  public void writeString(Reader reader, int length) throws IOException {
    writeString(Contents.read(reader, length));
  }

  @Override
  public void writeUTF8String(byte[] text, int offset, int length) throws IOException {
    writeString(new String(text, offset, length, UTF_8));
  }

  @Override
  public void writeRawUTF8String(byte[] escaped, int offset, int length) throws IOException {
    writeRawValue('"' + new String(escaped, offset, length, UTF_8) + '"');
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // A variant equals only itself.
  public void writeBinary(Base64Variant variant, byte[] bytes, int offset, int length)
      throws IOException {
    _checkRangeBoundsForByteArray(bytes, offset, length);
    if (variant == Base64Variants.MIME_NO_LINEFEEDS) {
      value().value().writeBinary(bytes, offset, length);
    } else {
      writeString(variant.encode(Arrays.copyOfRange(bytes, offset, offset + length), false, "\n"));
    }
  }

  @Override
  public int writeBinary(Base64Variant variant, InputStream source, int length) throws IOException {
    byte[] bytes = Contents.read(source, length);
    writeBinary(variant, bytes, 0, bytes.length);
    return bytes.length;
  }

  void writeMarshalled(int kind, byte[] bytes) throws IOException {
    value().marshalled(kind, bytes);
  }

  @Override
  public void writeBoolean(boolean state) throws IOException {
    value().value().writeBoolean(state);
  }

  @Override
  public void writeNull() throws IOException {
    value().value().writeNull();
  }

  @Override
  public void writeNumber(int number) throws IOException {
    writeNumber((long) number);
  }

  @Override
  public void writeNumber(long number) throws IOException {
    if (_cfgNumbersAsStrings) {
      writeString(Long.toString(number));
    } else {
      value().value().writeInteger(number);
    }
  }

  @Override
  public void writeNumber(double number) throws IOException {
    if (writesFloatsAsText() && Double.isFinite(number)) {
      writeNumber(NumberOutput.toString(number, isEnabled(Feature.USE_FAST_DOUBLE_WRITER)));
    } else {
      value().value().writeFloat64(number);
    }
  }

  @Override
  public void writeNumber(float number) throws IOException {
    if (writesFloatsAsText() && Float.isFinite(number)) {
      writeNumber(NumberOutput.toString(number, isEnabled(Feature.USE_FAST_DOUBLE_WRITER)));
    } else {
      value().value().writeFloat32(number);
    }
  }

  private boolean writesFloatsAsText() {
    return _cfgNumbersAsStrings
        || (JsonNumber.JAVA_PRINTS_SPARE_DIGITS && isEnabled(Feature.USE_FAST_DOUBLE_WRITER));
  }

  @Override
  public void writeNumber(@Nullable BigInteger number) throws IOException {
    if (number == null) {
      writeNull();
    } else if (_cfgNumbersAsStrings) {
      writeString(number.toString());
    } else {
      value().integer(number);
    }
  }

  @Override
  public void writeNumber(@Nullable BigDecimal number) throws IOException {
    if (number == null) {
      writeNull();
    } else if (_cfgNumbersAsStrings) {
      writeString(_asString(number));
    } else {
      boolean isPlain = isEnabled(Feature.WRITE_BIGDECIMAL_AS_PLAIN);
      value().decimal(isPlain ? new BigDecimal(_asString(number)) : number);
    }
  }

  @Override
  public void writeNumber(@Nullable String digits) throws IOException {
    if (digits == null || _cfgNumbersAsStrings) {
      writeString(digits);
    } else {
      writeRawValue(digits);
    }
  }

  @Override
  public void writeArray(int[] array, int offset, int length) throws IOException {
    if (packs(array.length, offset, length)) {
      Packing.writeIntegers(value().value(), array);
    } else {
      super.writeArray(array, offset, length);
    }
  }

  @Override
  public void writeArray(long[] array, int offset, int length) throws IOException {
    if (packs(array.length, offset, length)) {
      Packing.writeIntegers(value().value(), array);
    } else {
      super.writeArray(array, offset, length);
    }
  }

  @Override
  public void writeArray(double[] array, int offset, int length) throws IOException {
    if (packs(array.length, offset, length) && !writesFloatsAsText()) {
      Packing.writeFloats(value().value(), array);
    } else {
      super.writeArray(array, offset, length);
    }
  }

  /** At the deepest level, the ordinary way reports the limit. */
  private boolean packs(int arrayLength, int offset, int length) throws IOException {
    return offset == 0
        && length == arrayLength
        && !_cfgNumbersAsStrings
        && _writeContext.getNestingDepth() < constraints.getMaxNestingDepth()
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
    throw translated(tokens().refuse("a raw fragment of JSON text"));
  }

  @Override
  public void writeRaw(String fragment, int offset, int length) throws IOException {
    writeRaw(fragment);
  }

  @Override
  public void writeRaw(char[] fragment, int offset, int length) throws IOException {
    writeRaw(new String(fragment));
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

  private IOException translated(BinException failure) {
    if (failure instanceof BinException.LimitExceeded) {
      IOException exceeded = new StreamConstraintsException(failure.getMessage());
      exceeded.initCause(failure);
      return exceeded;
    }
    return new JsonGenerationException(failure.getMessage(), failure, this);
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
      while (isEnabled(Feature.AUTO_CLOSE_JSON_CONTENT) && !_writeContext.inRoot()) {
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
