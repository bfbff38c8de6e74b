package io.binformat.benchmarks.dto;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.annotation.JsonAnySetter;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.math.BigDecimal;
import java.net.URI;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZonedDateTime;
import java.util.Date;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.annotation.JsonDeserialize;
import tools.jackson.databind.annotation.JsonSerialize;
import tools.jackson.databind.ser.std.ToStringSerializer;

/** One small class for each {@link Feature}. Each Jackson ignores the other's annotations. */
public final class Extras {
  private Extras() {}

  public record Money(BigDecimal amount, String currency) {
    static Money parse(String text) {
      return new Money(new BigDecimal(text.substring(4)), text.substring(0, 3));
    }

    String text() {
      return currency + " " + amount;
    }
  }

  public static final class Open {
    public @Nullable String name;
    private final Map<String, Object> others = new LinkedHashMap<>();

    static Open of(String name, String key, Object value) {
      Open open = new Open();
      open.name = name;
      open.put(key, value);
      return open;
    }

    @JsonAnyGetter
    public Map<String, Object> others() {
      return others;
    }

    @JsonAnySetter
    public void put(String key, Object value) {
      others.put(key, value);
    }
  }

  public record Formatted(@JsonFormat(pattern = "yyyy-MM-dd HH:mm:ss") LocalDateTime at) {}

  public record Zoned(ZonedDateTime at, Duration took, URI self) {}

  public record Dated(Date at) {}

  public record LongId(
      @JsonSerialize(using = ToStringSerializer.class)
          @com.fasterxml.jackson.databind.annotation.JsonSerialize(
              using = com.fasterxml.jackson.databind.ser.std.ToStringSerializer.class)
          Long id) {}

  public record Address(String city, @Nullable String zip) {}

  public static final class Unwrapped {
    public @Nullable String name;
    @JsonUnwrapped public @Nullable Address address;

    static Unwrapped of(String name, Address address) {
      Unwrapped unwrapped = new Unwrapped();
      unwrapped.name = name;
      unwrapped.address = address;
      return unwrapped;
    }
  }

  public static final class Ignoring {
    @JsonIgnoreProperties(value = "zip", allowSetters = true)
    public @Nullable Address address;

    static Ignoring of(Address address) {
      Ignoring ignoring = new Ignoring();
      ignoring.address = address;
      return ignoring;
    }
  }

  public static final class Tagged {
    @JsonDeserialize(as = LinkedHashSet.class)
    @com.fasterxml.jackson.databind.annotation.JsonDeserialize(as = LinkedHashSet.class)
    public @Nullable Set<String> tags;

    static Tagged of(String tag) {
      Tagged tagged = new Tagged();
      tagged.tags = Set.of(tag);
      return tagged;
    }
  }

  @JsonTypeInfo(
      use = JsonTypeInfo.Id.NAME,
      include = JsonTypeInfo.As.EXISTING_PROPERTY,
      property = "kind",
      visible = true)
  @JsonSubTypes(@JsonSubTypes.Type(value = Card.class, name = "card"))
  public interface Payment {}

  @JsonPropertyOrder({"digits", "kind"})
  public record Card(String digits, String kind) implements Payment {}
}
