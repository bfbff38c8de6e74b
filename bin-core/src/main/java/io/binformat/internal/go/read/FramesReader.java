package io.binformat.internal.go.read;

import io.binformat.internal.codec.Settings;
import io.binformat.internal.go.Input;
import io.binformat.internal.go.WireType;
import io.binformat.internal.io.Failure;
import io.binformat.internal.model.SequenceModel;
import org.jspecify.annotations.Nullable;

/**
 * Reads a run of values, each behind its byte count, as one collection under the limits of one
 * message.
 */
final class FramesReader extends ValueReader {
  private final SequenceReader sequence;
  private final int count;

  FramesReader(SequenceModel model, ValueReader element, int count, Settings settings) {
    super(model.type(), WireType.ANY);
    this.sequence = new SequenceReader(model, new Frame(element, settings.isPlain()), settings);
    this.count = count;
  }

  @Override
  public Object read(Input in) {
    return sequence.readElements(in, count, sequence.type.element(), true);
  }

  @Override
  public Object readDescribed(Input in) {
    return read(in);
  }

  private static final class Frame extends ValueReader {
    private final ValueReader content;
    private final boolean plain;

    Frame(ValueReader content, boolean plain) {
      super(content.target, WireType.BYTES);
      this.content = content;
      this.plain = plain;
    }

    @Override
    public @Nullable Object read(Input in) {
      int byteCount = in.readByteCount();
      int start = in.position();
      Object value = plain ? content.read(in) : content.readDescribed(in);
      if (in.position() - start != byteCount) {
        throw Failure.malformed(
            "Expected an element of "
                + byteCount
                + " bytes but found one of "
                + (in.position() - start));
      }
      return value;
    }
  }
}
