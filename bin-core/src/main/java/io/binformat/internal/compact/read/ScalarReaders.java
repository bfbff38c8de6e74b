package io.binformat.internal.compact.read;

import static java.util.Objects.requireNonNull;

import io.binformat.internal.compact.CompactInput;
import io.binformat.internal.compact.Heads;
import io.binformat.internal.compact.Moments;
import io.binformat.internal.compact.Name;
import io.binformat.internal.compact.Texts;
import io.binformat.internal.io.Failure;
import io.binformat.internal.io.GoTime;
import io.binformat.internal.io.Parsing;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.JdkTypes;
import io.binformat.internal.model.Times;
import io.binformat.internal.model.TypeModel;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The readers of single values. For numbers, see {@link NumberReaders}. */
final class ScalarReaders {
  private static final int SMALL_OBJECT_BYTES = 32;

  private ScalarReaders() {}

  static ValueReader of(TypeModel model) {
    JavaType type = model.type();
    if (model instanceof TypeModel.Text text) {
      return text(text);
    }
    if (model instanceof TypeModel.SelfMarshalled marshalled) {
      return selfMarshalled(marshalled);
    }
    TypeModel.Scalar scalar = (TypeModel.Scalar) model;
    return switch (scalar.sort()) {
      case BOOLEAN -> new BooleanReader(type);
      case INTEGER -> new IntegerReader(type, requireNonNull(scalar.kind()));
      case FLOAT -> new FloatReader(type);
      case COMPLEX -> NumberReaders.complex(type);
      case STRING -> new StringReader();
      case BIG_INTEGER -> NumberReaders.bigInteger(type);
      case BIG_DECIMAL -> NumberReaders.bigDecimal(type);
      case TIME -> time(type, requireNonNull(Times.of(type.raw())));
      case UUID -> uuid(type);
      case DURATION -> duration(type);
    };
  }

  /** Takes whatever means a string, as any JSON mapper would. */
  static final class StringReader extends ValueReader {
    StringReader() {
      super(JavaType.of(String.class), "a string");
    }

    @Override
    @Nullable Object readAfter(CompactInput in, int head) {
      if (Heads.isShortString(head)) {
        return in.readShortString(head);
      } else if (head == Heads.NULL) {
        return null;
      }
      return Heads.isString(head) ? in.readString(head) : readRare(in, head);
    }

    private String readRare(CompactInput in, int head) {
      if (!Texts.meansString(head)) {
        throw unexpected(in, head);
      }
      return Texts.read(in, head);
    }

    @Override
    boolean keepsStrings() {
      return true;
    }

    @Override
    @Nullable Object readKey(CompactInput in, int head) {
      return head == Heads.NULL ? null : Texts.read(in, head);
    }

    @Override
    Object keyOf(CompactInput in, Name name) {
      return name.text();
    }
  }

  private static final class BooleanReader extends ValueReader {
    BooleanReader(JavaType target) {
      super(target, "a bool");
    }

    @Override
    @Nullable Object readAfter(CompactInput in, int head) {
      return isBoolean(head) ? (Object) (head == Heads.TRUE) : readUnusual(in, head);
    }

    @Override
    boolean readBoolean(CompactInput in, int head) {
      return isBoolean(head) ? head == Heads.TRUE : super.readBoolean(in, head);
    }

    /** With no branch on which of the two it is. */
    private static boolean isBoolean(int head) {
      return ((head - Heads.FALSE) & ~1) == 0;
    }

    @Override
    @Nullable Object fromText(CompactInput in, String text) {
      return text.equals("true") || text.equals("false")
          ? Boolean.valueOf(text)
          : super.fromText(in, text);
    }
  }

  /** Reads a value that may come as its text. */
  private abstract static class Textual extends ValueReader {
    private final Function<String, Object> parser;

    Textual(JavaType target, String expected, Function<String, Object> parser) {
      super(target, expected);
      this.parser = parser;
    }

    @Override
    final boolean takesText() {
      return true;
    }

    @Override
    final Object fromText(CompactInput in, String text) {
      return Parsing.text(in, text, target, parser);
    }
  }

  private static ValueReader text(TypeModel.Text model) {
    JavaType type = model.type();
    if (JdkTypes.isIsoDate(model)) {
      return new Textual(type, "a date", model.parse()) {
        @Override
        @Nullable Object readAfter(CompactInput in, int head) {
          return head == Heads.DATE ? Moments.readDate(in) : readUnusual(in, head);
        }
      };
    }
    boolean isLocalTime = type.raw() == LocalDateTime.class;
    return new Textual(type, "a string", model.parse()) {
      @Override
      @Nullable Object readAfter(CompactInput in, int head) {
        return isLocalTime && head == Heads.LOCAL_TIME
            ? Moments.readLocalTime(in)
            : readUnusual(in, head);
      }
    };
  }

  private static ValueReader time(JavaType type, Times times) {
    return new Textual(type, "a time", times::parse) {
      @Override
      @Nullable Object readAfter(CompactInput in, int head) {
        if (head == Heads.INSTANT && times == Times.INSTANT) {
          return Moments.readInstant(in);
        }
        return head == Heads.OFFSET_TIME && times == Times.OFFSET_DATE_TIME
            ? Moments.readOffsetTime(in)
            : readUnusual(in, head);
      }

      @Override
      @Nullable Object convert(CompactInput in, int head) {
        in.charge(2L * SMALL_OBJECT_BYTES);
        return switch (head) {
          case Heads.INSTANT -> times.create(Moments.readInstant(in), 0);
          case Heads.OFFSET_TIME -> times.create(Moments.readOffsetTime(in).toInstant(), 0);
          // A described time that was read without a class, and written again.
          case Heads.BYTES -> fromGoTime(in.readBinary());
          default -> super.convert(in, head);
        };
      }

      private Object fromGoTime(byte[] bytes) {
        return times.create(
            GoTime.instant(bytes, 0, bytes.length), GoTime.offsetSeconds(bytes, 0, bytes.length));
      }
    };
  }

  private static ValueReader uuid(JavaType type) {
    return new Textual(type, "a UUID", Parsing::uuid) {
      @Override
      @Nullable Object readAfter(CompactInput in, int head) {
        return head == Heads.UUID ? in.readUuid() : readUnusual(in, head);
      }

      @Override
      @Nullable Object convert(CompactInput in, int head) {
        if (head != Heads.BYTES) {
          return super.convert(in, head);
        }
        int byteCount = in.readByteCount();
        if (byteCount != 2 * Long.BYTES) {
          throw Failure.mismatch("Expected the 16 bytes of a UUID but found " + byteCount);
        }
        return in.readUuid();
      }
    };
  }

  private static ValueReader duration(JavaType type) {
    return new Textual(type, "a string", Duration::parse) {
      @Override
      @Nullable Object readAfter(CompactInput in, int head) {
        return readUnusual(in, head);
      }

      @Override
      @Nullable Object convert(CompactInput in, int head) {
        in.charge(SMALL_OBJECT_BYTES);
        return Heads.isInteger(head)
            ? Duration.ofNanos(in.readLong(head))
            : super.convert(in, head);
      }
    };
  }

  private static ValueReader selfMarshalled(TypeModel.SelfMarshalled model) {
    return new BinaryReader(model.type()) {
      @Override
      Object fromBytes(CompactInput in, byte[] bytes) {
        in.charge(SMALL_OBJECT_BYTES);
        return model.fromBytes().apply(bytes);
      }
    };
  }
}
