package io.binformat.spring.internal.format;

import static java.util.Objects.requireNonNull;

import io.binformat.BinException;
import io.binformat.Form;
import io.binformat.internal.compact.Heads;
import io.binformat.internal.io.Failure;
import io.binformat.internal.model.Direction;
import io.binformat.internal.model.JavaType;
import io.binformat.spring.internal.json.JsonDelegate;
import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads bin. Unless the label says plain, the first byte tells compact from described. */
final class BinReader implements WireReader {
  private static final String FORM_HINT = "; if the body is in the plain form, label it form=plain";

  private final Formats formats;
  private final JsonDelegate delegate;
  private final Form labelled;
  private final boolean streams;
  private @Nullable Codec codec;
  private Form form;
  private boolean isCounted;

  BinReader(Formats formats, JsonDelegate delegate, Form labelled, boolean streams) {
    this.formats = formats;
    this.delegate = delegate;
    this.labelled = labelled;
    this.streams = streams;
    this.form = labelled;
  }

  @Override
  public boolean streams() {
    return streams;
  }

  @Override
  public int maxMessageBytes() {
    return formats.limits().maxMessageBytes();
  }

  @Override
  public @Nullable Object read(byte[] bytes, int byteCount, DeclaredType type) {
    return streams ? readFrames(bytes, byteCount, type) : readMessage(bytes, 0, byteCount, type);
  }

  /** As with JSON, a value that is no list counts as a list of one. */
  @Override
  public List<?> readElements(byte[] bytes, int byteCount, DeclaredType type) {
    if (!streams && labelled != Form.PLAIN && ContentTypes.isCompact(bytes, 0, byteCount)) {
      boolean isList =
          byteCount > 1 && (Heads.isList(bytes[1] & 0xff) || Heads.isPacked(bytes[1] & 0xff));
      if (!isList || Types.holdsMany(type.raw())) {
        Object only = read(bytes, byteCount, type);
        return only == null ? List.of() : List.of(only);
      }
    }
    try {
      Object list = read(bytes, byteCount, type.list());
      return list == null ? List.of() : (List<?>) list;
    } catch (BinException.Mismatch e) {
      if (!e.path().equals("$")) {
        throw e;
      }
      return Collections.singletonList(read(bytes, byteCount, type));
    }
  }

  @Override
  public Elements elements(DeclaredType elementType, int maxElementBytes) {
    FrameSplitter frames = new FrameSplitter(maxElementBytes);
    return new Elements() {
      @Override
      public boolean advance(ByteBuffer chunk) {
        return frames.advance(chunk);
      }

      @Override
      public @Nullable Object take() {
        return readMessage(frames.frame(), 0, frames.frameByteCount(), elementType);
      }

      @Override
      public void finish() {
        frames.finish();
      }
    };
  }

  /** A collection takes all the frames, and anything else the only one. */
  private @Nullable Object readFrames(byte[] bytes, int byteCount, DeclaredType type) {
    FrameSplitter frames = new FrameSplitter(formats.limits().maxMessageBytes());
    int count = 0;
    int lastByteCount = 0;
    for (ByteBuffer body = ByteBuffer.wrap(bytes, 0, byteCount); frames.advance(body); count++) {
      lastByteCount = frames.frameByteCount();
      if (count == 0) {
        codecFor(frames.frame(), 0, lastByteCount);
      }
    }
    frames.finish();
    Codec first = codec != null ? codec : codecFor(bytes, 0, 0);
    DeclaredType target = type.raw() == Object.class ? type.list() : type;
    if (Types.holdsMany(target.raw()) && first.isList(target.model(), delegate)) {
      return counted(first.readFrames(bytes, byteCount, count, target, delegate));
    }
    if (count != 1) {
      String problem = "Expected one %s but the stream has %s values; read it as a List";
      throw Failure.mismatch(problem.formatted(type.model(), count)).toException();
    }
    return readMessage(bytes, byteCount - lastByteCount, byteCount, type);
  }

  private @Nullable Object readMessage(byte[] bytes, int from, int to, DeclaredType type) {
    try {
      return counted(codecFor(bytes, from, to).read(bytes, from, to, type, delegate));
    } catch (BinException.Malformed | BinException.Mismatch | BinException.LimitExceeded e) {
      String message = String.valueOf(e.getMessage());
      if (form == Form.DESCRIBED
          && !message.contains("form=plain")
          && looksPlain(bytes, from, to, type)) {
        throw new BinException.Malformed(message + FORM_HINT, e.path(), e.offset(), null);
      }
      throw e;
    }
  }

  private boolean looksPlain(byte[] bytes, int from, int to, DeclaredType type) {
    return parses(Form.PLAIN, bytes, from, to, type.model())
        && !parses(Form.DESCRIBED, bytes, from, to, JavaType.OBJECT);
  }

  private boolean parses(Form as, byte[] bytes, int from, int to, JavaType type) {
    try {
      formats.mapper(as, delegate).read(bytes, from, to, type);
      return true;
    } catch (BinException e) {
      return false;
    }
  }

  private Codec codecFor(byte[] bytes, int from, int to) {
    Form found = labelled;
    if (labelled != Form.PLAIN && from < to) {
      found = ContentTypes.isCompact(bytes, from, to) ? Form.COMPACT : Form.DESCRIBED;
    }
    if (codec == null || found != form) {
      form = found;
      codec = formats.codec(form, delegate, streams, true);
    }
    return codec;
  }

  private @Nullable Object counted(@Nullable Object value) {
    if (!isCounted) {
      isCounted = true;
      formats.count(
          Direction.READ, ContentTypes.of(ContentTypes.VALUE, form), requireNonNull(codec).lane());
    }
    return value;
  }
}
