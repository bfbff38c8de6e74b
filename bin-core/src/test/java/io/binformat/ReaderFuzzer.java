package io.binformat;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The target for Jazzer, and for seeded mutations. The first byte picks the form, the conventions
 * and the type. The only outcomes allowed are a {@link BinException}, or a value that survives
 * another round trip, and both codec paths and the stream decoder must agree on it.
 */
public final class ReaderFuzzer {
  private static final List<BothPaths> MAPPERS =
      List.of(
          BothPaths.DESCRIBED,
          BothPaths.GO,
          BothPaths.PLAIN,
          BothPaths.GO_PLAIN,
          BothPaths.COMPACT);
  private static final List<Class<?>> TYPES =
      Stream.concat(Zoo.ALL.stream(), Stream.of(Object.class)).toList();

  private ReaderFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    if (input.length == 0) {
      return;
    }
    // A run of the fuzzer can keep to one form.
    int forced = Integer.getInteger("fuzz.form", -1);
    int selector = input[0] & 0xff;
    BothPaths mapper =
        MAPPERS.get(
            forced < 0
                ? selector % MAPPERS.size()
                : Math.min(2 * forced + (selector & 1), MAPPERS.size() - 1));
    Class<?> type = TYPES.get(selector / MAPPERS.size() % TYPES.size());
    byte[] bytes = Arrays.copyOfRange(input, 1, input.length);
    Object value;
    try {
      value = mapper.read(bytes, type);
    } catch (BinException refused) {
      requireOwnFailure(refused);
      return;
    }
    Object again = mapper.read(mapper.write(value, type), type);
    // Under Go's conventions a null that was said aloud is left out, and comes back as a zero.
    // And the two forms that read each other give an Object different classes.
    boolean isOwnForm =
        mapper.generated.form() == Form.PLAIN
            || (bytes[0] == 0x61) == (mapper.generated.form() == Form.COMPACT);
    if (!mapper.equals(BothPaths.GO) && isOwnForm) {
      assertThat(Picture.of(again)).isEqualTo(Picture.of(value));
    }
  }

  /** A slip of ours would be reported like an exception from a user's constructor. */
  private static void requireOwnFailure(BinException refused) {
    Throwable cause = refused.getCause();
    boolean nullInSortedCollection =
        cause instanceof NullPointerException
            && Stream.of(cause.getStackTrace())
                .anyMatch(frame -> frame.getClassName().equals(TreeMap.class.getName()));
    if (refused.getMessage().startsWith("The value was refused") && !nullInSortedCollection) {
      throw new AssertionError(refused);
    }
  }

  /** Valid inputs to start from. */
  static List<byte[]> seeds() {
    List<byte[]> seeds = new ArrayList<>();
    for (int selector = 0; selector < MAPPERS.size() * TYPES.size(); selector++) {
      BinMapper mapper = MAPPERS.get(selector % MAPPERS.size()).generated;
      Class<?> type = TYPES.get(selector / MAPPERS.size());
      for (int seed = 0; seed < 6; seed++) {
        byte[] bytes =
            mapper.write(new RandomValues(seed, mapper.form(), Conventions.JAVA).next(type), type);
        if (bytes.length < 1_500) {
          seeds.add(ByteBuffer.allocate(1 + bytes.length).put((byte) selector).put(bytes).array());
        }
      }
    }
    return seeds;
  }

  /** Writes the seeds into a folder, as a corpus. */
  public static void main(String[] arguments) throws IOException {
    for (byte[] seed : seeds()) {
      Files.write(Path.of(arguments[0], "seed-" + Arrays.hashCode(seed)), seed);
    }
  }
}
