package io.binformat.cli;

import static io.binformat.cli.Cli.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.binformat.BinException;
import io.binformat.BinMapper;
import io.binformat.BinSchema;
import io.binformat.Form;
import io.binformat.internal.mapper.MapperBuilder;
import io.binformat.jackson.internal.jackson3.Jackson3Rules;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.annotation.JsonDeserialize;
import tools.jackson.databind.annotation.JsonSerialize;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.module.SimpleModule;

/** The compact form carries whatever an application's serializer writes, so its schema says any. */
class OwnSerializerSchemaTest {
  static final class AsList extends ValueSerializer<Object> {
    @Override
    public void serialize(Object value, JsonGenerator json, SerializationContext context) {
      json.writeStartArray().writeString(value.toString()).writeEndArray();
    }
  }

  static final class FromTree extends ValueDeserializer<Object> {
    @Override
    public Object deserialize(JsonParser json, DeserializationContext context) {
      return context.readTree(json);
    }
  }

  @JsonSerialize(using = AsList.class)
  @JsonDeserialize(using = FromTree.class)
  record Money(Long cents) {}

  record Line(String sku) {}

  record Order(
      String id,
      Money total,
      List<Money> payments,
      @JsonSerialize(using = AsList.class) @JsonDeserialize(using = FromTree.class) Line first,
      @JsonSerialize(contentUsing = AsList.class) List<Line> others) {}

  record Cart(Line line) {}

  static final class Flat {
    @JsonUnwrapped public Line line;
  }

  private static BinMapper following(JsonMapper json, Form form) {
    return new MapperBuilder()
        .form(form)
        .introspector(Jackson3Rules.of(json).introspector(null))
        .build();
  }

  private static BinMapper withLinesAsLists() {
    SimpleModule module = new SimpleModule().addSerializer(Line.class, new AsList());
    return following(JsonMapper.builder().addModule(module).build(), Form.COMPACT);
  }

  @Test
  void givesAnyTypeToWhatTheApplicationsCodeHandles() {
    String schema = BinSchema.of(following(new JsonMapper(), Form.COMPACT), Order.class).toString();

    assertThat(schema.replaceAll(" = \\d+", ""))
        .contains(
            "  id: string\n",
            "  total: any\n",
            "  payments: []any\n",
            "  first: any\n",
            "  others: any reads []Line\n");
    assertThat(run("", "schema", "--form=compact", Order.class.getName()).text())
        .isEqualTo(schema.strip());
  }

  @Test
  void doesSoForAModulesSerializer() {
    assertThat(BinSchema.of(withLinesAsLists(), Cart.class).toString().replaceAll(" = \\d+", ""))
        .contains("root Cart\n", "  line: any reads Line\n");
  }

  @Test
  void passesAFileThatKnewOnlyTheOtherDirection(@TempDir Path folder) {
    String plain = run("", "schema", "--form=compact", Cart.class.getName()).text();
    String onlyRead = Cli.save(folder, plain.replace("root Cart", "root Cart in"));
    String schema = BinSchema.of(withLinesAsLists(), Cart.class).toString();

    assertThat(run(schema, "check", onlyRead, "-").status).isZero();
    assertThat(run(schema, "check", Cli.save(folder, plain), "-").status).isEqualTo(1);
  }

  @Test
  void stillRefusesWhatItCannotDescribe() {
    assertThatThrownBy(() -> BinSchema.of(following(new JsonMapper(), Form.DESCRIBED), Order.class))
        .isInstanceOf(BinException.Unmappable.class);
    assertThatThrownBy(() -> BinSchema.of(following(new JsonMapper(), Form.COMPACT), Flat.class))
        .isInstanceOf(BinException.Unmappable.class);
  }
}
