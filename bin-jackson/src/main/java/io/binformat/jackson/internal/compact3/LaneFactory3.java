package io.binformat.jackson.internal.compact3;

import io.binformat.jackson.internal.tokens.MessageTarget;
import io.binformat.jackson.internal.tokens.TokenReader;
import io.binformat.jackson.internal.tokens.TokenWriter;
import java.io.ByteArrayInputStream;
import java.io.FilterOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.io.IOContext;
import tools.jackson.core.json.JsonFactory;

/**
 * The application's JSON factory, but for two streams that stand for tokens. Only a generator or
 * parser that a factory makes shares the context of its call, and with it views and object ids.
 */
public final class LaneFactory3 extends JsonFactory {
  private static final long serialVersionUID = 1L;

  public LaneFactory3(JsonFactory application) {
    super(application);
  }

  public static OutputStream target(TokenWriter tokens) {
    return new Target(tokens);
  }

  public static InputStream source(TokenReader tokens) {
    return new Source(tokens);
  }

  @Override
  protected JsonGenerator _createUTF8Generator(
      ObjectWriteContext writing, IOContext io, OutputStream stream) {
    if (!(stream instanceof Target target)) {
      return super._createUTF8Generator(writing, io, stream);
    }
    return new CompactGenerator3(
        MessageTarget.ofValue(target.tokens),
        writing,
        io,
        writing.getStreamWriteFeatures(_streamWriteFeatures),
        writing.getFormatWriteFeatures(_formatWriteFeatures),
        null);
  }

  @Override
  protected JsonParser _createParser(ObjectReadContext reading, IOContext io, InputStream stream) {
    return stream instanceof Source source
        ? new CompactParser3(
            source.tokens, reading, io, reading.getStreamReadFeatures(_streamReadFeatures), null)
        : super._createParser(reading, io, stream);
  }

  private static final class Target extends FilterOutputStream {
    final TokenWriter tokens;

    Target(TokenWriter tokens) {
      super(nullOutputStream());
      this.tokens = tokens;
    }
  }

  private static final class Source extends ByteArrayInputStream {
    final TokenReader tokens;

    Source(TokenReader tokens) {
      super(new byte[0]);
      this.tokens = tokens;
    }
  }
}
