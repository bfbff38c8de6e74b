package io.binformat.jackson.internal.read;

import io.binformat.Limits;
import io.binformat.internal.codec.Primitive;
import io.binformat.internal.compact.CompactOutput;
import io.binformat.internal.compact.Heads;
import io.binformat.jackson.internal.codec.Profile;
import io.binformat.jackson.internal.codec.Samples;
import io.binformat.jackson.internal.tokens.ReadLevel;
import io.binformat.jackson.internal.tokens.TokenReader;
import io.binformat.jackson.internal.tokens.TokenWriter;
import java.lang.reflect.Array;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The readers of single values. One stands for a deserializer if both agree on every sample. */
public final class LeafReaders {
  /** Has a deserializer of Jackson's read one message. */
  public interface Probe {
    /** Null if it is refused. */
    @Nullable Object read(TokenReader tokens);
  }

  private LeafReaders() {}

  /** Takes whether a sample may be refused, which the application's problem handlers would see. */
  public static Maker standingFor(Class<?> type, Probe probe, Profile profile, boolean mayFail) {
    Class<?> box = Samples.boxOf(type);
    Sampling sampling = new Sampling(probe, profile, mayFail);
    List<?> samples = Samples.of(box);
    Maker exact = exactly(box, sampling);
    if (exact == null) {
      return samples.isEmpty() || !mayFail ? Maker.NONE : TextReader.standingFor(box, sampling);
    }
    return samples.stream().allMatch(each -> Objects.deepEquals(sampling.read(each), each))
        ? exact
        : Maker.NONE;
  }

  /** Reads samples with Jackson's deserializer. */
  record Sampling(Probe probe, Profile profile, boolean mayFail) {
    /** Takes a string, a number, a boolean or an array of primitives. */
    @Nullable Object read(Object sample) {
      String json;
      if (sample instanceof String || sample instanceof byte[]) {
        json =
            "\""
                + (sample instanceof byte[] bytes
                    ? Base64.getEncoder().encodeToString(bytes)
                    : sample)
                + "\"";
      } else if (sample.getClass().isArray()) {
        json =
            IntStream.range(0, Array.getLength(sample))
                .mapToObj(i -> Array.get(sample, i))
                .toList()
                .toString();
      } else {
        json = sample.toString();
      }
      return parse(json);
    }

    @Nullable Object parse(String json) {
      try (CompactOutput out = profile.openSample()) {
        new TokenWriter(out, Limits.defaults(), false, null).rawValue(json);
        return probe.read(Samples.tokensOf(out));
      }
    }
  }

  private static @Nullable Maker exactly(Class<?> box, Sampling sampling) {
    return switch (box.getName()) {
      case "java.lang.String" -> OfString::new;
      case "java.lang.Boolean" -> OfBoolean::new;
      case "java.lang.Integer" -> NumberReaders.OfInt::new;
      case "java.lang.Long" -> {
        boolean takesText = sampling.mayFail && Long.valueOf(70).equals(sampling.read("070"));
        yield handler -> new NumberReaders.OfLong(handler, takesText);
      }
      case "java.lang.Float" -> NumberReaders.OfFloat::new;
      case "java.lang.Double" -> NumberReaders.OfDouble::new;
      case "java.lang.Byte", "java.lang.Short", "java.math.BigInteger", "java.math.BigDecimal" ->
          handler -> new NumberReaders.OfOther(handler, box);
      case "[B", "[I", "[J", "[F", "[D" -> handler -> new NumberReaders.OfArray(handler, box);
      default -> null;
    };
  }

  private static final class OfString extends ValueReader {
    OfString(Handler handler) {
      super(handler);
    }

    @Override
    public @Nullable Object read(ReadCall call, ReadLevel level, int head) throws Exception {
      return Heads.isShortString(head)
          ? call.in.readShortString(head)
          : readOther(call, level, head);
    }

    private @Nullable Object readOther(ReadCall call, ReadLevel level, int head) throws Exception {
      if (!Heads.isString(head)) {
        return readUnusual(call, level, head);
      }
      Object string = call.in.readStringOrName(head);
      return string instanceof String text && text.length() <= call.bounds.stringLength()
          ? text
          : readString(call, level, string);
    }
  }

  private static final class OfBoolean extends ValueReader {
    OfBoolean(Handler handler) {
      super(handler);
    }

    /** With no branch on which of the two it is. */
    private static boolean isBoolean(int head) {
      return ((head - Heads.FALSE) & ~1) == 0;
    }

    @Override
    public @Nullable Object read(ReadCall call, ReadLevel level, int head) throws Exception {
      return isBoolean(head) ? (Object) (head == Heads.TRUE) : readUnusual(call, level, head);
    }

    @Override
    Primitive primitive() {
      return Primitive.BOOLEAN;
    }

    @Override
    boolean readBoolean(ReadCall call, ReadLevel level, int head) throws Exception {
      return isBoolean(head) ? head == Heads.TRUE : super.readBoolean(call, level, head);
    }
  }
}
