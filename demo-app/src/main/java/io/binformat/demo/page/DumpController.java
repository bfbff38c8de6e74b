package io.binformat.demo.page;

import io.binformat.BinMapper;
import io.binformat.Form;
import io.binformat.Limits;
import io.binformat.demo.Example;
import io.binformat.demo.Order;
import io.binformat.internal.dump.Dump;
import io.binformat.internal.dump.Framing;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.schema.Schema;
import io.binformat.internal.schema.Schemas;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ResponseStatusException;

/**
 * Explains the bytes that the page received, with the code behind the command line's dump. That
 * code is internal to bin, so this is no pattern for an application.
 */
@RestController
class DumpController {
  /** The page shows no more than this of a message. */
  private static final int SHOWN_BYTES = 4_096;

  private static final Map<String, JavaType> TYPES =
      Map.of(
          "example", JavaType.of(Example.class),
          "order", JavaType.of(Order.class),
          "orders", JavaType.of(List.class, List.of(JavaType.of(Order.class))),
          "any", JavaType.OBJECT);

  record Part(long offset, long byteCount, String path, String kind, String value) {}

  record Explanation(List<Part> parts, @Nullable String problem) {}

  private record Key(String type, Form form) {}

  private final Map<Key, Schema> schemas = new HashMap<>();
  private final Limits limits;

  DumpController(BinMapper mapper) {
    this.limits = mapper.limits();
    for (Form form : Form.values()) {
      BinMapper inForm = mapper.toBuilder().form(form).build();
      TYPES.forEach((name, type) -> schemas.put(new Key(name, form), Schemas.of(inForm, type)));
    }
  }

  @PostMapping(path = "/page/dump", consumes = MediaType.APPLICATION_OCTET_STREAM_VALUE)
  Explanation dump(
      @RequestParam String type,
      @RequestParam Form form,
      @RequestParam(defaultValue = "SINGLE") Framing framing,
      InputStream body) {
    Schema schema = schemas.get(new Key(type, form));
    if (schema == null) {
      throw new ResponseStatusException(
          HttpStatus.BAD_REQUEST, "The type is none of " + TYPES.keySet());
    }
    List<Part> parts = new ArrayList<>();
    Dump.Stop stop =
        Dump.explain(
            body,
            framing,
            schema,
            limits,
            range -> {
              long byteCount = Math.min(range.hex().length() / 2, SHOWN_BYTES - range.offset());
              if (byteCount > 0) {
                parts.add(
                    new Part(range.offset(), byteCount, range.path(), range.kind(), range.value()));
              }
            });
    return new Explanation(parts, stop == null ? null : stop.problem());
  }
}
