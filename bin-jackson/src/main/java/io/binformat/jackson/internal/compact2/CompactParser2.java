package io.binformat.jackson.internal.compact2;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.Base64Variant;
import com.fasterxml.jackson.core.Base64Variants;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.ObjectCodec;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.Version;
import com.fasterxml.jackson.core.base.ParserMinimalBase;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.ContentReference;
import com.fasterxml.jackson.core.json.DupDetector;
import com.fasterxml.jackson.core.json.JsonReadContext;
import com.fasterxml.jackson.core.util.ByteArrayBuilder;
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

/** Behaves as JSON's parser would on the text that the messages mean. */
@SuppressWarnings("deprecation") // Some of the methods that must be implemented are deprecated.
public final class CompactParser2 extends ParserMinimalBase {
  private final TokenReader tokens;
  private final JsonNumber number;
  private final @Nullable Closeable source;
  private @Nullable ObjectCodec codec;
  private final ReadContext2 root = new ReadContext2(null);
  private JsonReadContext context;

  /** The generated code that last read with this parser. */
  @Nullable ReadCall2 call;

  private long tokenOffset;
  private boolean isClosed;

  /** Takes the source to close it, if the features say so. */
  public CompactParser2(
      TokenReader tokens,
      int features,
      StreamReadConstraints constraints,
      @Nullable ObjectCodec codec,
      @Nullable Closeable source) {
    super(features, constraints);
    this.tokens = tokens;
    this.number = tokens.number();
    this.codec = codec;
    this.source = source;
    this.context = root.withDupDetector(duplicates());
  }

  private @Nullable DupDetector duplicates() {
    return detectsDuplicates() ? DupDetector.rootDetector(this) : null;
  }

  @Override
  public JsonParser enable(Feature feature) {
    return overrideStdFeatures(feature.getMask(), feature.getMask());
  }

  @Override
  public JsonParser disable(Feature feature) {
    return overrideStdFeatures(0, feature.getMask());
  }

  @Override
  public JsonParser setFeatureMask(int features) {
    boolean changesDetection = Feature.STRICT_DUPLICATE_DETECTION.enabledIn(features ^ _features);
    _features = features;
    if (changesDetection) {
      context = context.withDupDetector(duplicates());
    }
    return this;
  }

  /** A parser with the same features, for a sample. */
  CompactParser2 readingFrom(TokenReader sample) {
    sample.forbidGeneratedCode();
    return new CompactParser2(sample, _features, _streamReadConstraints, codec, null);
  }

  TokenReader tokens() {
    return tokens;
  }

  boolean detectsDuplicates() {
    return isEnabled(Feature.STRICT_DUPLICATE_DETECTION);
  }

  /** Goes on where generated code stands. */
  void stand(ReadLevel level, int index) {
    ReadContext2 at = (ReadContext2) level.context(root);
    at.show(level, index, true);
    context = at;
  }

  /** The start of an object, or a name in it. */
  record Place(JsonReadContext context, JsonToken token, @Nullable String name) {}

  Place place() {
    return new Place(context, _currToken, context.getCurrentName());
  }

  /** Stands at that place again, or else at the end of its object. */
  void goOnFrom(Place place, boolean hasEnded) throws IOException {
    context = place.context;
    _currToken = hasEnded ? leave(JsonToken.END_OBJECT) : place.token;
    if (!hasEnded) {
      context.setCurrentName(place.name);
    }
  }

  @Override
  public @Nullable JsonToken nextToken() throws IOException {
    JsonToken token =
        switch (advance()) {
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

  private Token advance() throws IOException {
    if (isClosed) {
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

  IOException translated(BinException failure) {
    if (failure.getCause() instanceof IOException ofStream) {
      return ofStream;
    }
    if (failure instanceof BinException.LimitExceeded) {
      IOException exceeded = new StreamConstraintsException(failure.getMessage());
      exceeded.initCause(failure);
      return exceeded;
    }
    return new JsonParseException(this, failure.getMessage(), failure);
  }

  private JsonToken name() throws IOException {
    String name = tokens.text();
    _streamReadConstraints.validateNameLength(name.length());
    context.expectComma();
    context.setCurrentName(name);
    return JsonToken.FIELD_NAME;
  }

  private JsonToken value(JsonToken token) {
    if (!context.inObject()) {
      context.expectComma();
    }
    return token;
  }

  private JsonToken number(JsonToken token) throws IOException {
    if (number.mayBeLongerThan(_streamReadConstraints.getMaxNumberLength())) {
      _streamReadConstraints.validateFPLength(number.digitCount());
    }
    return value(token);
  }

  private JsonToken enter(JsonToken token, JsonReadContext inner) throws IOException {
    context = inner;
    _streamReadConstraints.validateNestingDepth(inner.getNestingDepth());
    return token;
  }

  private JsonToken leave(JsonToken token) {
    context = context.clearAndGetParent();
    return token;
  }

  @Override
  public @Nullable String nextFieldName() throws IOException {
    return nextToken() == JsonToken.FIELD_NAME ? context.getCurrentName() : null;
  }

  @Override
  public @Nullable String getCurrentName() {
    return named().getCurrentName();
  }

  @Override
  public void overrideCurrentName(String name) {
    try {
      named().setCurrentName(name);
    } catch (IOException e) {
      throw new IllegalStateException(e);
    }
  }

  /** The start of a container goes by the name that it has in its parent. */
  private JsonReadContext named() {
    boolean isAtStart = _currToken == JsonToken.START_OBJECT || _currToken == JsonToken.START_ARRAY;
    return isAtStart ? requireNonNull(context.getParent()) : context;
  }

  @Override
  public @Nullable String getText() throws IOException {
    if (_currToken == JsonToken.VALUE_STRING) {
      String text = tokens.text();
      _streamReadConstraints.validateStringLength(text.length());
      return text;
    }
    if (_currToken == JsonToken.FIELD_NAME) {
      return context.getCurrentName();
    }
    if (_currToken == null) {
      return null;
    }
    return _currToken.isNumeric() ? number.text() : _currToken.asString();
  }

  @Override
  public char @Nullable [] getTextCharacters() throws IOException {
    String text = getText();
    return text == null ? null : text.toCharArray();
  }

  @Override
  public int getTextLength() throws IOException {
    String text = getText();
    return text == null ? 0 : text.length();
  }

  @Override
  public int getTextOffset() {
    return 0;
  }

  @Override
  public boolean hasTextCharacters() {
    return false;
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // A variant equals only itself.
  public byte[] getBinaryValue(Base64Variant variant) throws IOException {
    if (_currToken != JsonToken.VALUE_STRING) {
      throw new JsonParseException(this, "Expected a string in base64 but found " + _currToken);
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
  public int readBinaryValue(Base64Variant variant, OutputStream target) throws IOException {
    byte[] bytes = getBinaryValue(variant);
    target.write(bytes);
    return bytes.length;
  }

  private JsonNumber currentNumber() throws IOException {
    if (_currToken != JsonToken.VALUE_NUMBER_INT && _currToken != JsonToken.VALUE_NUMBER_FLOAT) {
      throw new JsonParseException(this, "Expected a number but found " + _currToken);
    }
    return number;
  }

  @Override
  public NumberType getNumberType() throws IOException {
    return switch (currentNumber().type()) {
      case INT -> NumberType.INT;
      case LONG -> NumberType.LONG;
      case BIG_INTEGER -> NumberType.BIG_INTEGER;
      case FLOAT -> NumberType.FLOAT;
      case DOUBLE -> NumberType.DOUBLE;
      case BIG_DECIMAL -> NumberType.BIG_DECIMAL;
    };
  }

  @Override
  public NumberTypeFP getNumberTypeFP() {
    return NumberTypeFP.UNKNOWN;
  }

  @Override
  public boolean isNaN() {
    return false;
  }

  @Override
  public Number getNumberValue() throws IOException {
    return currentNumber().value();
  }

  @Override
  public Number getNumberValueExact() throws IOException {
    return currentNumber().exactValue();
  }

  @Override
  public Object getNumberValueDeferred() throws IOException {
    return currentNumber().deferredValue();
  }

  @Override
  public int getIntValue() throws IOException {
    if (!currentNumber().isWithin(Integer.MIN_VALUE, Integer.MAX_VALUE)) {
      reportOverflowInt();
    }
    return (int) number.toLong();
  }

  @Override
  public long getLongValue() throws IOException {
    if (!currentNumber().isWithin(Long.MIN_VALUE, Long.MAX_VALUE)) {
      reportOverflowLong();
    }
    return number.toLong();
  }

  @Override
  public BigInteger getBigIntegerValue() throws IOException {
    BigDecimal value = getDecimalValue();
    _streamReadConstraints.validateBigIntegerScale(value.scale());
    return value.toBigInteger();
  }

  @Override
  public float getFloatValue() throws IOException {
    return currentNumber().toFloat();
  }

  @Override
  public double getDoubleValue() throws IOException {
    return currentNumber().toDouble();
  }

  @Override
  public BigDecimal getDecimalValue() throws IOException {
    return currentNumber().toDecimal();
  }

  @Override
  public JsonStreamContext getParsingContext() {
    if (call != null) {
      tokens.level().showOuterLevels(root);
    }
    return context;
  }

  @Override
  public JsonLocation getCurrentLocation() {
    return new JsonLocation(
        ContentReference.rawReference(false, null), tokens.offset(), -1, -1, -1);
  }

  @Override
  public JsonLocation getTokenLocation() {
    return new JsonLocation(ContentReference.rawReference(false, null), tokenOffset, -1, -1, -1);
  }

  @Override
  public @Nullable ObjectCodec getCodec() {
    return codec;
  }

  @Override
  public void setCodec(ObjectCodec codec) {
    this.codec = codec;
  }

  @Override
  public Version version() {
    return Version.unknownVersion();
  }

  @Override
  protected void _handleEOF() throws JsonParseException {
    if (!context.inRoot()) {
      _reportInvalidEOF();
    }
  }

  @Override
  public boolean isClosed() {
    return isClosed;
  }

  @Override
  public void close() throws IOException {
    boolean wasOpen = !isClosed;
    isClosed = true;
    if (wasOpen && source != null && isEnabled(Feature.AUTO_CLOSE_SOURCE)) {
      source.close();
    }
  }
}
