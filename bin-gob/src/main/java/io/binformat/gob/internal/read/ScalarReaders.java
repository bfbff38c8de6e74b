package io.binformat.gob.internal.read;

import static java.util.Objects.requireNonNull;

import io.binformat.Complex;
import io.binformat.gob.internal.mapping.GoValues;
import io.binformat.gob.internal.read.ValueReader.NeverNull;
import io.binformat.gob.internal.wire.GobType;
import io.binformat.gob.internal.wire.Sort;
import io.binformat.internal.io.Failure;
import io.binformat.internal.io.Parsing;
import io.binformat.internal.model.EnumModel;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.Times;
import io.binformat.internal.model.TypeModel;
import java.time.Duration;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The readers of single values. Each takes every gob type whose value it holds exactly. */
final class ScalarReaders {
  private static final NeverNull BOOLEAN =
      new NeverNull() {
        @Override
        public Object read(Decoding in) {
          return in.readBool();
        }

        @Override
        public boolean readBoolean(Decoding in) {
          return in.readBool();
        }
      };

  private ScalarReaders() {}

  static NeverNull of(GobType wire, TypeModel model) {
    NeverNull reader;
    if (wire.sort.isInteger() || wire == GobType.FLOAT) {
      reader = NumberReaders.of(wire, model);
    } else if (wire == GobType.STRING) {
      reader = ofText(model);
    } else if (wire.sort.marshalsItself() || wire == GobType.BYTES) {
      reader = ofBytes(wire, model);
    } else if (is(model, TypeModel.Sort.UUID)
        && wire.length == GoValues.UUID_BYTES
        && wire.part(0) == GobType.UINT) {
      reader = ScalarReaders::readUuidArray;
    } else if (is(model, TypeModel.Sort.COMPLEX) && wire == GobType.COMPLEX) {
      reader = in -> new Complex(in.readFloat(), in.readFloat());
    } else {
      reader = is(model, TypeModel.Sort.BOOLEAN) && wire == GobType.BOOL ? BOOLEAN : null;
    }
    if (reader == null) {
      boolean needsTags = model instanceof EnumModel && wire.sort.isInteger();
      throw ValueReader.mismatch(
          model.type(), wire, needsTags ? "; to read numbers, give the constants @BinTag" : "");
    }
    return reader;
  }

  private static boolean is(TypeModel model, TypeModel.Sort sort) {
    return model instanceof TypeModel.Scalar scalar && scalar.sort() == sort;
  }

  private static @Nullable NeverNull ofText(TypeModel model) {
    JavaType type = model.type();
    if (model instanceof EnumModel constants) {
      return new EnumReader(constants);
    }
    if (model instanceof TypeModel.Text text) {
      return parsing(type, text.parse());
    }
    if (!(model instanceof TypeModel.Scalar scalar)) {
      return null;
    }
    return switch (scalar.sort()) {
      case STRING -> Decoding::readString;
      case BIG_INTEGER -> in -> Parsing.integer(in, in.readString());
      case BIG_DECIMAL -> in -> Parsing.decimal(in, in.readString());
      case TIME -> parsing(type, requireNonNull(Times.of(type.raw()))::parse);
      case UUID -> parsing(type, Parsing::uuid);
      case DURATION -> parsing(type, Duration::parse);
      default -> type.boxed() == Character.class ? parsing(type, ScalarReaders::onlyChar) : null;
    };
  }

  private static NeverNull parsing(JavaType target, Function<String, Object> parser) {
    return in -> Parsing.text(in, in.readString(), target, parser);
  }

  private static Object onlyChar(String text) {
    if (text.length() != 1) {
      throw new IllegalArgumentException("not one char");
    }
    return text.charAt(0);
  }

  private static @Nullable NeverNull ofBytes(GobType wire, TypeModel model) {
    if (wire.sort == Sort.TEXT_MARSHALER && !(model instanceof TypeModel.SelfMarshalled)) {
      return ofText(model);
    }
    if (is(model, TypeModel.Sort.UUID)) {
      return in -> GoValues.uuid(in.readBytes());
    }
    if (wire == GobType.BYTES) {
      return null;
    }
    if (model instanceof TypeModel.SelfMarshalled marshalled) {
      return in -> marshalled.fromBytes().apply(in.readBytes());
    }
    if (is(model, TypeModel.Sort.TIME)) {
      Times times = requireNonNull(Times.of(model.type().raw()));
      return in -> GoValues.readTime(in, times);
    }
    return wire.sort == Sort.GOB_ENCODER ? NumberReaders.ofBigInt(model) : null;
  }

  /** Go's {@code [16]byte}, which has a number for each byte. */
  private static Object readUuidArray(Decoding in) {
    long count = in.readUint();
    byte[] bytes = new byte[GoValues.UUID_BYTES];
    for (int i = 0; i < bytes.length; i++) {
      long each = count == bytes.length ? in.readUint() : -1;
      if (each >>> Byte.SIZE != 0) {
        throw Failure.mismatch("Expected the 16 bytes of a UUID but found other numbers");
      }
      bytes[i] = (byte) each;
    }
    return GoValues.uuid(bytes);
  }
}
