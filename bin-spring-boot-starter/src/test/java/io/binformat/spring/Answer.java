package io.binformat.spring;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.binformat.Bin;
import io.binformat.BinMapper;
import io.binformat.Form;
import io.binformat.TypeRef;
import io.binformat.VarInt;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.regex.Pattern;
import tools.jackson.databind.json.JsonMapper;

/** A response, read with the core alone so that the starter does not check its own work. */
record Answer(HttpResponse<byte[]> response) {
  static final String BIN = BinMediaTypes.BIN_VALUE;
  static final String PLAIN = BinMediaTypes.BIN_PLAIN_VALUE;
  static final String STREAM = BinMediaTypes.BIN_STREAM_VALUE;
  static final String COMPACT = BinMediaTypes.BIN_COMPACT_VALUE;
  static final String COMPACT_STREAM = BinMediaTypes.BIN_STREAM_COMPACT_VALUE;
  static final String GOB = BinMediaTypes.GOB_VALUE;
  static final String JSON = "application/json";
  static final String BIN_THEN_JSON = BIN + ", " + JSON + ";q=0.9";
  static final BinMapper DESCRIBED_MAPPER = BinMapper.builder().build();
  static final BinMapper PLAIN_MAPPER = BinMapper.builder().form(Form.PLAIN).build();

  static final BinMapper COMPACT_MAPPER = BinMapper.builder().form(Form.COMPACT).build();

  static byte[] framed(Object... values) {
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    for (Object value : values) {
      byte[] message = Bin.marshalDescribed(value);
      body.writeBytes(VarInt.encode(message.length));
      body.writeBytes(message);
    }
    return body.toByteArray();
  }

  static <T> T nextElement(InputStream stream, Class<T> type) throws IOException {
    return Bin.unmarshalAs(stream.readNBytes((int) VarInt.read(stream)), type);
  }

  int status() {
    return response.statusCode();
  }

  String type() {
    return response.headers().firstValue("Content-Type").orElse("").replaceAll(";charset=.*", "");
  }

  List<String> header(String name) {
    return response.headers().allValues(name).stream()
        .flatMap(Pattern.compile(", *")::splitAsStream)
        .toList();
  }

  byte[] bytes() {
    return response.body();
  }

  /** The bytes, one character each, for looking for text in any format. */
  String text() {
    return new String(bytes(), ISO_8859_1);
  }

  <T> T bin(Class<T> type) {
    assertThat(type()).as(text()).isEqualTo(BIN);
    return DESCRIBED_MAPPER.read(bytes(), type);
  }

  <T> T bin(TypeRef<T> type) {
    assertThat(type()).as(text()).isEqualTo(BIN);
    return DESCRIBED_MAPPER.read(bytes(), type);
  }

  /** A compact body as maps, lists and scalars. */
  Object tree() {
    assertThat(type()).as(text()).isEqualTo(COMPACT);
    assertThat(bytes()).startsWith(0x61);
    return COMPACT_MAPPER.read(bytes(), Object.class);
  }

  /** The same of a JSON body. */
  Object jsonTree() {
    assertThat(type()).as(text()).contains("json");
    return JsonMapper.shared().readValue(bytes(), Object.class);
  }

  /** Reads an error's body in whichever format it is labelled. */
  Problem problem() {
    return type().startsWith(BIN)
        ? DESCRIBED_MAPPER.read(bytes(), Problem.class)
        : JsonMapper.shared().readValue(bytes(), Problem.class);
  }

  /** The cause that a refusal gives. */
  String detail() {
    return problem().detail();
  }

  record Problem(int status, String detail) {}
}
