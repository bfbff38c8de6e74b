package io.binformat.jackson;

import static java.util.Objects.requireNonNull;

import io.binformat.Limits;
import io.binformat.jackson.internal.compact3.CompactGenerator3;
import io.binformat.jackson.internal.compact3.CompactParser3;
import io.binformat.jackson.internal.tokens.Format;
import java.io.DataInput;
import java.io.InputStream;
import java.io.OutputStream;
import tools.jackson.core.ErrorReportConfiguration;
import tools.jackson.core.FormatSchema;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamWriteConstraints;
import tools.jackson.core.Version;
import tools.jackson.core.base.BinaryTSFactory;
import tools.jackson.core.base.DecorableTSFactory;
import tools.jackson.core.io.IOContext;

/**
 * Makes Jackson 3 parsers and generators for the compact form. They behave as JSON's do on the text
 * that a message means. Each root value is one message. Immutable and thread-safe.
 */
public final class CompactFactory extends BinaryTSFactory {
  private static final long serialVersionUID = 1L;

  private final Format format;

  /** Creates a factory with the default limits. */
  public CompactFactory() {
    this(builder());
  }

  private CompactFactory(Builder builder) {
    super(builder);
    this.format = new Format(builder.limits);
  }

  /** Starts from the defaults. */
  public static Builder builder() {
    return new Builder();
  }

  /** With the features, constraints and decorators of another. */
  static CompactFactory following(DecorableTSFactory json, Limits limits) {
    return new Builder(json).limits(limits).build();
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
    return rebuild().build();
  }

  @Override
  public CompactFactory snapshot() {
    return this;
  }

  @Override
  public String getFormatName() {
    return Format.NAME;
  }

  @Override
  public Version version() {
    return Version.unknownVersion();
  }

  /** False, because bytes mean a string in base64, as they do in JSON. */
  @Override
  public boolean canHandleBinaryNatively() {
    return false;
  }

  @Override
  public boolean canParseAsync() {
    return false;
  }

  @Override
  public boolean canUseSchema(FormatSchema schema) {
    return false;
  }

  @Override
  protected JsonParser _createParser(ObjectReadContext reading, IOContext io, InputStream stream) {
    return new CompactParser3(
        format.reader(stream),
        reading,
        io,
        reading.getStreamReadFeatures(_streamReadFeatures),
        stream);
  }

  @Override
  protected JsonParser _createParser(
      ObjectReadContext reading, IOContext io, byte[] bytes, int offset, int length) {
    _checkRangeBoundsForByteArray(bytes, offset, length);
    return new CompactParser3(
        format.reader(bytes, offset, length),
        reading,
        io,
        reading.getStreamReadFeatures(_streamReadFeatures),
        null);
  }

  @Override
  protected JsonParser _createParser(ObjectReadContext reading, IOContext io, DataInput input) {
    throw Format.needsBytes();
  }

  @Override
  protected JsonGenerator _createGenerator(
      ObjectWriteContext writing, IOContext io, OutputStream stream) {
    return new CompactGenerator3(
        format.target(stream),
        writing,
        io,
        writing.getStreamWriteFeatures(_streamWriteFeatures),
        writing.getFormatWriteFeatures(_formatWriteFeatures),
        stream);
  }

  /** Collects the settings of a factory. Not thread-safe. */
  public static final class Builder extends DecorableTSFBuilder<CompactFactory, Builder> {
    private Limits limits = Limits.defaults();

    private Builder() {
      super(
          StreamReadConstraints.defaults(),
          StreamWriteConstraints.defaults(),
          ErrorReportConfiguration.defaults(),
          0,
          0);
    }

    private Builder(DecorableTSFactory base) {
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
