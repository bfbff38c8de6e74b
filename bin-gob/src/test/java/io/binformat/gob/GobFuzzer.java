package io.binformat.gob;

import static io.binformat.gob.BothPaths.GOB;
import static org.assertj.core.api.Assertions.assertThat;

import io.binformat.BinDecoder;
import io.binformat.BinException;
import io.binformat.TypeRef;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * A target for Jazzer, which {@link MutationTest} also drives. The first byte picks a type, and the
 * rest is read as it and without a class. The outcome must be a value or a {@link BinException},
 * the same from generated code as from reflection, and the same from a stream as from an array.
 */
public final class GobFuzzer {
  @SuppressWarnings("UnusedVariable")
  static final class Bean {
    private String title = "untitled";
    private Optional<Object> main = Optional.empty();
    private Set<Peers.Shape> rest;
    private short last;
    private Map<String, Number> counts;
    private BigDecimal text;
    private UUID hash;
  }

  static final List<TypeRef<?>> TYPES =
      Stream.concat(
              Samples.BOTH_WAYS.stream().<TypeRef<?>>map(Samples.Sample::type),
              Stream.of(
                  new TypeRef<Bean>() {},
                  new TypeRef<Peers.Everything>() {},
                  new TypeRef<Map<String, Object>>() {}))
          .toList();

  private static final TypeRef<Object> UNTYPED = new TypeRef<>() {};
  private static final Object FAILED = new Object();

  private GobFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    if (input.length > 0) {
      byte[] bytes = Arrays.copyOfRange(input, 1, input.length);
      check(bytes, TYPES.get((input[0] & 0xff) % TYPES.size()));
      Object untyped = check(bytes, UNTYPED);
      if (untyped instanceof GobStruct || untyped instanceof List<?>) {
        checkWritesBack(untyped);
      }
    }
  }

  private static Object check(byte[] bytes, TypeRef<?> type) {
    Object whole = outcome(() -> GOB.read(bytes, type));
    Object streamed =
        outcome(
            () -> {
              BinDecoder decoder = GOB.generated.decoder(new ByteArrayInputStream(bytes));
              Object first = decoder.read(type);
              if (!decoder.hasNext()) {
                return first;
              }
              decoder.read(type);
              return FAILED;
            });
    assertThat(Picture.of(streamed)).isEqualTo(Picture.of(whole));
    return whole;
  }

  /** What was read without a class goes back as bytes that can be read again. */
  private static void checkWritesBack(Object value) {
    if (outcome(() -> GOB.write(value)) instanceof byte[] bytes) {
      GOB.generated.read(bytes, UNTYPED);
    }
  }

  private static Object outcome(Supplier<Object> read) {
    try {
      return read.get();
    } catch (BinException e) {
      // A slip of ours would otherwise pass for a refusal by the user's class.
      Throwable cause = e.getCause();
      if (e.getMessage().startsWith("The value was refused")
          && Stream.of(cause.getStackTrace())
              .noneMatch(frame -> frame.getClassName().contains("Peers"))) {
        throw new AssertionError(e);
      }
      return FAILED;
    }
  }

  /** Each of Go's samples and ours, under its own type and under one that matches in part. */
  static List<byte[]> seeds() {
    List<byte[]> seeds = new ArrayList<>();
    int count = Samples.BOTH_WAYS.size();
    for (int i = 0; i < count; i++) {
      Samples.Sample<?> sample = Samples.BOTH_WAYS.get(i);
      for (int type : new int[] {i, count, count + 2}) {
        seeds.add(new Wire().raw(type).bytes(Samples.COMMITTED.get(sample.name())).toBytes());
      }
      seeds.add(new Wire().raw(i).bytes(sample.write(GOB.generated)).toBytes());
    }
    seeds.add(new Wire().raw(count - 1).bytes(Samples.COMMITTED.get("account")).toBytes());
    seeds.add(new Wire().raw(0).bytes(Samples.COMMITTED.get("predeclared")).toBytes());
    seeds.add(
        new Wire().raw(count + 1).bytes(GOB.write(new RandomValues(6).everything())).toBytes());
    return seeds;
  }

  /** Writes the seeds into the given folder, as a corpus to start from. */
  public static void main(String[] arguments) throws IOException {
    List<byte[]> seeds = seeds();
    for (int i = 0; i < seeds.size(); i++) {
      Files.write(
          Files.createDirectories(Path.of(arguments[0])).resolve("seed-" + i), seeds.get(i));
    }
  }
}
