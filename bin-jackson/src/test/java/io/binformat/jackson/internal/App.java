package io.binformat.jackson.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.binformat.Bin;
import io.binformat.BinException;
import io.binformat.Conventions;
import io.binformat.Form;
import io.binformat.gob.internal.mapper.GobMapperBuilder;
import io.binformat.gob.internal.mapper.GobMapperImpl;
import io.binformat.internal.mapper.Mapper;
import io.binformat.internal.mapper.MapperBuilder;
import io.binformat.internal.model.Direction;
import io.binformat.internal.model.Tags;
import io.binformat.jackson.internal.lane.JsonRules;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Type;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** An application's JSON beside the bin that follows it, with the checks that compare the two. */
record App(JsonRules rules, Class<?> view, Printer printer, Parser parser, Runnable clearCaches) {
  static final String SECRET = "hunter2";

  interface Printer {
    String print(Class<?> view, Object value) throws IOException;
  }

  interface Parser {
    Object parse(Class<?> view, String text, Type type) throws IOException;
  }

  App under(Class<?> newView) {
    return new App(rules, newView, printer, parser, clearCaches);
  }

  MapperBuilder builder() {
    return new MapperBuilder().introspector(rules.introspector(view));
  }

  Mapper bin() {
    return builder().build();
  }

  /** Both forms and Go's conventions, on generated and on reflective codecs. */
  List<Mapper> bins() {
    return List.of(
        bin(),
        builder().generateCodecs(false).build(),
        builder().form(Form.PLAIN).build(),
        builder().form(Form.PLAIN).generateCodecs(false).build(),
        builder().conventions(Conventions.GO).build());
  }

  /** The described form, in which the reader's class may differ from the writer's. */
  List<Wire> described() {
    return wires().subList(0, 2);
  }

  /** The described form, the plain form and gob. */
  List<Wire> wires() {
    List<Wire> wires = new ArrayList<>();
    for (Mapper bin : bins().subList(0, 4)) {
      wires.add(new Wire(bin.settings().form().name(), bin::write, bin::read));
    }
    for (boolean generate : List.of(true, false)) {
      GobMapperImpl gob =
          new GobMapperBuilder()
              .introspector(rules.introspector(view))
              .generateCodecs(generate)
              .build();
      wires.add(new Wire("gob", gob::write, gob::read));
    }
    return wires;
  }

  /** Checks that each wire gives a reader of this class what JSON does, and returns that. */
  <T> T assertDelivers(List<Wire> wires, Object value, Class<T> type) {
    T viaJson = type.cast(fromJson(json(value), type));
    for (Wire wire : wires) {
      assertThat(wire.send(value, type))
          .as("%s", wire)
          .usingRecursiveComparison()
          .withStrictTypeChecking()
          .isEqualTo(viaJson);
    }
    return viaJson;
  }

  /** The same on every wire, for a reader of the value's own class. */
  @SuppressWarnings("unchecked")
  <T> T assertDelivers(T value) {
    return assertDelivers(wires(), value, (Class<T>) value.getClass());
  }

  String json(Object value) {
    try {
      return printer.print(view, value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Object fromJson(String text, Type type) {
    try {
      return parser.parse(view, text, type);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Checks that both forms deliver what JSON does, and returns that. */
  <T> T assertAgrees(T value) {
    return assertAgrees(value, value.getClass(), bins().subList(0, 4));
  }

  /** The same for what only the described form can say: that a field is absent, or a subclass. */
  <T> T assertAgreesDescribed(T value) {
    return assertAgrees(value, value.getClass(), bins().subList(0, 2));
  }

  @SuppressWarnings("unchecked")
  <T> T assertAgrees(T value, Type type, List<Mapper> mappers) {
    Object viaJson = fromJson(json(value), type);
    for (Mapper mapper : mappers) {
      Object viaBin = mapper.read(mapper.write(value, type), type);
      assertThat(viaBin)
          .as("%s", mapper.settings().form())
          .usingRecursiveComparison()
          .isEqualTo(viaJson);
      assertThat(viaBin).hasSameClassAs(viaJson);
    }
    return (T) viaJson;
  }

  /** The value holds the secret, and neither JSON nor any bin shows it, wherever the value is. */
  void assertHides(Object value) {
    assertThat(json(value)).doesNotContain(SECRET);
    for (Mapper mapper : bins()) {
      assertThat(text(mapper.write(value, value.getClass()))).doesNotContain(SECRET);
      assertThat(text(mapper.write(Map.of("any", List.of(value)), Object.class)))
          .doesNotContain(SECRET);
    }
  }

  /** Neither a map nor a struct that names the property gets the secret in, as JSON does not. */
  void assertIgnores(Class<?> type, String property) {
    Map<String, Object> request = Map.of(property, SECRET);
    Object viaJson = fromJson("{\"" + property + "\":\"" + SECRET + "\"}", type);
    assertThat(text(Bin.marshalDescribed(viaJson))).doesNotContain(SECRET);
    for (Mapper mapper : bins().subList(0, 2)) {
      for (byte[] bytes : List.of(Bin.marshalDescribed(request), struct(property))) {
        assertThat(mapper.read(bytes, type)).usingRecursiveComparison().isEqualTo(viaJson);
      }
    }
  }

  /** A described struct with the secret under one name tag. */
  static byte[] struct(String property) {
    int tag = Tags.ofName(property);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    bytes.writeBytes(
        new byte[] {25, 1, (byte) (tag | 0x80), (byte) (tag >> 7 | 0x80), (byte) (tag >> 14)});
    bytes.writeBytes(Bin.marshalDescribed(SECRET));
    return bytes.toByteArray();
  }

  void assertDeclinesToWrite(Object value, String... words) {
    for (Mapper mapper : bins()) {
      assertThatThrownBy(() -> mapper.write(value, value.getClass()))
          .isInstanceOf(BinException.Unmappable.class)
          .hasMessageContainingAll(words);
    }
  }

  /** No wire takes the value to a reader of this class, and each says why. */
  void assertDeclines(Object value, Class<?> type, String... words) {
    for (Wire wire : wires()) {
      assertThatThrownBy(() -> wire.send(value, type), "%s", wire)
          .isInstanceOf(BinException.Unmappable.class)
          .hasMessageContainingAll(words);
    }
  }

  void assertDeclinesToRead(Class<?> type, String... words) {
    assertThatThrownBy(() -> bin().prepare(type, Direction.READ))
        .isInstanceOf(BinException.Unmappable.class)
        .hasMessageContainingAll(words);
  }

  static String text(byte[] bytes) {
    return new String(bytes, StandardCharsets.ISO_8859_1);
  }
}
