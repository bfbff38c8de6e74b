package io.binformat.jackson.internal.compact3;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.binformat.internal.compact.Packing;
import io.binformat.jackson.internal.tokens.Contents;
import io.binformat.jackson.internal.tokens.JsonNumber;
import io.binformat.jackson.internal.tokens.TokenWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.Base64Variant;
import tools.jackson.core.Base64Variants;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.core.base.GeneratorBase;
import tools.jackson.core.io.IOContext;
import tools.jackson.core.io.NumberOutput;
import tools.jackson.core.json.JsonWriteFeature;

/** The part of {@link CompactGenerator3} that writes strings, bytes and numbers. */
abstract class ScalarGenerator3 extends GeneratorBase {
  private final boolean writesNumbersAsStrings;

  ScalarGenerator3(ObjectWriteContext writing, IOContext io, int features, int jsonFeatures) {
    super(writing, io, features);
    this.writesNumbersAsStrings = JsonWriteFeature.WRITE_NUMBERS_AS_STRINGS.enabledIn(jsonFeatures);
  }

  /** Checks that a value may come next, and returns its writer. */
  abstract TokenWriter value();

  abstract boolean hasRoomToNest();

  @Override
  public JsonGenerator writeString(@Nullable String text) {
    if (text == null) {
      writeNull();
    } else {
      value().string(text);
    }
    return this;
  }

  @Override
  public JsonGenerator writeString(char[] text, int offset, int length) {
    return writeString(new String(text, offset, length));
  }

  @Override
  public JsonGenerator writeString(Reader reader, int length) {
    try {
      return writeString(Contents.read(reader, length));
    } catch (IOException e) {
      throw _wrapIOFailure(e);
    }
  }

  @Override
  public JsonGenerator writeUTF8String(byte[] text, int offset, int length) {
    return writeString(new String(text, offset, length, UTF_8));
  }

  @Override
  public JsonGenerator writeRawUTF8String(byte[] escaped, int offset, int length) {
    return writeRawValue('"' + new String(escaped, offset, length, UTF_8) + '"');
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // A variant equals only itself.
  public JsonGenerator writeBinary(Base64Variant variant, byte[] bytes, int offset, int length) {
    _checkRangeBoundsForByteArray(bytes, offset, length);
    if (variant == Base64Variants.MIME_NO_LINEFEEDS) {
      value().beginValue().writeBinary(bytes, offset, length);
    } else {
      writeString(variant.encode(Arrays.copyOfRange(bytes, offset, offset + length), false, "\n"));
    }
    return this;
  }

  @Override
  public int writeBinary(Base64Variant variant, InputStream source, int length) {
    try {
      byte[] bytes = Contents.read(source, length);
      writeBinary(variant, bytes, 0, bytes.length);
      return bytes.length;
    } catch (IOException e) {
      throw _wrapIOFailure(e);
    }
  }

  void writeMarshalled(int kind, byte[] bytes) {
    value().marshalled(kind, bytes);
  }

  @Override
  public JsonGenerator writeBoolean(boolean state) {
    value().beginValue().writeBoolean(state);
    return this;
  }

  @Override
  public JsonGenerator writeNull() {
    value().beginValue().writeNull();
    return this;
  }

  @Override
  public JsonGenerator writeNumber(short number) {
    return writeNumber((long) number);
  }

  @Override
  public JsonGenerator writeNumber(int number) {
    return writeNumber((long) number);
  }

  @Override
  public JsonGenerator writeNumber(long number) {
    if (writesNumbersAsStrings) {
      writeString(Long.toString(number));
    } else {
      value().beginValue().writeInteger(number);
    }
    return this;
  }

  @Override
  public JsonGenerator writeNumber(double number) {
    if (writesFloatsAsText() && Double.isFinite(number)) {
      writeNumber(
          NumberOutput.toString(number, isEnabled(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)));
    } else {
      value().beginValue().writeFloat64(number);
    }
    return this;
  }

  @Override
  public JsonGenerator writeNumber(float number) {
    if (writesFloatsAsText() && Float.isFinite(number)) {
      writeNumber(
          NumberOutput.toString(number, isEnabled(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)));
    } else {
      value().beginValue().writeFloat32(number);
    }
    return this;
  }

  private boolean writesFloatsAsText() {
    return writesNumbersAsStrings
        || (JsonNumber.JAVA_PRINTS_SPARE_DIGITS
            && isEnabled(StreamWriteFeature.USE_FAST_DOUBLE_WRITER));
  }

  @Override
  public JsonGenerator writeNumber(@Nullable BigInteger number) {
    if (number == null) {
      writeNull();
    } else if (writesNumbersAsStrings) {
      writeString(number.toString());
    } else {
      value().integer(number);
    }
    return this;
  }

  @Override
  public JsonGenerator writeNumber(@Nullable BigDecimal number) {
    if (number == null) {
      writeNull();
    } else if (writesNumbersAsStrings) {
      writeString(_asString(number));
    } else {
      boolean isPlain = isEnabled(StreamWriteFeature.WRITE_BIGDECIMAL_AS_PLAIN);
      value().decimal(isPlain ? new BigDecimal(_asString(number)) : number);
    }
    return this;
  }

  @Override
  public JsonGenerator writeNumber(@Nullable String digits) {
    if (digits == null || writesNumbersAsStrings) {
      writeString(digits);
    } else {
      writeRawValue(digits);
    }
    return this;
  }

  @Override
  public JsonGenerator writeArray(int[] array, int offset, int length) {
    if (packs(array.length, offset, length)) {
      Packing.writeIntegers(value().beginValue(), array);
    } else {
      super.writeArray(array, offset, length);
    }
    return this;
  }

  @Override
  public JsonGenerator writeArray(long[] array, int offset, int length) {
    if (packs(array.length, offset, length)) {
      Packing.writeIntegers(value().beginValue(), array);
    } else {
      super.writeArray(array, offset, length);
    }
    return this;
  }

  @Override
  public JsonGenerator writeArray(double[] array, int offset, int length) {
    if (packs(array.length, offset, length) && !writesFloatsAsText()) {
      Packing.writeFloats(value().beginValue(), array);
    } else {
      super.writeArray(array, offset, length);
    }
    return this;
  }

  /** At the deepest level, the ordinary way reports the limit. */
  private boolean packs(int arrayLength, int offset, int length) {
    return offset == 0 && length == arrayLength && !writesNumbersAsStrings && hasRoomToNest();
  }
}
