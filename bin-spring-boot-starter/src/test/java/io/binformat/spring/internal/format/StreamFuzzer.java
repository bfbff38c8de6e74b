package io.binformat.spring.internal.format;

import static org.assertj.core.api.Assertions.assertThat;

import io.binformat.Bin;
import io.binformat.BinException;
import io.binformat.BinMapper;
import io.binformat.Form;
import io.binformat.internal.mapper.Mapper;
import io.binformat.internal.model.JavaType;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.springframework.http.MediaType;

/**
 * The Jazzer target for {@code application/x-bin-stream}. The first byte picks the form, the type
 * and the size of the chunks. Reading in chunks with generated codecs and reading all at once by
 * reflection must give the same elements, or both a {@link BinException}.
 */
public final class StreamFuzzer {
  record Item(long id, String name, List<Item> parts, Object extra) {}

  private static final List<JavaType> TYPES = List.of(JavaType.of(Item.class), JavaType.OBJECT);
  private static final List<Wire> GENERATED =
      List.of(wire(Form.DESCRIBED, true), wire(Form.PLAIN, true));
  private static final List<Wire> REFLECTIVE =
      List.of(wire(Form.DESCRIBED, false), wire(Form.PLAIN, false));

  private StreamFuzzer() {}

  private static Wire wire(Form form, boolean generate) {
    return new BinStreamWire(
        (Mapper) BinMapper.builder().form(form).generateCodecs(generate).build(), MediaType.ALL);
  }

  public static void fuzzerTestOneInput(byte[] input) {
    if (input.length == 0) {
      return;
    }
    JavaType type = TYPES.get(input[0] >> 1 & 1);
    byte[] body = Arrays.copyOfRange(input, 1, input.length);
    byte[] inChunks =
        outcome(
            () ->
                readInChunks(
                    GENERATED.get(input[0] & 1), type, body, 1 + ((input[0] & 0xff) >> 2)));
    try {
      assertThat(inChunks)
          .isEqualTo(
              Bin.marshalDescribed(
                  REFLECTIVE.get(input[0] & 1).read(body, body.length, Types.listOf(type))));
    } catch (BinException refused) {
      // Elements that are kept together share one budget, and may pass a limit that each alone does
      // not.
      assertThat(inChunks.length == 0 || refused instanceof BinException.LimitExceeded).isTrue();
    }
  }

  private static List<Object> readInChunks(Wire wire, JavaType type, byte[] body, int chunkBytes) {
    Wire.StreamReader reader = wire.streamReader(type, wire.limits().maxMessageBytes());
    List<Object> elements = new ArrayList<>();
    for (int at = 0; at < body.length; at += chunkBytes) {
      ByteBuffer chunk = ByteBuffer.wrap(body, at, Math.min(chunkBytes, body.length - at));
      while (reader.advance(chunk)) {
        elements.add(reader.element());
      }
    }
    reader.finish();
    return elements;
  }

  private static byte[] outcome(Supplier<Object> reading) {
    try {
      return Bin.marshalDescribed(reading.get());
    } catch (BinException refused) {
      return new byte[0];
    }
  }

  /** Valid inputs to start from. */
  static List<byte[]> seeds() {
    Item leaf = new Item(-1, "é".repeat(70), List.of(), Map.of("k", List.of(1.5, true)));
    List<byte[]> seeds = new ArrayList<>();
    for (int selector = 0; selector < 8; selector++) {
      ByteArrayOutputStream input = new ByteArrayOutputStream();
      input.write(selector);
      for (Item item :
          List.of(new Item(1, null, null, null), leaf, new Item(2, "b", List.of(leaf), 7))) {
        input.writeBytes(
            GENERATED
                .get(selector & 1)
                .streamWriter()
                .write(Payload.of(item, TYPES.get(selector >> 1 & 1))));
      }
      seeds.add(input.toByteArray());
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
