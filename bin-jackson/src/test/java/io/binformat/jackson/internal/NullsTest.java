package io.binformat.jackson.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import io.binformat.Bin;
import io.binformat.BinException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** A null that JSON says aloud reaches the reader. */
@ParameterizedClass
@EnumSource(Version.class)
class NullsTest {
  @Parameter Version version;

  record Contact(String name, String phone) {}

  private static final Contact NO_PHONE = new Contact("Ada", null);

  static class Patch {
    final List<String> calls = new ArrayList<>();

    public void setName(String name) {
      calls.add("name=" + name);
    }

    public void setPhone(String phone) {
      calls.add("phone=" + phone);
    }

    public void setEmail(String email) {
      calls.add("email=" + email);
    }
  }

  @Test
  void callsTheSetter() {
    App app = version.app();
    assertThat(app.assertDelivers(app.described(), NO_PHONE, Patch.class).calls)
        .containsExactly("name=Ada", "phone=null");
  }

  @Test
  void isLeftOutWhereJsonLeavesItOut() {
    App app = version.including(JsonInclude.Include.NON_NULL);
    assertThat(app.assertDelivers(app.described(), NO_PHONE, Patch.class).calls)
        .containsExactly("name=Ada");
  }

  static class Stored {
    public String name;
    public String phone = "555";
  }

  @Test
  void clearsTheReadersDefault() {
    App app = version.app();
    assertThat(app.assertDelivers(app.wires().subList(0, 4), NO_PHONE, Stored.class).phone)
        .isNull();
  }

  @Test
  void bytesThatLeaveItOutStillRead() {
    byte[] leftOut = Bin.marshalDescribed(NO_PHONE);
    assertThat(version.app().bin().read(leftOut, Contact.class)).isEqualTo(NO_PHONE);
    assertThat(version.app().bin().read(leftOut, Stored.class).phone).isEqualTo("555");
  }

  record Required(String name, @JsonProperty(required = true) String phone) {}

  record Emptied(String name, @JsonSetter(nulls = Nulls.AS_EMPTY) String phone) {}

  static class Refusing {
    public String name;

    @JsonSetter(nulls = Nulls.FAIL)
    public String phone;
  }

  static class Optionals {
    public Optional<String> name;
    public Optional<String> phone;
    public Optional<String> email;
  }

  @Test
  void meetsTheReadersRules() {
    App app = version.app();
    assertThat(app.assertDelivers(app.described(), NO_PHONE, Required.class).phone()).isNull();
    assertThat(app.assertDelivers(app.described(), NO_PHONE, Emptied.class).phone()).isEmpty();
    Optionals read = app.assertDelivers(app.described(), NO_PHONE, Optionals.class);
    assertThat(read.phone).isEmpty();
    assertThat(read.email).isNull();
    for (Wire wire : app.described()) {
      assertThatThrownBy(() -> wire.send(NO_PHONE, Refusing.class))
          .isInstanceOf(BinException.Mismatch.class)
          .hasMessageContaining("$.phone");
    }
  }

  record Boxes(Integer count, Boolean skipped) {}

  static class Primitives {
    public int count = 5;

    @JsonSetter(nulls = Nulls.SKIP)
    public boolean skipped = true;
  }

  @Test
  void isZeroForAPrimitiveWhereJsonAllowsThat() {
    Boxes nulls = new Boxes(null, null);
    App lenient = version.with("FAIL_ON_NULL_FOR_PRIMITIVES", false);
    Primitives read = lenient.assertDelivers(lenient.described(), nulls, Primitives.class);
    assertThat(read.count).isZero();
    assertThat(read.skipped).isTrue();
    for (Wire wire : version.with("FAIL_ON_NULL_FOR_PRIMITIVES", true).described()) {
      assertThatThrownBy(() -> wire.send(nulls, Primitives.class))
          .isInstanceOf(BinException.Mismatch.class)
          .hasMessageContaining("$.count");
    }
  }

  static class Holders2 {
    public com.fasterxml.jackson.databind.JsonNode node;
    public AtomicReference<String> reference;
  }

  static class Holders3 {
    public tools.jackson.databind.JsonNode node;
    public AtomicReference<String> reference;
  }

  @Test
  void readsAsAnEmptyHolder() {
    App app = version.app();
    Object unset = version.either(new Holders2(), new Holders3());
    assertThat(app.assertDelivers(unset)).hasNoNullFieldsOrProperties();
  }

  @Test
  void anEmptyHolderIsNotLeftOutAsANullIs() {
    App app = version.including(JsonInclude.Include.NON_NULL);
    Class<?> type = version.either(Holders2.class, Holders3.class);
    Object empty = app.fromJson("{\"node\":null,\"reference\":null}", type);
    assertThat(app.assertDelivers(app.described(), empty, type)).hasNoNullFieldsOrProperties();
  }
}
