package io.binformat.jackson.internal.read;

import io.binformat.internal.compact.Heads;
import io.binformat.jackson.internal.codec.Report;
import io.binformat.jackson.internal.tokens.ReadLevel;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads an {@code Optional} from its content. */
public final class OptionalReader extends ValueReader {
  private final ValueReader content;

  public OptionalReader(Handler handler, ValueReader content) {
    super(handler);
    this.content = content;
  }

  @Override
  public @Nullable Object read(ReadCall call, ReadLevel level, int head) throws Exception {
    if (head != Heads.NULL) {
      return Optional.ofNullable(content.read(call, level, head));
    }
    @SuppressWarnings("ReferenceEquality")
    boolean isPlain = handler.nulls() == handler.deserializer() && content.handler.nullIsNull();
    return isPlain ? Optional.empty() : readUnusual(call, level, head);
  }

  @Override
  public void explain(ReadCall call, Report report, String place) throws IOException {
    content.explain(call, report, place);
  }
}
