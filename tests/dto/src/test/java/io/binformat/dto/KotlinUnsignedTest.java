package io.binformat.dto;

import static org.assertj.core.api.Assertions.assertThat;

import io.binformat.Bin;
import io.binformat.BinMapper;
import io.binformat.Form;
import io.binformat.gob.GobMapper;
import io.binformat.gob.internal.mapper.GobMapperBuilder;
import io.binformat.internal.mapper.MapperBuilder;
import io.binformat.internal.model.Introspector;
import io.binformat.jackson.internal.jackson2.Jackson2Rules;
import io.binformat.jackson.internal.jackson3.Jackson3Rules;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.module.kotlin.KotlinModule;

/** Kotlin's unsigned numbers, which Jackson reads boxed and a constructor takes unboxed. */
class KotlinUnsignedTest {
  static Stream<Introspector> rules() {
    var two =
        com.fasterxml.jackson.databind.json.JsonMapper.builder()
            .addModule(new com.fasterxml.jackson.module.kotlin.KotlinModule.Builder().build());
    var three = JsonMapper.builder().addModule(new KotlinModule.Builder().build());
    return Stream.of(Jackson2Rules.of(two.build()), Jackson3Rules.of(three.build()))
        .map(rules -> rules.introspector(null));
  }

  @ParameterizedTest
  @MethodSource("rules")
  void comeBackInEachFormAndInGob(Introspector rules) {
    GobMapper gob = new GobMapperBuilder().introspector(rules).build();
    for (Unsigned value : List.of(Unsigned.large(), Unsigned.small())) {
      for (Form form : List.of(Form.DESCRIBED, Form.PLAIN)) {
        BinMapper bin = new MapperBuilder().introspector(rules).form(form).build();
        assertThat(bin.read(bin.write(value), Unsigned.class)).isEqualTo(value);
      }
      assertThat(gob.read(gob.write(value), Unsigned.class)).isEqualTo(value);
    }
  }

  @ParameterizedTest
  @MethodSource("rules")
  void keepTheirDefaults(Introspector rules) {
    byte[] bytes = Bin.marshalDescribed(Map.of("count", 1, "total", 2, "all", List.of()));
    assertThat(new MapperBuilder().introspector(rules).build().read(bytes, Unsigned.class))
        .isEqualTo(Unsigned.small());
  }
}
