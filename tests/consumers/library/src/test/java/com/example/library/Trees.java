package com.example.library;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.binformat.BinMapper;
import io.binformat.Form;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** JSON and the compact form as trees that can be compared. It uses bin's core, not the starter. */
final class Trees {
  static final String COMPACT = "application/x-bin;form=compact";

  private static final ObjectMapper JSON =
      new ObjectMapper().enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS);
  private static final BinMapper BIN = BinMapper.builder().form(Form.COMPACT).build();

  private Trees() {}

  static Object ofJson(byte[] json) {
    return meaning(parse(json));
  }

  static Object ofCompact(byte[] message) {
    if (message[0] != 0x61) {
      throw new AssertionError("A compact message begins with 0x61, and not with " + message[0]);
    }
    return meaning(BIN.read(message, Object.class));
  }

  static byte[] toCompact(byte[] json) {
    return BIN.write(parse(json), Object.class);
  }

  private static Object parse(byte[] json) {
    try {
      return JSON.readValue(json, Object.class);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Numbers keep their scale, so 1.50 differs from 1.5. */
  private static Object meaning(Object value) {
    if (value instanceof Map<?, ?> map) {
      Map<String, Object> object = new TreeMap<>();
      map.forEach((key, each) -> object.put(key.toString(), meaning(each)));
      return object;
    } else if (value instanceof List<?> list) {
      return list.stream().map(Trees::meaning).toList();
    } else if (value instanceof Number number) {
      return new BigDecimal(number.toString());
    } else if (value instanceof byte[] bytes) {
      return Base64.getEncoder().encodeToString(bytes);
    } else if (value instanceof LocalDateTime time) {
      return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time);
    } else if (value instanceof OffsetDateTime time) {
      return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(time);
    }
    return value == null || value instanceof Boolean ? value : value.toString();
  }
}
