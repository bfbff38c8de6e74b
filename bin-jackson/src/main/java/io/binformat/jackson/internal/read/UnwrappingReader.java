package io.binformat.jackson.internal.read;

import static java.util.Objects.requireNonNull;

import io.binformat.internal.compact.CompactInput;
import io.binformat.internal.compact.Fields;
import io.binformat.internal.compact.Heads;
import io.binformat.jackson.internal.codec.Report;
import io.binformat.jackson.internal.tokens.ReadLevel;
import java.io.IOException;
import java.lang.reflect.Member;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads a bean that has {@code @JsonUnwrapped}: the same object once for it, and once for each
 * part.
 */
public final class UnwrappingReader extends ValueReader {
  /** A bean whose properties stand among those of its owner, and where it is set. */
  public record Part(BeanReader bean, Member setter) {}

  private final BeanReader owner;
  private final List<Part> parts;

  public UnwrappingReader(Handler handler, BeanReader owner, List<Part> parts) {
    super(handler);
    this.owner = owner;
    this.parts = parts;
  }

  @Override
  public @Nullable Object read(ReadCall call, ReadLevel level, int head) throws Exception {
    CompactInput.Mark start = call.in.mark();
    if (!Fields.begins(head) || !allTake(call, head, start)) {
      return readUnusual(call, level, head);
    }
    Object bean = requireNonNull(owner.read(call, level, head, this));
    // Jackson reads the parts from a buffer.
    int before = call.bufferedUntil;
    call.bufferedUntil = Math.max(before, call.in.offset());
    for (Part part : parts) {
      call.in.reset(start);
      Target.Setter.set(part.setter, bean, part.bean.read(call, level, head, this));
    }
    call.bufferedUntil = before;
    return bean;
  }

  private boolean allTake(ReadCall call, int head, CompactInput.Mark start) throws IOException {
    int shapeNumber = head == Heads.MAP ? -1 : call.in.beginRecord(head);
    boolean takes = owner.takes(call, shapeNumber);
    for (Part part : parts) {
      takes &= part.bean.takes(call, shapeNumber);
    }
    call.in.reset(start);
    return takes;
  }

  @Override
  public void explain(ReadCall call, Report report, String place) throws IOException {
    owner.explain(call, report);
    for (Part part : parts) {
      part.bean.explain(call, report);
    }
  }
}
