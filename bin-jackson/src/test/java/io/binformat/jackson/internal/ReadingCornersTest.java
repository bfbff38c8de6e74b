package io.binformat.jackson.internal;

import static io.binformat.jackson.internal.CompactApp.message;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonEnumDefaultValue;
import com.fasterxml.jackson.annotation.JsonIdentityInfo;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.annotation.ObjectIdGenerators;
import com.fasterxml.jackson.databind.DeserializationFeature;
import io.binformat.jackson.internal.AgainstJsonTest.Way;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.databind.cfg.EnumFeature;

/** Bodies that generated readers must read as Jackson does, though a shortcut lies near. */
@ParameterizedClass
@EnumSource(Version.class)
class ReadingCornersTest {
  @Parameter Version version;

  private EitherMapper plain() {
    return version.either(EitherMapper2.of(two -> {}), EitherMapper3.of(three -> {}));
  }

  /** Returns what was read, which equals what JSON reads. The text has ' in place of ". */
  private static <T> T read(Way way, EitherMapper json, String text, Class<T> type)
      throws IOException {
    Object read = way.read(json, message(text), type);
    assertThat(read).usingRecursiveComparison().isEqualTo(fromJson(json, text, type));
    return type.cast(read);
  }

  private static Object fromJson(EitherMapper json, String text, Class<?> type) throws IOException {
    return json.read(text.replace('\'', '"').getBytes(UTF_8), type);
  }

  @JsonIdentityInfo(generator = ObjectIdGenerators.PropertyGenerator.class, property = "id")
  static class Customer {
    public int id;
  }

  static class Order {
    public Customer customer;

    @com.fasterxml.jackson.databind.annotation.JsonDeserialize(
        using = UnusualDeserializers2.Forgiving.class)
    @tools.jackson.databind.annotation.JsonDeserialize(
        using = UnusualDeserializers3.Forgiving.class)
    public Integer items;

    public Customer payer;
  }

  @ParameterizedTest
  @EnumSource
  void bindsAnObjectIdOnceWhereALaterDeserializerCatchesAnError(Way way) throws IOException {
    Order order =
        read(way, plain(), "{'customer':{'id':7},'items':{'count':'many'},'payer':7}", Order.class);
    assertThat(order.customer.id).isEqualTo(7);
    assertThat(order.items).isEqualTo(-1);
    assertThat(order.payer).isSameAs(order.customer);
  }

  enum Colour {
    RED,
    @JsonEnumDefaultValue
    GREY
  }

  static class Paint {
    @JsonSetter(nulls = Nulls.AS_EMPTY)
    public Colour base;

    public Colour top;
  }

  @ParameterizedTest
  @EnumSource
  void keepsOnePropertysEmptyEnumFromAnotherProperty(Way way) throws IOException {
    EitherMapper json =
        version.either(
            EitherMapper2.of(
                two -> two.enable(DeserializationFeature.READ_UNKNOWN_ENUM_VALUES_AS_NULL)),
            EitherMapper3.of(three -> three.enable(EnumFeature.READ_UNKNOWN_ENUM_VALUES_AS_NULL)));
    Paint paint = read(way, json, "{'base':'MAUVE','top':'MAUVE'}", Paint.class);
    assertThat(paint.base).isEqualTo(Colour.GREY);
    assertThat(paint.top).isNull();
  }

  static class Lines {
    @com.fasterxml.jackson.databind.annotation.JsonDeserialize(
        contentUsing = com.fasterxml.jackson.databind.deser.std.StringDeserializer.class)
    @tools.jackson.databind.annotation.JsonDeserialize(
        contentUsing = tools.jackson.databind.deser.jdk.StringDeserializer.class)
    public List<String> verbatim;

    public List<String> usual;
  }

  @ParameterizedTest
  @EnumSource
  void prefersAListsOwnStringDeserializerToThatOfAModule(Way way) throws IOException {
    EitherMapper json =
        version.either(
            UnusualDeserializers2.trimmingStrings(), UnusualDeserializers3.trimmingStrings());
    Lines lines = read(way, json, "{'verbatim':[' a '],'usual':[' a ']}", Lines.class);
    assertThat(lines.verbatim).containsExactly(" a ");
    assertThat(lines.usual).containsExactly("a");
  }

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
  @JsonSubTypes(@JsonSubTypes.Type(value = Folder.class, name = "folder"))
  interface Entry {}

  static class Folder implements Entry {
    public Entry child;
    public List<String> files;
  }

  /** Each level looks past the same long strings for its id, which must count against no limit. */
  @ParameterizedTest
  @EnumSource
  void readsDeeplyNestedValuesWhoseTypeIdsComeLast(Way way) throws IOException {
    List<String> files = IntStream.range(0, 4_000).mapToObj(i -> i + "x".repeat(200)).toList();
    String innermost = "{'files':['" + String.join("','", files) + "'],'kind':'folder'}";
    String text = "{'child':".repeat(300) + innermost + ",'kind':'folder'}".repeat(300);
    EitherMapper json = plain();

    for (Object read :
        List.of(fromJson(json, text, Entry.class), way.read(json, message(text), Entry.class))) {
      List<Folder> path =
          Stream.iterate((Folder) read, each -> each != null, each -> (Folder) each.child).toList();
      assertThat(path).hasSize(301);
      assertThat(path.get(300).files).isEqualTo(files);
    }
  }
}
