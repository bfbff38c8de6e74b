package io.binformat.jackson.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonAnySetter;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.binformat.Bin;
import io.binformat.BinException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** The property that holds a variant's type id. */
@ParameterizedClass
@EnumSource(Version.class)
class TypeIdsTest {
  @Parameter Version version;

  @JsonTypeInfo(
      use = JsonTypeInfo.Id.NAME,
      include = JsonTypeInfo.As.WRAPPER_OBJECT,
      property = "type",
      visible = true)
  @JsonSubTypes(@JsonSubTypes.Type(value = Login.class, name = "login"))
  abstract static class Event {
    String seenType;

    public void setType(String type) {
      seenType = type;
    }
  }

  static class Login extends Event {
    public String user = "ada";
  }

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, include = JsonTypeInfo.As.WRAPPER_ARRAY, visible = true)
  @JsonSubTypes(@JsonSubTypes.Type(value = Ping.class, name = "ping"))
  interface Signal {}

  record Ping(
      @JsonProperty(value = "@type", access = JsonProperty.Access.WRITE_ONLY) String type,
      int count)
      implements Signal {}

  record Log(Event event, Signal signal) {}

  @Test
  void aVisibleIdInAWrapperIsSet() {
    Log log = version.app().assertDelivers(new Log(new Login(), new Ping(null, 1)));
    assertThat(log.event().seenType).isEqualTo("login");
    assertThat(log.signal()).isEqualTo(new Ping("ping", 1));
  }

  @JsonTypeInfo(
      use = JsonTypeInfo.Id.NAME,
      include = JsonTypeInfo.As.EXISTING_PROPERTY,
      property = "type",
      visible = true,
      defaultImpl = Plain.class)
  @JsonSubTypes({
    @JsonSubTypes.Type(value = Plain.class, name = "plain"),
    @JsonSubTypes.Type(
        value = Urgent.class,
        names = {"URGENT", "NOW"})
  })
  interface Note {}

  enum Kind {
    URGENT,
    NOW,
    OTHER
  }

  record Plain(String type, String text) implements Note {}

  record Urgent(Kind type, String text) implements Note {}

  record Desk(Note note) {}

  @Test
  void anExistingIdOfItsOwnClassTravels() {
    App app = version.app();
    for (Note note :
        List.of(
            new Plain("plain", "a"),
            new Plain("unknown", "a"),
            new Urgent(Kind.URGENT, "a"),
            new Urgent(Kind.NOW, "a"))) {
      assertThat(app.assertDelivers(new Desk(note)).note()).isEqualTo(note);
    }
    Desk withoutId = new Desk(new Plain(null, "a"));
    assertThat(app.assertDelivers(app.wires().subList(0, 4), withoutId, Desk.class))
        .isEqualTo(withoutId);
  }

  @Test
  void anExistingIdOfAnotherClassIsDeclined() {
    App app = version.app();
    app.assertDeclines(new Desk(new Urgent(null, "a")), Desk.class, "takes it for", "$Plain");
    app.assertDeclines(new Desk(new Urgent(Kind.OTHER, "a")), Desk.class, "takes it for", "$Plain");
    app.assertDeclines(new Desk(new Plain("NOW", "a")), Desk.class, "takes it for", "$Urgent");
  }

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type", visible = true)
  record Open(@JsonAnySetter Map<String, Object> rest) {}

  @Test
  void aVisibleIdThatOnlyAnAnySetterTakesIsDeclined() {
    version.app().assertDeclinesToRead(Open.class, "Open.type", "any-setter");
  }

  record Unchecked(Plain plain) {}

  @Test
  void aMessageCannotGiveOneVariantTheIdOfAnother() {
    byte[] bytes = Bin.marshalDescribed(new Unchecked(new Plain("URGENT", "a")));
    assertThatThrownBy(() -> version.app().bin().read(bytes, Note.class))
        .isInstanceOf(BinException.Unmappable.class)
        .hasMessageContainingAll("takes it for", "$Urgent");
  }
}
