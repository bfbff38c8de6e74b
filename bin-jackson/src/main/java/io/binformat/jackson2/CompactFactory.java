package io.binformat.jackson2;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.TSFBuilder;
import com.fasterxml.jackson.core.Version;
import com.fasterxml.jackson.core.io.IOContext;
import io.binformat.Limits;
import io.binformat.jackson.internal.compact2.CompactGenerator2;
import io.binformat.jackson.internal.compact2.CompactParser2;
import io.binformat.jackson.internal.tokens.Format;
import java.io.DataInput;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.io.Writer;

/**
 * Makes Jackson 2 parsers and generators for the compact form. They behave as JSON's do on the text
 * that a message means. Each root value is one message. Thread-safe once it is configured.
 */
public final class CompactFactory extends JsonFactory {
  private static final long serialVersionUID = 1L;

  private final Format format;

  /** Creates a factory with the default limits. */
  public CompactFactory() {
    this(builder());
  }

  private CompactFactory(Builder builder) {
    super(builder, false);
    this.format = new Format(builder.limits);
  }

  /** With the features, constraints and decorators of another. */
  CompactFactory(JsonFactory base, Limits limits) {
    super(base, null);
    this.format = new Format(requireNonNull(limits, "limits"));
  }

  /** Starts from the defaults. */
  public static Builder builder() {
    return new Builder();
  }

  /** What one message may cost. Jackson's own constraints hold as well. */
  public Limits limits() {
    return format.limits();
  }

  @Override
  public Builder rebuild() {
    return new Builder(this).limits(limits());
  }

  @Override
  public CompactFactory copy() {
    return new CompactFactory(this, limits());
  }

  @Override
  protected Object readResolve() {
    return copy().setCodec(getCodec());
  }

  @Override
  public String getFormatName() {
    return Format.NAME;
  }

  @Override
  public Version version() {
    return Version.unknownVersion();
  }

  @Override
  public boolean canUseCharArrays() {
    return false;
  }

  // Jackson's buffers are not needed, so each context gives them back at once.

  @Override
  protected JsonParser _createParser(InputStream stream, IOContext io) {
    io.close();
    boolean closes = io.isResourceManaged() || isEnabled(JsonParser.Feature.AUTO_CLOSE_SOURCE);
    return new CompactParser2(
            format.reader(stream), _parserFeatures, _streamReadConstraints, _objectCodec, stream)
        .configure(JsonParser.Feature.AUTO_CLOSE_SOURCE, closes);
  }

  @Override
  protected JsonParser _createParser(byte[] bytes, int offset, int length, IOContext io) {
    io.close();
    return new CompactParser2(
        format.reader(bytes, offset, length),
        _parserFeatures,
        _streamReadConstraints,
        _objectCodec,
        null);
  }

  @Override
  protected JsonGenerator _createUTF8Generator(OutputStream stream, IOContext io) {
    io.close();
    int closes = io.isResourceManaged() ? JsonGenerator.Feature.AUTO_CLOSE_TARGET.getMask() : 0;
    return _decorate(
        new CompactGenerator2(
            format.target(stream),
            _generatorFeatures | closes,
            _streamWriteConstraints,
            _objectCodec,
            stream));
  }

  @Override
  protected JsonParser _createParser(Reader reader, IOContext io) {
    throw Format.needsBytes();
  }

  @Override
  protected JsonParser _createParser(
      char[] chars, int offset, int length, IOContext io, boolean recyclable) {
    throw Format.needsBytes();
  }

  @Override
  protected JsonParser _createParser(DataInput input, IOContext io) {
    throw Format.needsBytes();
  }

  @Override
  protected JsonGenerator _createGenerator(Writer writer, IOContext io) {
    throw Format.needsBytes();
  }

  /** Collects the settings of a factory. Not thread-safe. */
  public static final class Builder extends TSFBuilder<CompactFactory, Builder> {
    private Limits limits = Limits.defaults();

    private Builder() {}

    private Builder(CompactFactory base) {
      super(base);
    }

    /** Sets the limits; {@link Limits#defaults} by default. */
    public Builder limits(Limits limits) {
      this.limits = requireNonNull(limits, "limits");
      return this;
    }

    @Override
    public CompactFactory build() {
      return new CompactFactory(this);
    }
  }
}
