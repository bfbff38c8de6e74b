package io.binformat.jackson.internal.compact2;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.Base64Variant;
import com.fasterxml.jackson.core.Base64Variants;
import com.fasterxml.jackson.core.ObjectCodec;
import com.fasterxml.jackson.core.base.GeneratorBase;
import com.fasterxml.jackson.core.io.IOContext;
import com.fasterxml.jackson.core.io.NumberOutput;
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

/** The part of {@link CompactGenerator2} that writes strings, bytes and numbers. */
abstract class ScalarGenerator2 extends GeneratorBase {
  ScalarGenerator2(int features, @Nullable ObjectCodec codec) {
    super(features, codec, (IOContext) null);
  }

  /** Checks that a value may come next, and returns its writer. */
  abstract TokenWriter value() throws IOException;

  abstract boolean hasRoomToNest() throws IOException;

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
      value().beginValue().writeBinary(bytes, offset, length);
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
    value().beginValue().writeBoolean(state);
  }

  @Override
  public void writeNull() throws IOException {
    value().beginValue().writeNull();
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
      value().beginValue().writeInteger(number);
    }
  }

  @Override
  public void writeNumber(double number) throws IOException {
    if (writesFloatsAsText() && Double.isFinite(number)) {
      writeNumber(NumberOutput.toString(number, isEnabled(Feature.USE_FAST_DOUBLE_WRITER)));
    } else {
      value().beginValue().writeFloat64(number);
    }
  }

  @Override
  public void writeNumber(float number) throws IOException {
    if (writesFloatsAsText() && Float.isFinite(number)) {
      writeNumber(NumberOutput.toString(number, isEnabled(Feature.USE_FAST_DOUBLE_WRITER)));
    } else {
      value().beginValue().writeFloat32(number);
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
      Packing.writeIntegers(value().beginValue(), array);
    } else {
      super.writeArray(array, offset, length);
    }
  }

  @Override
  public void writeArray(long[] array, int offset, int length) throws IOException {
    if (packs(array.length, offset, length)) {
      Packing.writeIntegers(value().beginValue(), array);
    } else {
      super.writeArray(array, offset, length);
    }
  }

  @Override
  public void writeArray(double[] array, int offset, int length) throws IOException {
    if (packs(array.length, offset, length) && !writesFloatsAsText()) {
      Packing.writeFloats(value().beginValue(), array);
    } else {
      super.writeArray(array, offset, length);
    }
  }

  /** At the deepest level, the ordinary way reports the limit. */
  private boolean packs(int arrayLength, int offset, int length) throws IOException {
    return offset == 0 && length == arrayLength && !_cfgNumbersAsStrings && hasRoomToNest();
  }
}
