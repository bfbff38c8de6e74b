package io.binformat.internal.compact.write;

import static java.util.Objects.requireNonNull;

import io.binformat.internal.compact.CompactOutput;
import io.binformat.internal.compact.Moments;
import io.binformat.internal.compact.Name;
import io.binformat.internal.compact.Symbol;
import io.binformat.internal.model.EnumModel;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.JdkTypes;
import io.binformat.internal.model.Times;
import io.binformat.internal.model.TypeModel;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.util.UUID;
import java.util.function.Function;

/** The writers of single values. For numbers, see {@link NumberWriters}. */
final class ScalarWriters {
  static final ValueWriter STRING =
      new ValueWriter() {
        @Override
        public void write(CompactOutput out, Object value) {
          out.writeString((String) value);
        }

        @Override
        void writeKey(CompactOutput out, Object key) {
          out.writeKey((String) key);
        }
      };

  private static final ValueWriter BOOLEAN =
      new ValueWriter() {
        @Override
        public void write(CompactOutput out, Object value) {
          out.writeBoolean((Boolean) value);
        }

        @Override
        void writeBoolean(CompactOutput out, boolean value) {
          out.writeBoolean(value);
        }
      };

  private static final ValueWriter DATE =
      new ValueWriter() {
        @Override
        public void write(CompactOutput out, Object value) {
          Moments.writeDate(out, (LocalDate) value);
        }
      };

  private static final ValueWriter LOCAL_TIME =
      new ValueWriter() {
        @Override
        public void write(CompactOutput out, Object value) {
          Moments.writeLocalTime(out, (LocalDateTime) value);
        }
      };

  private static final ValueWriter UNIQUE_ID =
      new ValueWriter() {
        @Override
        public void write(CompactOutput out, Object value) {
          UUID id = (UUID) value;
          out.writeUuid(id.getMostSignificantBits(), id.getLeastSignificantBits());
        }
      };

  private ScalarWriters() {}

  static ValueWriter of(TypeModel model) {
    if (model instanceof TypeModel.Text text) {
      return JdkTypes.isIsoDate(text)
          ? DATE
          : text.type().raw() == LocalDateTime.class ? LOCAL_TIME : text(text.print());
    }
    if (model instanceof TypeModel.SelfMarshalled marshalled) {
      return selfMarshalled(marshalled);
    }
    if (model instanceof EnumModel constants) {
      return constants(constants);
    }
    TypeModel.Scalar scalar = (TypeModel.Scalar) model;
    JavaType type = scalar.type();
    return switch (scalar.sort()) {
      case BOOLEAN -> BOOLEAN;
      case INTEGER -> NumberWriters.integer(type.boxed(), requireNonNull(scalar.kind()));
      case FLOAT -> NumberWriters.floating(type.boxed(), requireNonNull(scalar.kind()));
      case COMPLEX -> NumberWriters.complex(requireNonNull(scalar.kind()));
      case STRING -> STRING;
      case BIG_INTEGER -> NumberWriters.BIG_INTEGER;
      case BIG_DECIMAL -> NumberWriters.DECIMAL;
      case TIME -> time(requireNonNull(Times.of(type.raw())));
      case UUID -> UNIQUE_ID;
      case DURATION -> text(value -> ((Duration) value).toString());
    };
  }

  static ValueWriter text(Function<Object, String> print) {
    return new ValueWriter() {
      @Override
      public void write(CompactOutput out, Object value) {
        out.writeString(print.apply(value));
      }
    };
  }

  private static ValueWriter time(Times times) {
    return new ValueWriter() {
      @Override
      public void write(CompactOutput out, Object value) {
        if (times == Times.OFFSET_DATE_TIME) {
          Moments.writeOffsetTime(out, (OffsetDateTime) value);
        } else {
          Moments.writeInstant(
              out, times == Times.INSTANT ? (Instant) value : times.instant(value));
        }
      }
    };
  }

  private static ValueWriter selfMarshalled(TypeModel.SelfMarshalled model) {
    return new ValueWriter() {
      @Override
      public void write(CompactOutput out, Object value) {
        byte[] bytes = model.toBytes().apply(value);
        out.writeBinary(bytes, 0, bytes.length);
      }
    };
  }

  private static ValueWriter constants(EnumModel model) {
    Symbol[] symbols = new Symbol[model.constants().size()];
    for (int i = 0; i < symbols.length; i++) {
      EnumModel.Constant constant = model.constants().get(i);
      symbols[i] = new Symbol(new Name(constant.name(), constant.tag()));
    }
    Class<?> enumClass = model.type().raw();
    return new ValueWriter() {
      @Override
      @SuppressWarnings("EnumOrdinal") // An index here, which never reaches the wire.
      public void write(CompactOutput out, Object value) {
        out.writeSymbol(symbols[((Enum<?>) enumClass.cast(value)).ordinal()]);
      }
    };
  }
}
