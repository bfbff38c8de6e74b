package io.binformat.jackson.internal.write;

import io.binformat.internal.codec.Primitive;
import io.binformat.internal.compact.BigNumbers;
import io.binformat.internal.compact.CompactOutput;
import io.binformat.internal.compact.Packing;
import io.binformat.jackson.internal.codec.Profile;
import io.binformat.jackson.internal.codec.Samples;
import io.binformat.jackson.internal.tokens.WriteLevel;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The writers of single values. One stands for a serializer if both agree on every sample. */
public final class LeafWriters {
  /** Has a serializer of Jackson's write one value. */
  public interface Probe {
    /** The JSON text; null if it is refused. */
    @Nullable String textOf(Object sample);
  }

  /** A writer of values that hold no others. */
  public abstract static class Leaf extends ValueWriter {
    abstract void write(CompactOutput out, Object value);

    @Override
    public void write(WriteCall call, WriteLevel level, Object value) throws Exception {
      write(call.out, value);
    }

    /** Whether it may leave a value to Jackson, or check a depth. */
    boolean needsLevel() {
      return false;
    }

    /** The primitive as which generated code may write it, with no box. */
    @Nullable Primitive primitive() {
      return null;
    }
  }

  static final class OfString extends Leaf {
    @Override
    void write(CompactOutput out, Object value) {
      out.writeString((String) value);
    }
  }

  static final Leaf STRING = new OfString();

  /** For Jackson's {@code ToStringSerializer}. */
  public static final Leaf TO_STRING =
      new Leaf() {
        @Override
        void write(CompactOutput out, Object value) {
          String text = value.toString();
          if (text == null) {
            out.writeNull();
          } else {
            out.writeString(text);
          }
        }
      };

  static final Leaf INTEGER =
      new Leaf() {
        @Override
        void write(CompactOutput out, Object value) {
          out.writeInteger(value instanceof Long wide ? wide : ((Number) value).intValue());
        }

        @Override
        Primitive primitive() {
          return Primitive.LONG;
        }
      };

  private static final Leaf BOOLEAN =
      new Leaf() {
        @Override
        void write(CompactOutput out, Object value) {
          out.writeBoolean((Boolean) value);
        }

        @Override
        Primitive primitive() {
          return Primitive.BOOLEAN;
        }
      };

  private static final Leaf FLOAT =
      new Leaf() {
        @Override
        void write(CompactOutput out, Object value) {
          out.writeFloat32((Float) value);
        }

        @Override
        Primitive primitive() {
          return Primitive.FLOAT;
        }
      };

  private static final Leaf DOUBLE =
      new Leaf() {
        @Override
        void write(CompactOutput out, Object value) {
          out.writeFloat64((Double) value);
        }

        @Override
        Primitive primitive() {
          return Primitive.DOUBLE;
        }
      };

  static final Leaf UNIQUE_ID =
      new Leaf() {
        @Override
        void write(CompactOutput out, Object value) {
          UUID id = (UUID) value;
          out.writeUuid(id.getMostSignificantBits(), id.getLeastSignificantBits());
        }
      };

  private static final Leaf BIG_NUMBER =
      new Leaf() {
        @Override
        void write(CompactOutput out, Object value) {
          if (value instanceof BigDecimal decimal) {
            BigNumbers.writeDecimal(out, decimal);
          } else {
            BigNumbers.writeInteger(out, (BigInteger) value);
          }
        }
      };

  private LeafWriters() {}

  /** Null if no code of ours spells the values of this class as the serializer does. */
  public static @Nullable Leaf standingFor(
      Object serializer, Class<?> type, Probe probe, Profile profile) {
    Class<?> box = Samples.boxOf(type);
    List<?> samples = Samples.of(box);
    List<@Nullable String> texts = new ArrayList<>();
    samples.forEach(sample -> texts.add(probe.textOf(sample)));
    for (Leaf leaf : candidates(box, serializer)) {
      if (texts.equals(samples.stream().map(sample -> textOf(leaf, sample, profile)).toList())) {
        return leaf;
      }
    }
    return null;
  }

  private static String textOf(Leaf leaf, Object sample, Profile profile) {
    try (CompactOutput out = profile.openSample()) {
      leaf.write(out, sample);
      return Samples.textOf(out);
    }
  }

  private static List<Leaf> candidates(Class<?> box, Object serializer) {
    return switch (box.getName()) {
      case "java.lang.String" -> List.of(STRING);
      case "java.lang.Boolean" -> List.of(BOOLEAN);
      case "java.lang.Byte", "java.lang.Short", "java.lang.Integer", "java.lang.Long" ->
          List.of(INTEGER, TO_STRING);
      case "java.lang.Float" -> List.of(FLOAT);
      case "java.lang.Double" -> List.of(DOUBLE);
      case "java.math.BigInteger", "java.math.BigDecimal" -> List.of(BIG_NUMBER);
      case "java.util.UUID" -> List.of(UNIQUE_ID);
      case "java.time.Duration" -> List.of(TO_STRING);
      case "[B", "[I", "[J", "[F", "[D" -> List.of(new OfArray());
      default -> TimeWriters.candidates(box, serializer);
    };
  }

  private static final class OfArray extends Leaf {
    @Override
    boolean needsLevel() {
      return true;
    }

    @Override
    public void write(WriteCall call, WriteLevel level, Object array) throws Exception {
      if (!(array instanceof byte[])) {
        call.inside(level);
      }
      write(call.out, array);
    }

    @Override
    void write(CompactOutput out, Object array) {
      if (array instanceof byte[] bytes) {
        out.writeBinary(bytes, 0, bytes.length);
      } else if (array instanceof int[] ints) {
        Packing.writeIntegers(out, ints);
      } else if (array instanceof long[] longs) {
        Packing.writeIntegers(out, longs);
      } else if (array instanceof float[] floats) {
        Packing.writeFloats(out, floats);
      } else {
        Packing.writeFloats(out, (double[]) array);
      }
    }
  }
}
