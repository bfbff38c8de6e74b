package io.binformat.internal.compact.read;

import io.binformat.internal.compact.BigNumbers;
import io.binformat.internal.compact.CompactInput;
import io.binformat.internal.compact.Heads;
import io.binformat.internal.compact.Texts;
import java.math.BigDecimal;

/** Reads whatever the wire holds as a JSON parser would read the text that it means. */
final class JsonValueReader extends AnyReader {
  JsonValueReader(Readers readers) {
    super(readers);
  }

  @Override
  Object readTyped(CompactInput in, int head) {
    return switch (head) {
      case Heads.FLOAT64, Heads.THOUSANDTHS -> ofFloat(in.readFloat64(head));
      case Heads.FLOAT32 -> ofFloat(Double.parseDouble(Texts.read(in, head)));
      case Heads.DECIMAL -> {
        BigDecimal decimal = BigNumbers.readDecimal(in);
        yield decimal.scale() == 0
            ? smallest(decimal.unscaledValue())
            : Double.valueOf(decimal.toString());
      }
      default -> Texts.read(in, head);
    };
  }

  private static Object ofFloat(double value) {
    return Double.isFinite(value) ? (Object) value : Double.toString(value);
  }

  @Override
  Object readKey(CompactInput in, int head) {
    return Texts.read(in, head);
  }
}
