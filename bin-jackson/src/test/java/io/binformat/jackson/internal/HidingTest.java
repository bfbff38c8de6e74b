package io.binformat.jackson.internal;

import static io.binformat.jackson.internal.App.SECRET;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.annotation.JsonAnySetter;
import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.JsonBackReference;
import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonIgnoreType;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonIncludeProperties;
import com.fasterxml.jackson.annotation.JsonManagedReference;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.annotation.JsonView;
import io.binformat.Bin;
import io.binformat.BinException;
import io.binformat.BinIgnore;
import io.binformat.BinMapper;
import io.binformat.BinTag;
import io.binformat.Form;
import io.binformat.internal.mapper.Mapper;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.databind.annotation.JsonSerialize;

@ParameterizedClass
@EnumSource(Version.class)
@SuppressWarnings({
  "ArrayRecordComponent",
  "NullOptional",
  "UnusedVariable",
  "UnusedMethod"
}) // Fixtures, read by reflection.
class HidingTest {
  @Parameter Version version;

  static class NoGetter {
    public String name = "n";
    private String secret;

    NoGetter holding() {
      secret = SECRET;
      return this;
    }
  }

  @Test
  void privateFieldWithoutGetter() {
    version.app().assertHides(new NoGetter().holding());
    version.app().assertIgnores(NoGetter.class, "secret");
  }

  static class Computed {
    private String card = SECRET;

    public String getCard() {
      return card.substring(0, 2);
    }

    public int getLength() {
      return card.length();
    }
  }

  record Seen(String card, int length) {}

  @Test
  void getterIsShownAndNotItsField() {
    version.app().assertHides(new Computed());
    assertThat(Bin.unmarshalAs(version.app().bin().write(new Computed()), Seen.class))
        .isEqualTo(new Seen("hu", 7));
  }

  record Ignored(String name, @JsonIgnore String secret) {}

  @JsonIgnoreProperties("secret")
  record IgnoredByClass(String name, String secret) {}

  @JsonIncludeProperties("name")
  record NotIncluded(String name, String secret) {}

  record BinIgnored(String name, @BinIgnore String secret) {}

  @Test
  void ignoredProperties() {
    for (Object each :
        List.of(
            new Ignored("n", SECRET),
            new IgnoredByClass("n", SECRET),
            new NotIncluded("n", SECRET))) {
      version.app().assertHides(each);
      version.app().assertIgnores(each.getClass(), "secret");
      version.app().assertAgrees(each);
    }
  }

  @Test
  void binIgnoreHidesWhatJsonShows() {
    Mapper bin = version.app().bin();
    assertThat(App.text(bin.write(new BinIgnored("n", SECRET)))).doesNotContain(SECRET);
    assertThat(bin.read(App.struct("secret"), BinIgnored.class).secret()).isNull();
  }

  @JsonIgnoreType
  record Key(String value) {}

  static class HoldsIgnoredType {
    public String name = "n";
    public Key key;
  }

  @Test
  void ignoredType() {
    HoldsIgnoredType holder = new HoldsIgnoredType();
    holder.key = new Key(SECRET);
    version.app().assertHides(holder);
    byte[] request = Bin.marshalDescribed(holder);
    assertThat(version.app().bin().read(request, HoldsIgnoredType.class).key).isNull();
  }

  static class OneWay {
    @BinTag(1)
    @JsonProperty(access = JsonProperty.Access.WRITE_ONLY)
    private String password = "unset";

    @BinTag(2)
    @JsonProperty(access = JsonProperty.Access.READ_ONLY)
    private String role = "user";
  }

  @Test
  void accessHoldsEvenWithATag() {
    OneWay value = new OneWay();
    value.password = SECRET;
    value.role = "admin";
    version.app().assertHides(value);
    version.app().assertIgnores(OneWay.class, "role");
    version.app().assertAgrees(value);
    for (Form form : Form.values()) {
      byte[] request = BinMapper.builder().form(form).build().write(value);
      OneWay read = version.app().builder().form(form).build().read(request, OneWay.class);
      assertThat(List.of(read.password, read.role)).containsExactly(SECRET, "user");
    }
  }

  @JsonIgnoreProperties(value = "secret", allowGetters = true)
  record ReadOnlyRecord(String name, String secret) {}

  static class IgnoredCreatorArgument {
    final String secret;

    @JsonCreator
    IgnoredCreatorArgument(
        @JsonProperty("name") String name,
        @JsonProperty(value = "secret", access = JsonProperty.Access.READ_ONLY) String secret) {
      this.secret = secret;
    }

    public String getSecret() {
      return secret;
    }
  }

  @Test
  void creatorArgumentsThatJsonDrops() {
    version.app().assertIgnores(ReadOnlyRecord.class, "secret");
    version.app().assertIgnores(IgnoredCreatorArgument.class, "secret");
  }

  static class Tagged {
    public String name = "n";

    @BinTag(7)
    private String internal;

    @BinTag(8)
    @JsonIgnore
    public String ignored;
  }

  record TaggedRecord(String name, @BinTag(8) @JsonIgnore String ignored) {}

  @Test
  void tagAddsWhatJsonDoesNotKnow() {
    Tagged value = new Tagged();
    value.internal = "a";
    value.ignored = "b";
    for (Mapper bin : version.app().bins()) {
      assertThat(bin.read(bin.write(value), Tagged.class))
          .usingRecursiveComparison()
          .isEqualTo(value);
      assertThat(bin.read(bin.write(new TaggedRecord("n", "b")), TaggedRecord.class).ignored())
          .isEqualTo("b");
    }
    value.internal = SECRET;
    version.app().under(Open.class).assertHides(value);
  }

  interface Open {}

  interface Staff extends Open {}

  static class Viewed {
    @JsonView(Open.class)
    public String name;

    @JsonView(Staff.class)
    public String secret;

    public String unmarked;
  }

  record ViewedRecord(@JsonView(Open.class) String name, @JsonView(Staff.class) String secret) {}

  @Test
  void viewsBothWays() {
    Viewed value = new Viewed();
    value.name = "n";
    value.secret = SECRET;
    value.unmarked = SECRET;
    App open = version.app().under(Open.class);
    open.assertHides(value);
    open.assertHides(new ViewedRecord("n", SECRET));
    open.assertIgnores(Viewed.class, "secret");
    open.assertIgnores(Viewed.class, "unmarked");
    open.assertIgnores(ViewedRecord.class, "secret");
    assertThat(open.assertAgrees(value).name).isEqualTo("n");
    assertThat(version.app().under(Staff.class).assertAgrees(value).secret).isEqualTo(SECRET);
    assertThat(
            version
                .with("DEFAULT_VIEW_INCLUSION", true)
                .under(Open.class)
                .assertAgrees(value)
                .unmarked)
        .isEqualTo(SECRET);
  }

  static class Account {
    public String name = "n";
    public String secret;

    static Account full() {
      Account account = new Account();
      account.secret = SECRET;
      return account;
    }
  }

  abstract static class HideSecret {
    @JsonIgnore String secret;
  }

  @Test
  void mixInsAndConfigOverrides() {
    JsonIgnoreProperties.Value ignorals = JsonIgnoreProperties.Value.forIgnoredProperties("secret");
    for (App app :
        List.of(
            version.mixing(Account.class, HideSecret.class),
            version.app(
                two -> two.withConfigOverride(Account.class, each -> each.setIgnorals(ignorals)),
                three ->
                    three.withConfigOverride(Account.class, each -> each.setIgnorals(ignorals))))) {
      app.assertHides(Account.full());
      app.assertIgnores(Account.class, "secret");
    }
  }

  @JsonAutoDetect(fieldVisibility = JsonAutoDetect.Visibility.NONE)
  static class Invisible {
    @JsonProperty public String name = "n";
    public String secret;
  }

  @Test
  void visibility() {
    Invisible value = new Invisible();
    value.secret = SECRET;
    version.app().assertHides(value);
    version.app().assertIgnores(Invisible.class, "secret");
  }

  static class Premium extends Account {
    public String level = "gold";
    @JsonIgnore public String pin = SECRET;
  }

  record Declared(Account account) {}

  @Test
  void runtimeSubclassKeepsItsOwnRules() {
    byte[] bytes = version.app().bin().write(new Declared(new Premium()));
    assertThat(App.text(bytes)).contains("gold").doesNotContain(SECRET);
  }

  record Restricted(
      @JsonIgnoreProperties("secret") Account one,
      @JsonIncludeProperties("name") List<Account> many,
      @JsonIgnoreProperties("secret") Optional<Account> maybe,
      @JsonIgnoreProperties("secret") Map<String, String> entries,
      @JsonIgnoreProperties("secret") Object any,
      Account free) {}

  @Test
  void propertyRestrictsWhatItHolds() {
    Account full = Account.full();
    Restricted value =
        new Restricted(
            full,
            List.of(full),
            Optional.of(full),
            Map.of("secret", SECRET, "a", "b"),
            null,
            new Account());
    App app = version.app();
    app.assertHides(value);
    app.assertHides(
        new Restricted(
            null, null, Optional.empty(), null, List.of(full, Map.of("secret", SECRET)), null));
    app.assertAgrees(value);
    assertThat(
            App.text(
                Bin.marshalDescribed(
                    app.bin().read(Bin.marshalDescribed(value), Restricted.class))))
        .doesNotContain(SECRET);
    Premium premium = new Premium();
    premium.secret = SECRET;
    assertThat(
            App.text(
                app.bin().write(new Restricted(premium, List.of(premium), null, null, null, null))))
        .contains("gold")
        .doesNotContain(SECRET);
    assertThat(App.text(app.bin().write(new Restricted(full, null, null, null, null, full))))
        .containsOnlyOnce(SECRET);
  }

  interface Named {
    String getName();
  }

  static class Person implements Named {
    public String secret = SECRET;

    @Override
    public String getName() {
      return "Ann";
    }
  }

  record Narrowed(
      @JsonSerialize(as = Named.class)
          @com.fasterxml.jackson.databind.annotation.JsonSerialize(as = Named.class)
          Person one,
      @JsonSerialize(contentAs = Named.class)
          @com.fasterxml.jackson.databind.annotation.JsonSerialize(contentAs = Named.class)
          List<Person> many,
      @JsonSerialize(typing = JsonSerialize.Typing.STATIC)
          @com.fasterxml.jackson.databind.annotation.JsonSerialize(
              typing = com.fasterxml.jackson.databind.annotation.JsonSerialize.Typing.STATIC)
          Named typed,
      @JsonSerialize(typing = JsonSerialize.Typing.STATIC)
          @com.fasterxml.jackson.databind.annotation.JsonSerialize(
              typing = com.fasterxml.jackson.databind.annotation.JsonSerialize.Typing.STATIC)
          Map<String, Named> typedValues) {}

  @JsonSerialize(as = Named.class)
  @com.fasterxml.jackson.databind.annotation.JsonSerialize(as = Named.class)
  static class NarrowedClass extends Person {}

  @Test
  void staticTypingHidesTheSubclass() {
    Narrowed value =
        new Narrowed(new Person(), List.of(new Person()), new Person(), Map.of("a", new Person()));
    version.app().assertHides(value);
    version.app().assertHides(new NarrowedClass());
    assertThat(App.text(version.app().bin().write(value)).split("Ann", -1)).hasSize(5);
  }

  static class Parent {
    public String secret = SECRET;
    @JsonManagedReference public List<Child> children = new ArrayList<>();
  }

  static class Child {
    public String name = "c";
    @JsonBackReference public Parent parent;
  }

  @Test
  void backReferenceIsHiddenAndRestored() {
    Parent parent = new Parent();
    Child child = new Child();
    child.parent = parent;
    parent.children.add(child);
    version.app().assertHides(child);
    for (Mapper bin : version.app().bins()) {
      Parent read = bin.read(bin.write(parent), Parent.class);
      assertThat(read.children.get(0).parent).isSameAs(read);
    }
  }

  record Token(String id, String secret) {
    @JsonValue
    @Override
    public String toString() {
      return id;
    }
  }

  record Plain(String id, String secret) {
    @Override
    public String toString() {
      return id;
    }
  }

  record Keyed(Map<Token, String> byValue, Map<Plain, String> byText, Map<Object, String> byAny) {}

  @Test
  void jsonValueAndKeysShowOnlyTheirText() {
    version.app().assertHides(new Token("t", SECRET));
    version
        .app()
        .assertHides(
            new Keyed(
                Map.of(new Token("t", SECRET), "a"),
                Map.of(new Plain("p", SECRET), "b"),
                Map.of(new Plain("p", SECRET), "c")));
  }

  @SuppressWarnings({"EqualsHashCode", "EqualsBrokenForNull"})
  static class IsSecret {
    @Override
    public boolean equals(Object other) {
      return SECRET.equals(other);
    }
  }

  record Filtered(
      @JsonInclude(value = JsonInclude.Include.CUSTOM, valueFilter = IsSecret.class) String note) {}

  record FilteredEntries(
      @JsonInclude(content = JsonInclude.Include.CUSTOM, contentFilter = IsSecret.class)
          Map<String, String> notes) {}

  @JsonInclude(JsonInclude.Include.NON_DEFAULT)
  static class SecretDefault {
    public String key = SECRET;
  }

  @Test
  void inclusionFilters() {
    App app = version.app();
    app.assertHides(new Filtered(SECRET));
    assertThat(app.assertAgrees(new Filtered("open")).note()).isEqualTo("open");
    app.assertDeclinesToWrite(new FilteredEntries(Map.of("a", SECRET)), "notes", "filter");
    assertThat(App.text(app.bin().write(new SecretDefault()))).doesNotContain(SECRET);
    assertThatThrownBy(() -> app.builder().form(Form.PLAIN).build().write(new SecretDefault()))
        .isInstanceOf(BinException.Unmappable.class)
        .hasMessageContaining("key");
  }

  @JsonIgnoreProperties("secret")
  static class Loose {
    private final Map<String, Object> others = new LinkedHashMap<>();

    @JsonView(Open.class)
    public String name;

    @JsonAnyGetter
    Map<String, Object> others() {
      return others;
    }

    @JsonAnySetter
    void put(String key, Object value) {
      others.put(key, value);
    }
  }

  @Test
  void anyGetterAndSetter() {
    Loose value = new Loose();
    value.put("colour", "red");
    App app = version.app();
    assertThat(app.assertAgrees(value).others).containsEntry("colour", "red");
    app.assertIgnores(Loose.class, "secret");
    value.put("nested", new Ignored("n", SECRET));
    app.assertHides(value);
    value.put("text", SECRET);
    app.under(Open.class).assertHides(value);
  }
}
