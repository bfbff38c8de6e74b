package io.binformat.jackson.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.binformat.BinException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;

/**
 * The target for Jazzer, and for seeded mutations. The first byte picks the Jackson, the lanes and
 * the type. A message that means no JSON must be refused, and any other must read as that JSON
 * does.
 */
public final class LaneFuzzer {
  record Typed(
      Integer i, Long l, Float f, Double d, BigDecimal n, String s, List<Typed> more, Object any) {}

  private static final List<CompactApp> APPS =
      List.of(
          CompactApp.of(Version.JACKSON_2),
          CompactApp.of(Version.JACKSON_3),
          CompactApp.of(Version.JACKSON_2.app()),
          CompactApp.of(Version.JACKSON_3.app()));
  private static final List<Class<?>> TYPES = List.of(Object.class, Typed.class);

  private LaneFuzzer() {}

  /** Jazzer instruments Jackson as it loads, which would pass for a slow input. */
  public static void fuzzerInitialize() throws Exception {
    seeds().forEach(LaneFuzzer::check);
  }

  public static void fuzzerTestOneInput(byte[] input) throws Exception {
    if (input.length > 0) {
      check(input);
    }
  }

  /** Returns whether the message was valid. */
  static boolean check(byte[] input) {
    CompactApp app = APPS.get(input[0] & 3);
    Class<?> type = TYPES.get((input[0] >> 2) & 1);
    byte[] bytes = Arrays.copyOfRange(input, 1, input.length);
    String json;
    try {
      json = CompactApp.meaning(bytes);
    } catch (BinException refused) {
      Throwable thrown = catchThrowable(() -> app.read(bytes, Object.class));
      // The mapper's own constraints may come first.
      if (!refused.getClass().isInstance(thrown)) {
        assertThat(thrown).hasStackTraceContaining("StreamReadConstraints");
      }
      return false;
    }
    Object read = outcome(() -> app.read(bytes, type));
    // Some of Jackson's parsers refuse a lone surrogate in a name, and others do not.
    if (!json.contains("\\ud")) {
      assertThat(read).as("%s", json).isEqualTo(outcome(() -> app.app().fromJson(json, type)));
    }
    return true;
  }

  private static Object outcome(Callable<Object> reading) {
    try {
      return reading.call();
    } catch (Exception e) {
      return e.getClass();
    }
  }

  /** Valid inputs to start from. */
  static List<byte[]> seeds() throws Exception {
    List<byte[]> messages = new ArrayList<>();
    Vector.valid().forEach(vector -> messages.add(vector.bytes()));
    Streaming compact = Streaming.json(Version.JACKSON_3).compact();
    Typed leaf = new Typed(1, 1L << 40, 0.1f, 0.25, new BigDecimal("1.10"), "12", null, 7);
    for (int seed = 0; seed < 20; seed++) {
      messages.add(new RandomTokens(compact, seed).write());
      messages.add(
          APPS.get(0)
              .write(new Typed(seed, 2L, 3f, 4e30, null, "", List.of(leaf), Map.of("k", 1))));
    }
    messages.add(
        APPS.get(2).write(new Typed(1, 2L, 3f, 4.5, null, "s", List.of(leaf, leaf), leaf)));
    List<byte[]> seeds = new ArrayList<>();
    for (int selector = 0; selector < APPS.size() * TYPES.size(); selector++) {
      for (byte[] bytes : messages) {
        seeds.add(ByteBuffer.allocate(1 + bytes.length).put((byte) selector).put(bytes).array());
      }
    }
    return seeds;
  }

  /** Writes the seeds into a folder, as a corpus. */
  public static void main(String[] arguments) throws Exception {
    for (byte[] seed : seeds()) {
      Files.write(Path.of(arguments[0], "seed-" + Arrays.hashCode(seed)), seed);
    }
  }
}
