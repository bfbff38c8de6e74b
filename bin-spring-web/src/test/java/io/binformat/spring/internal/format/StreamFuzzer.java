package io.binformat.spring.internal.format;

import static org.assertj.core.api.Assertions.assertThat;

import io.binformat.Bin;
import io.binformat.BinException;
import io.binformat.BinMapper;
import io.binformat.Form;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.spi.BodyType;
import io.binformat.internal.spi.ElementReader;
import io.binformat.spring.internal.converter.JsonConverters;
import io.binformat.spring.internal.json.JsonDelegate;
import io.binformat.spring.internal.json.ViewAndFilters;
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
import java.util.stream.Stream;
import org.springframework.core.ResolvableType;
import org.springframework.http.MediaType;

/**
 * The Jazzer target for {@code application/x-bin-stream}. The first byte picks the form, the type
 * and the size of the chunks. Reading in chunks with generated codecs and reading all at once by
 * reflection must give the same elements, or both a {@link BinException}.
 */
public final class StreamFuzzer {
  record Item(long id, String name, List<Item> parts, Object extra) {}

  private static final List<BodyType> TYPES =
      List.of(BodyType.of(JavaType.of(Item.class)), BodyType.of(JavaType.OBJECT));
  private static final List<MediaType> LABELS =
      Stream.of(Form.DESCRIBED, Form.PLAIN, Form.COMPACT, Form.COMPACT)
          .map(form -> ContentTypes.of(ContentTypes.STREAM, form))
          .toList();

  static final Formats GENERATED = Formats.exactly(BinMapper.builder().build());
  private static final Formats REFLECTIVE =
      Formats.exactly(BinMapper.builder().generateCodecs(false).build());
  static final JsonDelegate NO_JSON =
      new JsonConverters(List.of())
          .forReading(
              ResolvableType.forClass(Object.class),
              MediaType.APPLICATION_JSON,
              ViewAndFilters.NONE);

  private StreamFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    if (input.length == 0) {
      return;
    }
    BodyType type = TYPES.get(input[0] >> 2 & 1);
    MediaType label = LABELS.get(input[0] & 3);
    byte[] body = Arrays.copyOfRange(input, 1, input.length);
    byte[] inChunks =
        outcome(
            () ->
                readInChunks(
                    new Inbound(GENERATED, label, NO_JSON, true, null),
                    type,
                    body,
                    1 + ((input[0] & 0xff) >> 3)));
    try {
      assertThat(inChunks)
          .isEqualTo(
              Bin.marshalDescribed(
                  new Inbound(REFLECTIVE, label, NO_JSON, true, null)
                      .read(body, body.length, type.list())));
    } catch (BinException refused) {
      // Elements that are kept together share one budget, and may pass a limit that each alone does
      // not.
      assertThat(inChunks.length == 0 || refused instanceof BinException.LimitExceeded).isTrue();
    }
  }

  private static List<Object> readInChunks(
      Inbound inbound, BodyType type, byte[] body, int chunkBytes) {
    ElementReader reader = inbound.readEach(type, inbound.maxMessageBytes());
    List<Object> elements = new ArrayList<>();
    for (int at = 0; at < body.length; at += chunkBytes) {
      ByteBuffer chunk = ByteBuffer.wrap(body, at, Math.min(chunkBytes, body.length - at));
      while (reader.advance(chunk)) {
        elements.add(reader.take());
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
    for (int selector = 0; selector < 16; selector++) {
      ByteArrayOutputStream input = new ByteArrayOutputStream();
      input.write(selector);
      BodyType type = TYPES.get(selector >> 2 & 1);
      Outbound stream = new Outbound(GENERATED, LABELS.get(selector & 3), null);
      for (Item item :
          List.of(new Item(1, null, null, null), leaf, new Item(2, "b", List.of(leaf), 7))) {
        input.writeBytes(stream.next(Payload.of(item, type, NO_JSON), type));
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
