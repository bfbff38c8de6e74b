package io.binformat.jackson.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonInclude.Include;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.datatype.jdk8.Jdk8Module;
import java.io.IOException;
import java.time.LocalDate;
import java.util.Optional;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Some cases of {@link GeneratedLaneEdgesTest}, for the described form. */
@ParameterizedClass
@EnumSource
class GoFormsEdgesTest {
  private final Version version;

  GoFormsEdgesTest(Version version) {
    this.version = version;
  }

  public enum Color {
    RED;

    @JsonCreator
    static Color of(String name) {
      return name.equals("RED") ? RED : null;
    }
  }

  public record Paint(String color) {}

  public static class Skipping {
    @JsonSetter(nulls = Nulls.SKIP)
    public Color color = Color.RED;
  }

  public static class Failing {
    @JsonSetter(nulls = Nulls.FAIL)
    public Color color;
  }

  @Test
  void treatsAValueThatReadsAsNullAsANull() {
    App app = version.app();
    Paint plaid = new Paint("PLAID");
    assertThat(app.assertDelivers(app.described(), plaid, Skipping.class).color)
        .isEqualTo(Color.RED);
    for (Wire wire : app.described()) {
      assertThatThrownBy(() -> wire.send(plaid, Failing.class)).hasMessageContaining("null");
    }
  }

  public record Due(String day) {}

  public static class Formatted {
    @JsonFormat(pattern = "dd.MM.yyyy")
    @JsonSetter(nulls = Nulls.SKIP)
    public LocalDate day = LocalDate.EPOCH;
  }

  @Test
  void treatsAFormattedValueThatReadsAsNullAsANull() {
    App app = version.app();
    assertThat(app.assertDelivers(app.described(), new Due(""), Formatted.class).day)
        .isEqualTo(LocalDate.EPOCH);
  }

  public record Ids(long bare, Long boxed) {}

  private static final class Masked2 extends com.fasterxml.jackson.databind.JsonSerializer<Long> {
    @Override
    public void serialize(
        Long value,
        com.fasterxml.jackson.core.JsonGenerator out,
        com.fasterxml.jackson.databind.SerializerProvider context)
        throws IOException {
      out.writeNumber(0);
    }
  }

  private static final class Masked3 extends tools.jackson.databind.ValueSerializer<Long> {
    @Override
    public void serialize(
        Long value,
        tools.jackson.core.JsonGenerator out,
        tools.jackson.databind.SerializationContext context) {
      out.writeNumber(0);
    }
  }

  @Test
  void followsASerializerForAPrimitiveAlone() {
    App app =
        version.app(
            two ->
                two.addModule(
                    new com.fasterxml.jackson.databind.module.SimpleModule()
                        .addSerializer(long.class, new Masked2())),
            three ->
                three.addModule(
                    new tools.jackson.databind.module.SimpleModule()
                        .addSerializer(long.class, new Masked3())));
    assertThat(app.assertDelivers(app.described(), new Ids(1, 2L), Ids.class))
        .isEqualTo(new Ids(0, 2L));
  }

  public static class Preset {
    public String color = "preset";
    public Integer coats = 2;
  }

  @Test
  void asksTheMappersFilterAboutNulls() {
    JsonInclude.Value filter =
        JsonInclude.Value.construct(
            Include.CUSTOM, Include.ALWAYS, GeneratedLaneEdgesTest.Nothing.class, null);
    App app =
        version.app(
            two -> two.defaultPropertyInclusion(filter),
            three -> three.changeDefaultPropertyInclusion(old -> filter));
    assertThat(app.assertDelivers(app.described(), new Paint(null), Preset.class).color)
        .isEqualTo("preset");
  }

  @JsonInclude(Include.NON_NULL)
  public record Maybe(Optional<String> color, OptionalInt coats) {}

  @Test
  @SuppressWarnings("deprecation") // Applications still set it.
  void leavesOutAnAbsentValueThatCountsAsNull() {
    App app =
        Apps2.of(
            com.fasterxml.jackson.databind.json.JsonMapper.builder()
                .addModule(new Jdk8Module().configureAbsentsAsNulls(true))
                .build());
    Maybe absent = new Maybe(Optional.empty(), OptionalInt.empty());
    assertThat(app.assertDelivers(app.described(), absent, Preset.class))
        .extracting("color", "coats")
        .containsExactly("preset", 2);
    Maybe present = new Maybe(Optional.of(""), OptionalInt.of(0));
    assertThat(app.assertDelivers(app.described(), present, Preset.class))
        .extracting("color", "coats")
        .containsExactly("", 0);
  }
}
