package io.binformat.dto;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.JsonBackReference;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonIgnoreType;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonIncludeProperties;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.annotation.JsonDeserialize;
import tools.jackson.databind.annotation.JsonSerialize;

/** One class for each way of hiding a property. Each shows its name, and holds the secret. */
final class Secrets {
  static final String SECRET = "hunter2";
  static final String NAME = "visible";

  static final List<Base> VALUES =
      Stream.of(
              new NoGetter(),
              new Computed(),
              new Ignored(),
              new IgnoredByName(),
              new NotIncluded(),
              new IgnoredType(),
              new Transient(),
              new MixedIn(),
              new BackReference(),
              new IgnoredByHolder(),
              new Masked(),
              new Filtered(),
              new Invisible())
          .map(Base::holding)
          .toList();

  private Secrets() {}

  static class Base {
    @JsonProperty public String name = NAME;

    void hold() {}

    final Base holding() {
      hold();
      return this;
    }
  }

  @SuppressWarnings("UnusedVariable") // It is there to be looked for.
  static class NoGetter extends Base {
    private String secret;

    @Override
    void hold() {
      secret = SECRET;
    }
  }

  static class Computed extends Base {
    private String secret = "";

    public int getLength() {
      return secret.length();
    }

    @Override
    void hold() {
      secret = SECRET;
    }
  }

  static class Ignored extends Base {
    @JsonIgnore public String secret;

    @Override
    void hold() {
      secret = SECRET;
    }
  }

  static class Open extends Base {
    public String secret;

    @Override
    void hold() {
      secret = SECRET;
    }
  }

  @JsonIgnoreProperties("secret")
  static class IgnoredByName extends Open {}

  @JsonIncludeProperties("name")
  static class NotIncluded extends Open {}

  @JsonAutoDetect(fieldVisibility = JsonAutoDetect.Visibility.NONE)
  static class Invisible extends Open {}

  static class MixedIn extends Open {}

  abstract static class MixIn {
    @JsonIgnore String secret;
  }

  @JsonIgnoreType
  record Key(String value) {}

  static class IgnoredType extends Base {
    public Key key;

    @Override
    void hold() {
      key = new Key(SECRET);
    }
  }

  static class Transient extends Base {
    public transient String secret;

    @Override
    void hold() {
      secret = SECRET;
    }
  }

  static class BackReference extends Base {
    @JsonBackReference
    @JsonProperty(access = JsonProperty.Access.READ_ONLY)
    public Open parent;

    @Override
    void hold() {
      parent = (Open) new Open().holding();
    }
  }

  static class IgnoredByHolder extends Base {
    @JsonIgnoreProperties("secret")
    public List<Open> all = new ArrayList<>();

    @Override
    void hold() {
      all.add((Open) new Open().holding());
    }
  }

  static class Masked extends Base {
    @JsonSerialize(using = Mask3.class)
    @JsonDeserialize(using = Drop3.class)
    @com.fasterxml.jackson.databind.annotation.JsonSerialize(using = Mask2.class)
    @com.fasterxml.jackson.databind.annotation.JsonDeserialize(using = Drop2.class)
    public String secret;

    @Override
    void hold() {
      secret = SECRET;
    }
  }

  static class Filtered extends Base {
    @JsonInclude(value = JsonInclude.Include.CUSTOM, valueFilter = IsSecret.class)
    @JsonProperty(access = JsonProperty.Access.READ_ONLY)
    public String secret;

    @Override
    void hold() {
      secret = SECRET;
    }
  }

  @SuppressWarnings("EqualsHashCode")
  static class IsSecret {
    @Override
    public boolean equals(Object other) {
      return SECRET.equals(other);
    }
  }

  static class Mask3 extends ValueSerializer<String> {
    @Override
    public void serialize(String value, JsonGenerator out, SerializationContext context) {
      out.writeString("***");
    }
  }

  static class Drop3 extends ValueDeserializer<String> {
    @Override
    public String deserialize(JsonParser in, DeserializationContext context) {
      return "";
    }
  }

  static class Mask2 extends com.fasterxml.jackson.databind.JsonSerializer<String> {
    @Override
    public void serialize(
        String value,
        com.fasterxml.jackson.core.JsonGenerator out,
        com.fasterxml.jackson.databind.SerializerProvider context)
        throws IOException {
      out.writeString("***");
    }
  }

  static class Drop2 extends com.fasterxml.jackson.databind.JsonDeserializer<String> {
    @Override
    public String deserialize(
        com.fasterxml.jackson.core.JsonParser in,
        com.fasterxml.jackson.databind.DeserializationContext context) {
      return "";
    }
  }
}
