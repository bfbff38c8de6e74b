package io.binformat.jackson.internal;

import static io.binformat.jackson.internal.App.SECRET;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JacksonInject;
import com.fasterxml.jackson.annotation.JsonFilter;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonIdentityInfo;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonMerge;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.JsonTypeId;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.annotation.ObjectIdGenerators;
import io.binformat.Bin;
import io.binformat.BinException;
import io.binformat.BinStruct;
import io.binformat.TypeRef;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.databind.annotation.JsonAppend;
import tools.jackson.databind.annotation.JsonDeserialize;
import tools.jackson.databind.annotation.JsonSerialize;
import tools.jackson.databind.jsontype.BasicPolymorphicTypeValidator;

@ParameterizedClass
@EnumSource(Version.class)
@SuppressWarnings({
  "ArrayRecordComponent",
  "UnusedVariable",
  "UnusedMethod"
}) // Fixtures, read by reflection.
class CustomCodeTest {
  @Parameter Version version;

  record Masked(
      @JsonSerialize(using = Custom3.Mask.class)
          @com.fasterxml.jackson.databind.annotation.JsonSerialize(using = Custom2.Mask.class)
          String card,
      @JsonSerialize(contentUsing = Custom3.Mask.class)
          @com.fasterxml.jackson.databind.annotation.JsonSerialize(
              contentUsing = Custom2.Mask.class)
          List<String> cards,
      @JsonSerialize(using = Custom3.Mask.class)
          @com.fasterxml.jackson.databind.annotation.JsonSerialize(using = Custom2.Mask.class)
          Optional<String> maybe,
      @JsonSerialize(nullsUsing = Custom3.Mask.class)
          @com.fasterxml.jackson.databind.annotation.JsonSerialize(nullsUsing = Custom2.Mask.class)
          String never,
      String name) {}

  @Test
  void serializerOfAValueIsRun() {
    Masked value = new Masked(SECRET, List.of(SECRET), Optional.of(SECRET), null, "n");
    version.app().assertHides(value);
    assertThat(version.app().assertAgrees(value))
        .isEqualTo(new Masked("***", List.of("***"), Optional.of("***"), "***", "n"));
  }

  record Converted(
      @JsonSerialize(converter = Custom3.Length.class)
          @com.fasterxml.jackson.databind.annotation.JsonSerialize(converter = Custom2.Length.class)
          StringBuilder text,
      Renamed whole) {}

  @JsonSerialize(converter = Custom3.Name.class)
  @com.fasterxml.jackson.databind.annotation.JsonSerialize(converter = Custom2.Name.class)
  record Renamed(String secret) {}

  @Test
  void converterIsRun() {
    Converted value = new Converted(new StringBuilder(SECRET), new Renamed(SECRET));
    version.app().assertHides(value);
    BinStruct seen = Bin.unmarshalAs(version.app().bin().write(value), BinStruct.class);
    assertThat(List.of(seen.get("text"), seen.get("whole"))).containsExactly(7, "Renamed");
  }

  record Price(
      @JsonSerialize(using = Custom3.Cents.class)
          @com.fasterxml.jackson.databind.annotation.JsonSerialize(using = Custom2.Cents.class)
          BigDecimal amount) {}

  record PlainPrice(BigDecimal amount) {}

  @Test
  void decimalsStayExact() {
    Price price = new Price(new BigDecimal("12345678901234567890.499"));
    assertThat(version.app().assertAgrees(price).amount()).isEqualTo("12345678901234567890.50");
    assertThat(Bin.unmarshalAs(version.app().bin().write(price), PlainPrice.class).amount())
        .isEqualTo("12345678901234567890.50");
  }

  record Checked(
      @JsonDeserialize(using = Custom3.Scrub.class)
          @com.fasterxml.jackson.databind.annotation.JsonDeserialize(using = Custom2.Scrub.class)
          String text) {}

  @Test
  void deserializerOfAValueIsRun() {
    App app = version.app();
    assertThat(app.assertAgrees(new Checked(" a" + SECRET)).text()).isEqualTo("a");
    app.assertIgnores(Checked.class, "text");
    assertThatThrownBy(
            () -> app.bin().read(Bin.marshalDescribed(new Checked("<b>")), Checked.class))
        .isInstanceOf(BinException.Mismatch.class)
        .hasMessageContainingAll("no markup", "$.text");
  }

  record Wrapped(@JsonValue String text) {}

  record Texts(
      String one,
      List<String> many,
      String[] array,
      Map<String, String> map,
      Object any,
      Wrapped wrapped) {
    static Texts of(String text) {
      return new Texts(
          text,
          List.of(text),
          new String[] {text},
          Map.of("key", text),
          Map.of("key", List.of(text)),
          null);
    }
  }

  @Test
  void serializerForEveryStringIsRun() {
    App app =
        version.app(
            two -> two.addModule(Custom2.writing(String.class, new Custom2.Mask())),
            three -> three.addModule(Custom3.writing(String.class, new Custom3.Mask())));
    app.assertHides(Texts.of(SECRET));
    app.assertHides(SECRET);
    app.assertHides(new Wrapped(SECRET));
    assertThat(app.assertAgrees(Texts.of(SECRET)).map()).containsEntry("key", "***");
  }

  @Test
  void deserializerForEveryStringIsRun() {
    App app =
        version.app(
            two -> two.addModule(Custom2.scrubbing()),
            three -> three.addModule(Custom3.scrubbing()));
    assertThat(app.assertAgrees(Texts.of("a" + SECRET)))
        .usingRecursiveComparison()
        .isEqualTo(Texts.of("a"));
    assertThat(app.bin().read(Bin.marshalDescribed(List.of(SECRET)), Object.class))
        .isEqualTo(List.of(""));
    assertThat(
            app.bin().read(Bin.marshalDescribed(List.of(SECRET)), new TypeRef<List<String>>() {}))
        .containsExactly("");
  }

  record Counts(int one, int[] many) {}

  @Test
  void serializerForAPrimitiveIsRunWhereJsonRunsIt() {
    App app =
        version.app(
            two -> two.addModule(Custom2.writing(int.class, new Custom2.Mask())),
            three -> three.addModule(Custom3.writing(int.class, new Custom3.Mask())));
    Counts value = new Counts(1, new int[] {2});
    assertThat(app.json(value)).contains("\"one\":\"***\"", "[2]");
    BinStruct seen = Bin.unmarshalAs(app.bin().write(value), BinStruct.class);
    assertThat(List.of(seen.get("one"), seen.get("many"))).containsExactly("***", List.of(2));
  }

  record Login(String name, String password, List<String> passphrases) {}

  record LooseLogin(Object password) {}

  @Test
  void serializerThatLooksAtItsPropertyIsRunOrDeclined() {
    App app =
        version.app(
            two -> two.addModule(Custom2.writing(String.class, new Custom2.MaskByName())),
            three -> three.addModule(Custom3.writing(String.class, new Custom3.MaskByName())));
    assertThat(app.assertAgrees(new Login("n", SECRET, List.of(SECRET))))
        .isEqualTo(new Login("n", "***", List.of("***")));
    app.assertDeclinesToWrite(new LooseLogin(SECRET), "MaskByName", "password");
  }

  static class Modified {
    public String removed;
    public String masked = "m";
    public String wrapped;
  }

  record ModifiedClass(Login masked) {}

  @Test
  void modifiersAreFollowed() {
    App app =
        version.app(
            two -> two.addModule(Custom2.modifying()),
            three -> three.addModule(Custom3.modifying()));
    Modified value = new Modified();
    value.removed = SECRET;
    value.masked = SECRET;
    value.wrapped = SECRET;
    app.assertHides(value);
    app.assertAgrees(value);
    app.assertIgnores(Modified.class, "removed");
    app.assertDeclinesToWrite(
        new ModifiedClass(new Login(SECRET, null, null)), "ModifiedClass.masked", "Mask");
  }

  @JsonSerialize(using = Custom3.Mask.class)
  @com.fasterxml.jackson.databind.annotation.JsonSerialize(using = Custom2.Mask.class)
  @JsonDeserialize(using = Custom3.Nothing.class)
  @com.fasterxml.jackson.databind.annotation.JsonDeserialize(using = Custom2.Nothing.class)
  record Opaque(String secret) {}

  record HoldsOpaque(Opaque inner) {}

  record MaskedClass(
      @JsonSerialize(using = Custom3.Mask.class)
          @com.fasterxml.jackson.databind.annotation.JsonSerialize(using = Custom2.Mask.class)
          @JsonDeserialize(using = Custom3.Nothing.class)
          @com.fasterxml.jackson.databind.annotation.JsonDeserialize(using = Custom2.Nothing.class)
          Login login) {}

  @Test
  void codeForAWholeClassIsDeclined() {
    App app = version.app();
    app.assertDeclinesToWrite(
        new HoldsOpaque(new Opaque(SECRET)), "Opaque", "Mask", "$.inner", "BinCodec");
    app.assertDeclinesToRead(HoldsOpaque.class, "Nothing", "$.inner");
    app.assertDeclinesToWrite(new MaskedClass(null), "MaskedClass.login");
    app.assertDeclinesToRead(MaskedClass.class, "MaskedClass.login");
    app.assertDeclinesToWrite(new LooseLogin(new Opaque(SECRET)), "Opaque");
  }

  @JsonSerialize(using = Custom3.ScalarMask.class)
  @com.fasterxml.jackson.databind.annotation.JsonSerialize(using = Custom2.ScalarMask.class)
  record Pin(String digits) {}

  record HoldsPins(Pin one, List<Pin> many) {}

  @Test
  void scalarSerializerForAClassIsRun() {
    HoldsPins value = new HoldsPins(new Pin(SECRET), List.of(new Pin(SECRET)));
    version.app().assertHides(value);
    version.app().assertHides(new Pin(SECRET));
    assertThat(Bin.unmarshalAs(version.app().bin().write(value), BinStruct.class).get("one"))
        .isEqualTo("***");
  }

  @SuppressWarnings("serial")
  @JsonSerialize(using = Custom3.Mask.class)
  @com.fasterxml.jackson.databind.annotation.JsonSerialize(using = Custom2.Mask.class)
  static class MaskedList extends ArrayList<String> {}

  @SuppressWarnings("serial")
  @JsonIgnoreProperties("secret")
  static class PickyMap extends HashMap<String, String> {}

  record Containers(List<String> list, Map<String, String> map) {}

  @Test
  void runtimeClassOfAContainerCounts() {
    MaskedList list = new MaskedList();
    list.add(SECRET);
    PickyMap map = new PickyMap();
    map.put("secret", SECRET);
    assertThat(version.app().json(new Containers(list, map))).doesNotContain(SECRET);
    version.app().assertDeclinesToWrite(new Containers(list, null), "MaskedList", "$.list");
    version.app().assertDeclinesToWrite(new Containers(null, map), "PickyMap", "$.map");
    version.app().assertDeclinesToRead(PickyMap.class, "PickyMap");
  }

  static class Label {
    @JsonValue
    String text() {
      return SECRET;
    }
  }

  @JsonSerialize(using = Custom3.Mask.class)
  @com.fasterxml.jackson.databind.annotation.JsonSerialize(using = Custom2.Mask.class)
  static class MaskedLabel extends Label {}

  record Labelled(Label label) {}

  @Test
  void runtimeClassOfAWrapperCounts() {
    version.app().assertDeclinesToWrite(new Labelled(new MaskedLabel()), "MaskedLabel");
  }

  @Test
  void codeForKeysIsDeclined() {
    App app =
        version.app(two -> two.addModule(Custom2.keys()), three -> three.addModule(Custom3.keys()));
    app.assertDeclinesToWrite(new LooseLogin(Map.of(SECRET, 1)), "KeyMask");
    app.assertDeclinesToWrite(new Containers(null, Map.of(SECRET, "")), "KeyMask");
    app.assertDeclinesToRead(Containers.class, "NoKeys");
  }

  @JsonFilter("some")
  record WithFilter(String secret) {}

  record PropertyFilter(@JsonFilter("some") Login login) {}

  @JsonIdentityInfo(generator = ObjectIdGenerators.PropertyGenerator.class, property = "id")
  record WithIdentity(String id) {}

  static class Unwrapped {
    @JsonUnwrapped public Login login;
  }

  record Injected(@JacksonInject("user") String user) {}

  static class Merged {
    @JsonMerge public List<String> all = new ArrayList<>();
  }

  @JsonFormat(shape = JsonFormat.Shape.ARRAY)
  record AsArray(String a) {}

  @Test
  void featuresWithoutACounterpartAreDeclined() {
    App app = version.app();
    app.assertDeclinesToWrite(new WithFilter(SECRET), "WithFilter", "@JsonFilter");
    app.assertDeclinesToWrite(new PropertyFilter(null), "PropertyFilter.login", "@JsonFilter");
    app.assertDeclinesToWrite(new WithIdentity("a"), "@JsonIdentityInfo");
    app.assertDeclinesToRead(WithIdentity.class, "@JsonIdentityInfo");
    app.assertDeclinesToWrite(new Unwrapped(), "Unwrapped.login", "@JsonUnwrapped");
    app.assertDeclinesToRead(Unwrapped.class, "@JsonUnwrapped");
    app.assertDeclinesToRead(Injected.class, "@JacksonInject");
    app.assertDeclinesToRead(Merged.class, "Merged.all", "@JsonMerge");
    app.assertDeclinesToWrite(new AsArray("a"), "array");
    version
        .with("USE_STATIC_TYPING", true)
        .assertDeclinesToWrite(new Login("", "", null), "USE_STATIC_TYPING");
    version
        .app(
            two ->
                two.activateDefaultTyping(
                    com.fasterxml.jackson.databind.jsontype.BasicPolymorphicTypeValidator.builder()
                        .build()),
            three -> three.activateDefaultTyping(BasicPolymorphicTypeValidator.builder().build()))
        .assertDeclinesToRead(Login.class, "default typing");
  }

  @JsonAppend(attrs = @JsonAppend.Attr("extra"))
  @com.fasterxml.jackson.databind.annotation.JsonAppend(
      attrs = @com.fasterxml.jackson.databind.annotation.JsonAppend.Attr("extra"))
  record Appended(String a) {}

  record WithTypeId(@JsonTypeId String id, String a) {}

  static class SkipsNulls {
    @JsonSetter(contentNulls = Nulls.SKIP)
    public List<Login> all;
  }

  static class SkipsNullTexts {
    @JsonSetter(contentNulls = Nulls.SKIP)
    public List<String> all = Arrays.asList("a", null);
  }

  @Test
  void rarerFeaturesAreDeclinedOrRun() {
    App app = version.app();
    app.assertDeclinesToWrite(new Appended("a"), "Appended", "no field or getter");
    app.assertDeclinesToWrite(new WithTypeId("i", "a"), "@JsonTypeId");
    app.assertDeclinesToRead(SkipsNulls.class, "SkipsNulls.all", "contentNulls");
    assertThat(app.assertAgrees(new SkipsNullTexts()).all).containsExactly("a");
  }

  @Test
  void serializerForByteArraysIsRunOrDeclined() {
    record Blob(byte[] bytes) {}
    App app =
        version.app(
            two -> two.addModule(Custom2.writing(byte[].class, new Custom2.Mask())),
            three -> three.addModule(Custom3.writing(byte[].class, new Custom3.Mask())));
    byte[] secret = SECRET.getBytes(StandardCharsets.UTF_8);
    app.assertHides(new Blob(secret));
    app.assertDeclinesToWrite(new LooseLogin(secret), "Mask");
  }
}
