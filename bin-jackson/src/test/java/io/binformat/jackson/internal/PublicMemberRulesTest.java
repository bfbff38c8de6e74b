package io.binformat.jackson.internal;

import static io.binformat.jackson.internal.App.SECRET;
import static org.assertj.core.api.Assertions.assertThat;

import io.binformat.Bin;
import io.binformat.BinStruct;
import io.binformat.BinTag;
import io.binformat.internal.mapper.Mapper;
import io.binformat.internal.mapper.MapperBuilder;
import io.binformat.jackson.internal.lane.PublicMemberRules;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

@SuppressWarnings({
  "ArrayRecordComponent",
  "UnusedVariable",
  "UnusedMethod"
}) // Fixtures, read by reflection.
class PublicMemberRulesTest {
  private final Mapper bin =
      new MapperBuilder().introspector(PublicMemberRules.INSTANCE.introspector(null)).build();

  static class Account {
    public String name = "n";
    private String secret;
    private String role = "user";
    private String password;

    @BinTag(9)
    private int tagged = 1;

    public String getRole() {
      return role;
    }

    public void setPassword(String password) {
      this.password = password;
    }

    public boolean isEmpty() {
      return secret == null && password == null;
    }
  }

  @Test
  void showsOnlyPublicMembersAndTags() {
    Account account = new Account();
    account.secret = SECRET;
    account.password = SECRET;
    byte[] bytes = bin.write(account);
    BinStruct seen = Bin.unmarshalAs(bytes, BinStruct.class);
    assertThat(App.text(bytes)).doesNotContain(SECRET);
    assertThat(List.of(seen.get("name"), seen.get("role"), seen.get("empty"), seen.get(9)))
        .containsExactly("n", "user", false, 1);
  }

  @Test
  void acceptsOnlyPublicMembersAndTags() {
    Account account = new Account();
    account.secret = SECRET;
    account.role = "admin";
    account.password = "p";
    account.tagged = 2;
    Account read = bin.read(Bin.marshalDescribed(account), Account.class);
    assertThat(Arrays.asList(read.secret, read.role, read.password, read.tagged))
        .containsExactly(null, "user", "p", 2);
  }

  static class Immutable {
    private final String name;

    public Immutable(String name) {
      this.name = name;
    }

    public String getName() {
      return name;
    }
  }

  record Masked(String card, Immutable inner) {
    @Override
    public String card() {
      return "***";
    }
  }

  @Test
  void recordsGoByTheirAccessors() {
    byte[] bytes = bin.write(new Masked(SECRET, new Immutable("n")));
    assertThat(App.text(bytes)).doesNotContain(SECRET);
    assertThat(bin.read(bytes, Masked.class).inner().getName()).isEqualTo("n");
  }

  static class Internal {
    private String role = "user";

    Internal() {}

    private Internal(String role) {
      this.role = role;
    }

    public String getRole() {
      return role;
    }

    static Internal admin() {
      return new Internal("admin");
    }
  }

  @Test
  void privateConstructorSetsNothing() {
    assertThat(bin.read(bin.write(Internal.admin()), Internal.class).getRole()).isEqualTo("user");
  }

  sealed interface Command permits Wipe {}

  record Wipe(String what) implements Command {}

  @Test
  void sealedTypesAreHierarchies() {
    assertThat(bin.read(bin.write(new Wipe("a"), Command.class), Command.class))
        .isEqualTo(new Wipe("a"));
  }
}
