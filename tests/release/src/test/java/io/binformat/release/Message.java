package io.binformat.release;

import io.binformat.BinDecoder;
import io.binformat.BinEncoder;
import io.binformat.BinMapper;
import io.binformat.Conventions;
import io.binformat.FixedLayout;
import io.binformat.Form;
import io.binformat.gob.GobMapper;
import io.binformat.spring.BinMediaTypes;
import io.binformat.spring.BinRestClients;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.springframework.core.ParameterizedTypeReference;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.mock.http.client.MockClientHttpRequest;
import org.springframework.mock.http.client.MockClientHttpResponse;
import org.springframework.web.client.RestClient;

/** A value, and one way to write and read it through the public API. */
record Message(Object value, Supplier<byte[]> writer, Function<byte[], Object> reader) {
  private static final ParameterizedTypeReference<List<Samples.Order>> ORDERS =
      new ParameterizedTypeReference<>() {};

  /** Each form under each convention, by a name such as {@code plain-go}. */
  static Map<String, BinMapper> mappers(boolean generateCodecs) {
    Map<String, BinMapper> mappers = new LinkedHashMap<>();
    for (Form form : Form.values()) {
      for (Conventions conventions : Conventions.values()) {
        mappers.put(
            (form + "-" + conventions).toLowerCase(Locale.ROOT),
            BinMapper.builder()
                .form(form)
                .conventions(conventions)
                .generateCodecs(generateCodecs)
                .build());
      }
    }
    return mappers;
  }

  /** Every message, by the name under which it is recorded. */
  static Map<String, Message> all(boolean generateCodecs) {
    Map<String, Message> all = new LinkedHashMap<>();
    mappers(generateCodecs)
        .forEach(
            (name, mapper) -> {
              addSamples(all, name, mapper::write, type -> bytes -> mapper.read(bytes, type));
              all.put(name + "/encoder", sequence(mapper::encoder, mapper::decoder));
              all.put(name + "/http", http(mapper, BinMediaTypes.BIN));
              all.put(name + "/http-stream", http(mapper, BinMediaTypes.BIN_STREAM));
            });
    GobMapper gob = GobMapper.builder().generateCodecs(generateCodecs).build();
    addSamples(all, "gob", gob::write, type -> bytes -> gob.read(bytes, type));
    all.put("gob/encoder", sequence(gob::encoder, gob::decoder));
    all.put("layout/big-endian", layout(ByteOrder.BIG_ENDIAN));
    all.put("layout/little-endian", layout(ByteOrder.LITTLE_ENDIAN));
    return all;
  }

  private static void addSamples(
      Map<String, Message> all,
      String format,
      Function<Object, byte[]> writer,
      Function<Class<?>, Function<byte[], Object>> readers) {
    for (Object value : Samples.ALL) {
      all.put(
          format + "/" + value.getClass().getSimpleName(),
          new Message(value, () -> writer.apply(value), readers.apply(value.getClass())));
    }
  }

  /** Three values in one stream, of which the last repeats the first one's type. */
  private static Message sequence(
      Function<OutputStream, BinEncoder> encoders, Function<InputStream, BinDecoder> decoders) {
    List<Object> values = List.of(Samples.ALL.get(0), Samples.ALL.get(1), Samples.ALL.get(0));
    return new Message(
        values,
        () -> {
          ByteArrayOutputStream bytes = new ByteArrayOutputStream();
          try (BinEncoder encoder = encoders.apply(bytes)) {
            values.forEach(encoder::write);
          }
          return bytes.toByteArray();
        },
        bytes -> {
          List<Object> read = new ArrayList<>();
          try (BinDecoder decoder = decoders.apply(new ByteArrayInputStream(bytes))) {
            while (decoder.hasNext()) {
              read.add(decoder.read(values.get(read.size()).getClass()));
            }
          }
          return read;
        });
  }

  private static Message layout(ByteOrder order) {
    FixedLayout<Samples.Header> layout = FixedLayout.of(Samples.Header.class, order);
    return new Message(Samples.HEADER, () -> layout.write(Samples.HEADER), layout::read);
  }

  /** A body as the starter writes it, under Jackson's rules. */
  private static Message http(BinMapper mapper, MediaType type) {
    return new Message(
        Samples.ORDERS,
        () -> {
          MockClientHttpRequest request = answeredWith(new byte[0], type);
          client(mapper, request)
              .post()
              .contentType(type)
              .body(Samples.ORDERS, ORDERS)
              .retrieve()
              .toBodilessEntity();
          return request.getBodyAsBytes();
        },
        bytes -> client(mapper, answeredWith(bytes, type)).get().retrieve().body(ORDERS));
  }

  private static MockClientHttpRequest answeredWith(byte[] body, MediaType type) {
    MockClientHttpResponse response = new MockClientHttpResponse(body, HttpStatus.OK);
    response.getHeaders().setContentType(type);
    MockClientHttpRequest request = new MockClientHttpRequest();
    request.setResponse(response);
    return request;
  }

  private static RestClient client(BinMapper mapper, MockClientHttpRequest request) {
    return RestClient.builder()
        .requestFactory((uri, method) -> request)
        .apply(BinRestClients.create(mapper)::configure)
        .build();
  }
}
