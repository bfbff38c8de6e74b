package io.binformat.internal.compact.read;

import static java.util.Objects.requireNonNull;

import io.binformat.Complex;
import io.binformat.internal.compact.BigNumbers;
import io.binformat.internal.compact.CompactInput;
import io.binformat.internal.compact.Heads;
import io.binformat.internal.compact.Texts;
import io.binformat.internal.io.Failure;
import io.binformat.internal.io.Parsing;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.SequenceModel;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** The readers of big and complex numbers. */
final class NumberReaders {
  private static final int DECIMAL_BYTES = 48;

  private NumberReaders() {}

  static ValueReader bigInteger(JavaType type) {
    return new ValueReader(type, "an integer") {
      @Override
      @Nullable Object readAfter(CompactInput in, int head) {
        return Heads.isInteger(head) ? BigNumbers.readInteger(in, head) : readUnusual(in, head);
      }

      @Override
      @Nullable Object convert(CompactInput in, int head) {
        if (head != Heads.DECIMAL && !Heads.isString(head)) {
          throw unexpected(in, head);
        }
        return fromText(in, Texts.read(in, head));
      }

      @Override
      Object fromText(CompactInput in, String text) {
        return Parsing.integer(in, text);
      }
    };
  }

  static ValueReader bigDecimal(JavaType type) {
    return new ValueReader(type, "a decimal") {
      @Override
      @Nullable Object readAfter(CompactInput in, int head) {
        if (head == Heads.DECIMAL) {
          return BigNumbers.readDecimal(in);
        }
        if (!Heads.isInteger(head)) {
          return readUnusual(in, head);
        }
        in.charge(DECIMAL_BYTES);
        return new BigDecimal(BigNumbers.readInteger(in, head));
      }

      /** A float gives the digits that it means. */
      @Override
      Object convert(CompactInput in, int head) {
        if (!Heads.isString(head) && (head < Heads.FLOAT32 || head > Heads.THOUSANDTHS)) {
          throw unexpected(in, head);
        }
        return fromText(in, Texts.read(in, head));
      }

      @Override
      Object fromText(CompactInput in, String text) {
        return Parsing.decimal(in, text);
      }
    };
  }

  static ValueReader complex(JavaType type) {
    JavaType part = JavaType.of(double.class);
    ValueReader parts =
        new ArrayReader(
            new SequenceModel(JavaType.of(double[].class), part, null), new FloatReader(part));
    return new ValueReader(type, "a list of two floats") {
      @Override
      @Nullable Object readAfter(CompactInput in, int head) {
        if (!Heads.isList(head) && !Heads.isPacked(head)) {
          return readUnusual(in, head);
        }
        double[] both = (double[]) requireNonNull(parts.readAfter(in, head));
        if (both.length != 2) {
          throw Failure.mismatch("Expected two floats for Complex but found " + both.length);
        }
        return new Complex(both[0], both[1]);
      }
    };
  }
}
