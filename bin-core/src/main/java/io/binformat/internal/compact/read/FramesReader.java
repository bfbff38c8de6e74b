package io.binformat.internal.compact.read;

import io.binformat.internal.codec.Footprint;
import io.binformat.internal.compact.CompactInput;
import io.binformat.internal.compact.Frames;
import io.binformat.internal.io.Failure;
import io.binformat.internal.model.SequenceModel;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads a run of messages, each behind its byte count, as one collection under the limits of one
 * message.
 */
public record FramesReader(SequenceModel model, ValueReader element) {
  public Object read(CompactInput in, int count) {
    in.charge(Footprint.of(model).byteCount(count));
    List<@Nullable Object> elements = new ArrayList<>();
    CollectionReader.Filling filling =
        model.isArray() ? null : new CollectionReader.Filling(in, model, element.target.raw());
    for (int i = 0; i < count; i++) {
      try {
        int byteCount = in.readByteCount();
        Object value = readFrame(in, byteCount);
        if (filling == null) {
          elements.add(value);
        } else {
          filling.add(value, byteCount);
        }
      } catch (RuntimeException e) {
        throw Failure.of(e).inElement(i);
      }
    }
    return filling == null
        ? ArrayReader.toArray(in, element.target.raw(), elements)
        : filling.finish();
  }

  private @Nullable Object readFrame(CompactInput in, int byteCount) {
    int start = in.position();
    in.beginMessage();
    Object value = element.read(in);
    Frames.requireSize(byteCount, in.position() - start);
    in.endMessage();
    return value;
  }
}
