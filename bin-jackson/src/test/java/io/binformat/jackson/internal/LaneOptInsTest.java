package io.binformat.jackson.internal;

import static io.binformat.jackson.internal.CompactApp.hex;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.binformat.BinBytes;
import io.binformat.BinCodec;
import io.binformat.BinException;
import io.binformat.BinMapper;
import io.binformat.BinTag;
import io.binformat.internal.model.Tags;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.logging.Logger;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Tags and codecs in the Jackson lane. */
class LaneOptInsTest {
  record Old(@BinTag(1) String a, @BinTag(2) @JsonInclude(JsonInclude.Include.NON_NULL) String b) {}

  record Swapped(@BinTag(2) String a, @BinTag(1) String b) {}

  static class Shrunk {
    @BinTag(2)
    public String a = "default";
  }

  record Counted(@BinTag(2) int a) {}

  record Reversed(@BinTag(2) String b, @BinTag(1) String a) {}

  record Untagged(String a, String b) {}

  @ParameterizedTest
  @EnumSource
  void sendsTheTagAheadOfTheName(Version version) {
    CompactApp app = CompactApp.of(version);
    assertThat(app.write(List.of(new Old("x", null), new Old("y", null))))
        .isEqualTo(hex("61 b2 f308 ed01 4161 ed02 4162 4178 e3 a0 4179 e3"));
    app.assertAgrees(new Old("x", "y"));
    app.assertAgrees(new Old("x", "y"), Map.class);
    app.assertAgrees(new Old("x", "y"), Untagged.class);
    app.assertAgrees(new Untagged("x", "y"), Old.class);
  }

  @ParameterizedTest
  @EnumSource
  void matchesByTagBeforeName(Version version) {
    CompactApp app = CompactApp.of(version);
    assertThat(app.send(new Old("x", "y"), Swapped.class)).isEqualTo(new Swapped("y", "x"));
    assertThat(app.send(new Old("x", "y"), Shrunk.class).a).isEqualTo("y");
    assertThat(app.send(new Old("x", null), Shrunk.class).a).isEqualTo("x");
    assertThat(app.send(List.of(new Old("x", "2"), new Old("1", null)), Counted[].class))
        .containsExactly(new Counted(2), new Counted(1));
    assertThat(app.send(new Reversed("2", "x"), Counted.class)).isEqualTo(new Counted(2));
    // A record, as the generated lane writes it.
    assertThat(app.read(hex("61 f308 ed014161 ed024162 4178 4179"), Swapped.class))
        .isEqualTo(new Swapped("y", "x"));
  }

  private static final int NAME_TAG_OF_A = 1_567_020;

  record Pinned(@BinTag(NAME_TAG_OF_A) String renamed, String b) {}

  @ParameterizedTest
  @EnumSource
  void countsAnUntaggedNameAsItsNameTag(Version version) {
    assertThat(Tags.ofName("a")).isEqualTo(NAME_TAG_OF_A);
    CompactApp app = CompactApp.of(version.with("FAIL_ON_UNKNOWN_PROPERTIES", true));
    assertThat(app.send(new Untagged("x", "y"), Pinned.class)).isEqualTo(new Pinned("x", "y"));
    assertThat(app.send(new Pinned("x", "y"), Untagged.class)).isEqualTo(new Untagged("x", "y"));
  }

  record Late(Old body, @JsonProperty("@type") String type) {}

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME)
  @JsonSubTypes(@JsonSubTypes.Type(value = Letter.class, name = "letter"))
  interface Mail {}

  record Letter(Swapped body) implements Mail {}

  record Parcel(
      @tools.jackson.databind.annotation.JsonDeserialize(using = OwnCode3.ByWayOfATree.class)
          @com.fasterxml.jackson.databind.annotation.JsonDeserialize(
              using = OwnCode2.ByWayOfATree.class)
          Object body) {}

  @ParameterizedTest
  @EnumSource
  void matchesByTagThroughBuffersAndTrees(Version version) {
    assertThat(CompactApp.of(version).send(new Late(new Old("x", "y"), "letter"), Mail.class))
        .isEqualTo(new Letter(new Swapped("y", "x")));
    assertThat(CompactApp.of(version).send(Map.of("body", new Old("x", "y")), Parcel.class))
        .isEqualTo(new Parcel(new Swapped("y", "x")));
  }

  record Twice(@BinTag(1) int a, @BinTag(1) int b) {}

  @ParameterizedTest
  @EnumSource
  void refusesOneTagForTwoProperties(Version version) {
    assertThatThrownBy(() -> CompactApp.of(version).write(new Twice(1, 2)))
        .isInstanceOf(BinException.Unmappable.class)
        .hasMessageContaining("both have the tag 1");
  }

  enum Before {
    @BinTag(0)
    PAID {},
    @BinTag(-5)
    @JsonProperty("sent")
    SENT
  }

  enum After {
    @BinTag(-5)
    SHIPPED,
    @BinTag(0)
    SETTLED
  }

  record Befores(Before one, List<Before> list, Map<Before, Integer> keys) {}

  record Afters(After one, Set<After> list, Map<After, Integer> keys) {}

  @ParameterizedTest
  @EnumSource
  void matchesConstantsByTag(Version version) {
    CompactApp app = CompactApp.of(version);
    Befores value = new Befores(Before.PAID, List.of(Before.SENT), Map.of(Before.PAID, 1));
    app.assertAgrees(value);
    assertThat(app.send(value, Afters.class))
        .isEqualTo(new Afters(After.SETTLED, Set.of(After.SHIPPED), Map.of(After.SETTLED, 1)));
    assertThat(app.send(Before.SENT, After.class)).isEqualTo(After.SHIPPED);
  }

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME)
  @JsonSubTypes(@JsonSubTypes.Type(value = Cat.class, name = "cat"))
  interface Pet {}

  @BinTag(3)
  record Cat(@BinTag(1) String name) implements Pet {}

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME)
  @JsonSubTypes(@JsonSubTypes.Type(Feline.class))
  interface Animal {}

  @BinTag(3)
  record Feline(@BinTag(1) String called) implements Animal {}

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, include = JsonTypeInfo.As.WRAPPER_OBJECT)
  interface InObject {}

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, include = JsonTypeInfo.As.WRAPPER_ARRAY)
  interface InArray {}

  @ParameterizedTest
  @EnumSource
  void matchesVariantsByTag(Version version) {
    for (Class<?> style : List.of(Cloneable.class, InObject.class, InArray.class)) {
      CompactApp app =
          CompactApp.of(
              version.app(
                  two -> two.addMixIn(Pet.class, style).addMixIn(Animal.class, style),
                  three -> three.addMixIn(Pet.class, style).addMixIn(Animal.class, style)));
      app.assertAgrees(new Cat("Tom"), Pet.class);
      assertThat(app.send(new Cat("Tom"), Animal.class)).isEqualTo(new Feline("Tom"));
    }
  }

  record User(
      String name,
      @JsonProperty(access = JsonProperty.Access.WRITE_ONLY) @BinTag(8) String password,
      @JsonIgnore String hash,
      @JsonIgnore @BinTag(9) Long shard) {}

  static class Unseen {
    public String name;

    @BinTag(4)
    private int version;

    @BinTag(5)
    private String pin = App.SECRET;

    public void setPin(String pin) {
      this.pin = pin;
    }

    @BinTag(6)
    @JsonIgnore
    public int getNext() {
      return version + 1;
    }
  }

  @ParameterizedTest
  @EnumSource
  void addsWhatJsonDoesNotKnowAndOpensNothingElse(Version version) {
    CompactApp app = CompactApp.of(version);
    User user = new User("a", App.SECRET, App.SECRET, 7L);
    assertThat(app.show(user)).isEqualTo("{'name':'a','shard':7}");
    assertThat(app.send(user, User.class)).isEqualTo(new User("a", null, null, 7L));
    assertThat(app.app().json(user)).doesNotContain("shard");

    Unseen unseen = new Unseen();
    unseen.version = 3;
    assertThat(app.send(unseen, Object.class))
        .extracting(read -> Set.copyOf(((Map<?, ?>) read).keySet()))
        .isEqualTo(Set.of("name", "version", "next"));
    Unseen read = app.send(unseen, Unseen.class);
    assertThat(List.of(read.version, read.pin)).containsExactly(3, App.SECRET);
  }

  static class Outer {
    @BinTag(1)
    public String own;

    @JsonUnwrapped public Old inner;
  }

  @ParameterizedTest
  @EnumSource
  void saysThatUnwrappedTagsDoNotTravel(Version version) {
    List<String> warnings = new ArrayList<>();
    Logger log = Logger.getLogger("io.binformat.jackson");
    log.setFilter(entry -> !warnings.add(entry.getMessage()));
    try {
      Outer outer = new Outer();
      outer.own = "own";
      outer.inner = new Old("x", "y");
      CompactApp.of(version).assertAgrees(outer);
    } finally {
      log.setFilter(null);
    }
    assertThat(warnings).singleElement().asString().contains("@BinTag has no effect", "unwraps");
  }

  record Money(long cents) {}

  record MoneyCodec(int kind) implements BinCodec<Money> {
    @Override
    public Class<Money> type() {
      return Money.class;
    }

    @Override
    public void write(Sink sink, Money value) {
      sink.writeVarInt(value.cents);
    }

    @Override
    public Money read(Source source) {
      return new Money(source.readVarInt());
    }
  }

  record Flag(boolean on) {
    @BinBytes
    byte[] toBytes() {
      return new byte[] {(byte) (on ? 1 : 0)};
    }

    @BinBytes
    static Flag of(byte[] bytes) {
      return new Flag(bytes[0] == 1);
    }
  }

  record Wallet(Money money, List<Flag> flags, Money none) {}

  private static CompactApp withCodec(Version version, int kind) {
    return CompactApp.of(version.app(), BinMapper.builder().codec(new MoneyCodec(kind)));
  }

  @ParameterizedTest
  @EnumSource
  void letsACodecOrAPairReplaceJson(Version version) {
    CompactApp app = withCodec(version, 200);
    assertThat(app.write(List.of(new Money(5), new Flag(true))))
        .isEqualTo(hex("61 b2 fdc801 0105 ee0101"));
    assertThat(withCodec(version, 65).write(new Money(5))).isEqualTo(hex("61 ee0105"));
    Wallet wallet = new Wallet(new Money(300), List.of(new Flag(true)), null);
    assertThat(app.send(wallet, Wallet.class)).isEqualTo(wallet);
    assertThat(app.throughText().send(wallet, Wallet.class)).isEqualTo(wallet);
  }

  @ParameterizedTest
  @EnumSource
  void givesACodecOnlyItsOwnBytes(Version version) {
    CompactApp app = withCodec(version, 200);
    assertThatThrownBy(() -> app.read(hex("61 fdc901 0105"), Money.class))
        .isInstanceOf(BinException.Mismatch.class)
        .hasMessageContaining("kind 200");
    assertThatThrownBy(() -> app.read("{'cents':5}", Money.class))
        .isInstanceOf(BinException.Mismatch.class);
    assertThatThrownBy(() -> app.read(hex("61 fdc801 020505"), Money.class))
        .isInstanceOf(BinException.Malformed.class);
  }

  @ParameterizedTest
  @EnumSource
  void showsTheApplicationsModifiersJacksonsOwnDeserializer(Version version) {
    List<Class<?>> beans = new ArrayList<>();
    CompactApp app =
        CompactApp.of(
            version.app(
                two -> two.addModule(OwnCode2.noting(beans)),
                three -> three.addModule(OwnCode3.noting(beans))));
    assertThat(app.send(new Old("x", "y"), Swapped.class)).isEqualTo(new Swapped("y", "x"));
    assertThat(beans).containsExactly(Swapped.class);
  }
}
