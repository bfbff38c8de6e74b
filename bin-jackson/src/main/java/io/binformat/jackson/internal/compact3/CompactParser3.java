package io.binformat.jackson.internal.compact3;

import static java.util.Objects.requireNonNull;

import io.binformat.BinException;
import io.binformat.jackson.internal.tokens.JsonNumber;
import io.binformat.jackson.internal.tokens.ReadLevel;
import io.binformat.jackson.internal.tokens.Token;
import io.binformat.jackson.internal.tokens.TokenReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.Base64Variant;
import tools.jackson.core.Base64Variants;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.TokenStreamContext;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.Version;
import tools.jackson.core.base.ParserMinimalBase;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.exc.StreamReadException;
import tools.jackson.core.io.ContentReference;
import tools.jackson.core.io.IOContext;
import tools.jackson.core.json.DupDetector;
import tools.jackson.core.json.JsonReadContext;
import tools.jackson.core.util.ByteArrayBuilder;

/** Behaves as JSON's parser would on the text that the messages mean. */
public final class CompactParser3 extends ParserMinimalBase {
  private final TokenReader tokens;
  private final JsonNumber number;
  private final @Nullable Closeable source;

  private final ReadContext3 root = new ReadContext3(null);
  private JsonReadContext context;

  /** The generated code that last read with this parser. */
  @Nullable ReadCall3 call;

  private long tokenOffset;

  /** Takes the source to close it, if the features say so. */
  public CompactParser3(
      TokenReader tokens,
      ObjectReadContext reading,
      IOContext io,
      int features,
      @Nullable Closeable source) {
    super(reading, io, features);
    this.tokens = tokens;
    this.number = tokens.number();
    this.source = source;
    this.context =
        root.withDupDetector(detectsDuplicates() ? DupDetector.rootDetector(this) : null);
  }

  /** A parser with the same features, for a sample. */
  CompactParser3 readingFrom(TokenReader sample) {
    sample.forbidGeneratedCode();
    return new CompactParser3(sample, _objectReadContext, _ioContext, _streamReadFeatures, null);
  }

  TokenReader tokens() {
    return tokens;
  }

  boolean detectsDuplicates() {
    return isEnabled(StreamReadFeature.STRICT_DUPLICATE_DETECTION);
  }

  /** Goes on where generated code stands. */
  void stand(ReadLevel level, int index) {
    ReadContext3 at = (ReadContext3) level.context(root);
    at.show(level, index, true);
    context = at;
  }

  /** The start of an object, or a name in it. */
  record Place(JsonReadContext context, JsonToken token, @Nullable String name) {}

  Place place() {
    return new Place(context, _currToken, context.currentName());
  }

  /** Stands at that place again, or else at the end of its object. */
  void goOnFrom(Place place, boolean hasEnded) {
    context = place.context;
    _currToken = hasEnded ? leave(JsonToken.END_OBJECT) : place.token;
    if (!hasEnded) {
      context.setCurrentName(place.name);
    }
  }

  @Override
  public @Nullable JsonToken nextToken() {
    return arriveAt(advance());
  }

  private @Nullable JsonToken arriveAt(Token next) {
    JsonToken token =
        switch (next) {
          case NAME -> name();
          case STRING -> value(JsonToken.VALUE_STRING);
          case INTEGER -> number(JsonToken.VALUE_NUMBER_INT);
          case FLOAT -> number(JsonToken.VALUE_NUMBER_FLOAT);
          case TRUE -> value(JsonToken.VALUE_TRUE);
          case FALSE -> value(JsonToken.VALUE_FALSE);
          case NULL -> value(JsonToken.VALUE_NULL);
          case START_OBJECT ->
              enter(value(JsonToken.START_OBJECT), context.createChildObjectContext(-1, -1));
          case START_ARRAY ->
              enter(value(JsonToken.START_ARRAY), context.createChildArrayContext(-1, -1));
          case END_OBJECT -> leave(JsonToken.END_OBJECT);
          case END_ARRAY -> leave(JsonToken.END_ARRAY);
          case END -> {
            close();
            yield null;
          }
        };
    return _nullSafeUpdateToken(token);
  }

  private Token advance() {
    if (_closed) {
      return Token.END;
    }
    tokenOffset = tokens.offset();
    Token token;
    try {
      token = tokens.next();
    } catch (BinException e) {
      throw translated(e);
    }
    if (_streamReadConstraints.hasMaxDocumentLength()) {
      _streamReadConstraints.validateDocumentLength(tokens.offset());
    }
    return token;
  }

  JacksonException translated(BinException failure) {
    if (failure.getCause() instanceof IOException ofStream) {
      return _wrapIOFailure(ofStream);
    }
    if (failure instanceof BinException.LimitExceeded) {
      JacksonException exceeded = new StreamConstraintsException(failure.getMessage());
      exceeded.initCause(failure);
      return exceeded;
    }
    return new StreamReadException(this, failure.getMessage(), failure);
  }

  private JsonToken name() {
    String name = tokens.text();
    _streamReadConstraints.validateNameLength(name.length());
    context.expectComma();
    context.setCurrentName(name);
    return JsonToken.PROPERTY_NAME;
  }

  private JsonToken value(JsonToken token) {
    if (!context.inObject()) {
      context.expectComma();
    }
    return token;
  }

  private JsonToken number(JsonToken token) {
    if (number.mayBeLongerThan(_streamReadConstraints.getMaxNumberLength())) {
      _streamReadConstraints.validateFPLength(number.digitCount());
    }
    return value(token);
  }

  private JsonToken enter(JsonToken token, JsonReadContext inner) {
    context = inner;
    _streamReadConstraints.validateNestingDepth(inner.getNestingDepth());
    return token;
  }

  private JsonToken leave(JsonToken token) {
    context = context.clearAndGetParent();
    return token;
  }

  @Override
  public @Nullable String nextName() {
    Token next = advance();
    if (next != Token.NAME) {
      arriveAt(next);
      return null;
    }
    _updateToken(name());
    return tokens.text();
  }

  @Override
  public @Nullable String currentName() {
    return named().currentName();
  }

  /** The start of a container goes by the name that it has in its parent. */
  private JsonReadContext named() {
    boolean isAtStart = _currToken == JsonToken.START_OBJECT || _currToken == JsonToken.START_ARRAY;
    return isAtStart ? requireNonNull(context.getParent()) : context;
  }

  @Override
  public @Nullable String getString() {
    if (_currToken == JsonToken.VALUE_STRING) {
      String text = tokens.text();
      _streamReadConstraints.validateStringLength(text.length());
      return text;
    }
    if (_currToken == JsonToken.PROPERTY_NAME) {
      return context.currentName();
    }
    if (_currToken == null) {
      return null;
    }
    return _currToken.isNumeric() ? number.text() : _currToken.asString();
  }

  @Override
  public char @Nullable [] getStringCharacters() {
    String text = getString();
    return text == null ? null : text.toCharArray();
  }

  @Override
  public int getStringLength() {
    String text = getString();
    return text == null ? 0 : text.length();
  }

  @Override
  public int getStringOffset() {
    return 0;
  }

  @Override
  public boolean hasStringCharacters() {
    return false;
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // A variant equals only itself.
  public byte[] getBinaryValue(Base64Variant variant) {
    if (_currToken != JsonToken.VALUE_STRING) {
      throw new StreamReadException(this, "Expected a string in base64 but found " + _currToken);
    }
    byte[] bytes = tokens.binary();
    if (bytes != null && variant == Base64Variants.MIME_NO_LINEFEEDS) {
      return bytes;
    }
    ByteArrayBuilder decoded = new ByteArrayBuilder();
    _decodeBase64(tokens.text(), decoded, variant);
    return decoded.toByteArray();
  }

  @Override
  public int readBinaryValue(Base64Variant variant, OutputStream target) {
    byte[] bytes = getBinaryValue(variant);
    try {
      target.write(bytes);
    } catch (IOException e) {
      throw _wrapIOFailure(e);
    }
    return bytes.length;
  }

  private JsonNumber currentNumber() {
    if (_currToken != JsonToken.VALUE_NUMBER_INT && _currToken != JsonToken.VALUE_NUMBER_FLOAT) {
      throw _constructNotNumericType(_currToken, 0);
    }
    return number;
  }

  @Override
  public @Nullable NumberType getNumberType() {
    if (_currToken == null || !_currToken.isNumeric()) {
      return null;
    }
    return switch (number.type()) {
      case INT -> NumberType.INT;
      case LONG -> NumberType.LONG;
      case BIG_INTEGER -> NumberType.BIG_INTEGER;
      case FLOAT -> NumberType.FLOAT;
      case DOUBLE -> NumberType.DOUBLE;
      case BIG_DECIMAL -> NumberType.BIG_DECIMAL;
    };
  }

  @Override
  public boolean isNaN() {
    return false;
  }

  @Override
  public Number getNumberValue() {
    return currentNumber().value();
  }

  @Override
  public Number getNumberValueExact() {
    return currentNumber().exactValue();
  }

  @Override
  public Object getNumberValueDeferred() {
    return currentNumber().deferredValue();
  }

  @Override
  public int getIntValue() {
    if (!currentNumber().isWithin(Integer.MIN_VALUE, Integer.MAX_VALUE)) {
      _reportOverflowInt();
    }
    return (int) number.toLong();
  }

  @Override
  public long getLongValue() {
    if (!currentNumber().isWithin(Long.MIN_VALUE, Long.MAX_VALUE)) {
      _reportOverflowLong();
    }
    return number.toLong();
  }

  @Override
  public BigInteger getBigIntegerValue() {
    BigDecimal value = getDecimalValue();
    _streamReadConstraints.validateBigIntegerScale(value.scale());
    return value.toBigInteger();
  }

  @Override
  public float getFloatValue() {
    return currentNumber().toFloat();
  }

  @Override
  public double getDoubleValue() {
    return currentNumber().toDouble();
  }

  @Override
  public BigDecimal getDecimalValue() {
    return currentNumber().toDecimal();
  }

  @Override
  public TokenStreamContext streamReadContext() {
    if (call != null) {
      tokens.level().showOuterLevels(root);
    }
    return context;
  }

  @Override
  public TokenStreamLocation currentLocation() {
    return new TokenStreamLocation(
        ContentReference.rawReference(false, null), tokens.offset(), -1, -1, -1);
  }

  @Override
  public TokenStreamLocation currentTokenLocation() {
    return new TokenStreamLocation(
        ContentReference.rawReference(false, null), tokenOffset, -1, -1, -1);
  }

  @Override
  public @Nullable Object streamReadInputSource() {
    return source;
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
  public Version version() {
    return Version.unknownVersion();
  }

  @Override
  protected void _handleEOF() {
    if (!context.inRoot()) {
      _reportInvalidEOF();
    }
  }

  @Override
  protected void _releaseBuffers() {}

  @Override
  protected void _closeInput() throws IOException {
    if (source != null
        && (_ioContext.isResourceManaged() || isEnabled(StreamReadFeature.AUTO_CLOSE_SOURCE))) {
      source.close();
    }
  }
}
