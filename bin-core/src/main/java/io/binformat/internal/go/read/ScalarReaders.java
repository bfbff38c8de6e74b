package io.binformat.internal.go.read;

import static java.util.Objects.requireNonNull;

import io.binformat.Kind;
import io.binformat.internal.go.Input;
import io.binformat.internal.go.WireType;
import io.binformat.internal.io.Failure;
import io.binformat.internal.io.GoTime;
import io.binformat.internal.io.Kinds;
import io.binformat.internal.io.Parsing;
import io.binformat.internal.io.ShortTexts;
import io.binformat.internal.io.Words;
import io.binformat.internal.model.Integers;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.JdkTypes;
import io.binformat.internal.model.Times;
import io.binformat.internal.model.TypeModel;
import java.time.Duration;
import java.time.LocalDate;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The readers of single values. For numbers, see {@link NumberReaders}. */
final class ScalarReaders {
  private static final int SMALL_OBJECT_BYTES = 32;
  private static final int TIME_BYTES = 128;

  private ScalarReaders() {}

  static ValueReader of(TypeModel model) {
    JavaType type = model.type();
    if (model instanceof TypeModel.Text text) {
      return JdkTypes.isIsoDate(text) ? date(text) : text(text);
    }
    if (model instanceof TypeModel.SelfMarshalled marshalled) {
      return selfMarshalled(marshalled);
    }
    TypeModel.Scalar scalar = (TypeModel.Scalar) model;
    return switch (scalar.sort()) {
      case BOOLEAN -> bool(type);
      case INTEGER -> NumberReaders.integer(type, requireNonNull(scalar.kind()));
      case FLOAT -> NumberReaders.floating(type, requireNonNull(scalar.kind()));
      case COMPLEX -> NumberReaders.complex(type, requireNonNull(scalar.kind()));
      case STRING -> new StringReader();
      case BIG_INTEGER -> NumberReaders.bigInteger(type);
      case BIG_DECIMAL -> NumberReaders.bigDecimal(type);
      case TIME -> time(type, requireNonNull(Times.of(type.raw())));
      case UUID -> uuid(type);
      case DURATION -> duration(type);
    };
  }

  static final class StringReader extends ValueReader {
    StringReader() {
      super(JavaType.of(String.class), WireType.STRING);
    }

    @Override
    public Object read(Input in) {
      return in.readString();
    }

    @Override
    Object zero() {
      return "";
    }
  }

  private static ValueReader bool(JavaType javaType) {
    return new ValueReader(javaType, WireType.of(Kinds.BOOL)) {
      @Override
      public Object read(Input in) {
        return in.readBoolean();
      }
    };
  }

  /** Go keeps a null as the empty string, which few of the JDK's types have as a text. */
  private abstract static class TextReader extends ValueReader {
    private final TypeModel.Text model;

    TextReader(TypeModel.Text model) {
      super(model.type(), WireType.STRING);
      this.model = model;
    }

    @Override
    final boolean readsZeroAsNil() {
      if (!JdkTypes.isJdk(target.raw())) {
        return false;
      }
      try {
        Object unused = model.parse().apply("");
        return false;
      } catch (RuntimeException notAText) {
        return true;
      }
    }
  }

  private static ValueReader text(TypeModel.Text model) {
    return new TextReader(model) {
      @Override
      public Object read(Input in) {
        return Parsing.text(in, in.readString(), target, model.parse());
      }
    };
  }

  private static ValueReader date(TypeModel.Text model) {
    return new TextReader(model) {
      @Override
      public Object read(Input in) {
        int byteCount = in.readByteCount();
        LocalDate date = ShortTexts.date(in.buffer(), in.position(), byteCount);
        if (date == null) {
          return Parsing.text(in, in.readString(byteCount), target, model.parse());
        }
        in.charge(SMALL_OBJECT_BYTES);
        in.take(byteCount);
        return date;
      }
    };
  }

  private static ValueReader time(JavaType javaType, Times times) {
    return new ValueReader(javaType, WireType.BYTES) {
      @Override
      public @Nullable Object read(Input in) {
        int byteCount = in.readByteCount();
        if (byteCount == 0) {
          return null;
        }
        in.charge(TIME_BYTES);
        int at = in.take(byteCount);
        return times.create(
            GoTime.instant(in.buffer(), at, byteCount),
            GoTime.offsetSeconds(in.buffer(), at, byteCount));
      }

      @Override
      Object convert(Input in, WireType found) {
        if (found.kind() != Kinds.STRING) {
          throw mismatch(found, "");
        }
        return Parsing.text(in, in.readString(), target, times::parse);
      }
    };
  }

  private static ValueReader uuid(JavaType javaType) {
    return new ValueReader(javaType, WireType.BYTES) {
      @Override
      public @Nullable Object read(Input in) {
        int byteCount = in.readByteCount();
        // No bytes is how Go writes a nil or zero field in the plain form.
        return byteCount == 0 ? null : readUuid(in, byteCount);
      }

      @Override
      Object convert(Input in, WireType found) {
        if (found.kind() == Kinds.ARRAY && found.element().kind() == Kinds.UINT8) {
          return readUuid(in, found.length());
        }
        if (found.kind() != Kinds.STRING) {
          throw mismatch(found, "");
        }
        return Parsing.text(in, in.readString(), target, Parsing::uuid);
      }
    };
  }

  private static UUID readUuid(Input in, int byteCount) {
    if (byteCount != 2 * Long.BYTES) {
      throw Failure.mismatch("Expected the 16 bytes of a UUID but found " + byteCount);
    }
    in.charge(SMALL_OBJECT_BYTES);
    int at = in.take(byteCount);
    return new UUID(
        Words.getBigLong(in.buffer(), at), Words.getBigLong(in.buffer(), at + Long.BYTES));
  }

  private static ValueReader duration(JavaType javaType) {
    Integers nanoseconds = new Integers(Long.class, Kind.INT64);
    return new ValueReader(javaType, WireType.of(Kinds.INT64)) {
      @Override
      public Object read(Input in) {
        return convert(in, type);
      }

      @Override
      Object convert(Input in, WireType found) {
        if (found.kind() == Kinds.STRING) {
          return Parsing.text(in, in.readString(), target, Duration::parse);
        }
        if (!Kinds.isInteger(found.kind())) {
          throw mismatch(found, "");
        }
        in.charge(SMALL_OBJECT_BYTES);
        return Duration.ofNanos(
            (Long)
                nanoseconds.fromWire(in.readInteger(found.kind()), Kinds.isUnsigned(found.kind())));
      }

      @Override
      Object zero() {
        return Duration.ZERO;
      }
    };
  }

  private static ValueReader selfMarshalled(TypeModel.SelfMarshalled model) {
    return new ValueReader(model.type(), WireType.BYTES) {
      @Override
      public Object read(Input in) {
        in.charge(SMALL_OBJECT_BYTES);
        return model.fromBytes().apply(in.readBytes(in.readByteCount()));
      }
    };
  }
}
