package io.binformat.spring;

import static io.binformat.spring.Dtos.ACCOUNT;
import static io.binformat.spring.Dtos.SECRET;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.binformat.BinException;
import io.binformat.BinMapper;
import io.binformat.gob.GobMapper;
import io.binformat.spring.autoconfigure.BinAutoConfiguration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.ApplicationContext;
import tools.jackson.databind.json.JsonMapper;

/** The {@code BinMapper} bean, when the application calls it. */
class MapperBeanTest {
  private final ApplicationContextRunner twoMappers =
      new ApplicationContextRunner()
          .withConfiguration(AutoConfigurations.of(BinAutoConfiguration.class))
          .withBean("first", JsonMapper.class, JsonMapper::new)
          .withBean("second", JsonMapper.class, JsonMapper::new);

  @Test
  void refusesAClassWhileSeveralJsonMappersHaveNoPrimary() {
    twoMappers.run(
        context -> {
          BinMapper bin = context.getBean(BinMapper.class);
          GobMapper gob = context.getBean(GobMapper.class);

          assertThatThrownBy(() -> bin.write(List.of(ACCOUNT)))
              .isInstanceOf(BinException.Unmappable.class)
              .hasMessageContainingAll("Account", "first", "second", "@Primary");
          assertThatThrownBy(() -> gob.write(ACCOUNT)).hasMessageContaining("@Primary");
          assertThat(bin.read(bin.write(Map.of("a", 1L)), Object.class)).isEqualTo(Map.of("a", 1L));
        });
  }

  @Test
  void doesNotTurnToTheOtherJacksonForWantOfAPrimary() {
    twoMappers
        .withBean(ObjectMapper.class)
        .run(
            context -> assertThatThrownBy(() -> account(context)).hasMessageContaining("@Primary"));
  }

  @Test
  void followsThePrimaryMapperOrThePreferredJacksonsOnlyOne() {
    List.of(
            twoMappers.withBean(
                "third", JsonMapper.class, JsonMapper::new, bean -> bean.setPrimary(true)),
            twoMappers
                .withBean(ObjectMapper.class)
                .withPropertyValues("spring.http.converters.preferred-json-mapper=jackson2"))
        .forEach(
            application ->
                application.run(context -> assertThat(account(context)).containsOnlyOnce(SECRET)));
  }

  /** Its role and its hidden password are the same secret. */
  private static String account(ApplicationContext context) {
    return new String(context.getBean(BinMapper.class).write(ACCOUNT), ISO_8859_1);
  }
}
