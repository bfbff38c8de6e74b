package io.binformat.spring.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.aot.hint.predicate.RuntimeHintsPredicates.proxies;
import static org.springframework.aot.hint.predicate.RuntimeHintsPredicates.reflection;

import io.binformat.BinBytes;
import io.binformat.BinTag;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.aot.generate.DefaultGenerationContext;
import org.springframework.aot.generate.InMemoryGeneratedFiles;
import org.springframework.aot.generate.NameGenerator;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.context.aot.ApplicationContextAotGenerator;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.http.converter.json.JacksonJsonHttpMessageConverter;
import org.springframework.javapoet.ClassName;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.client.RestClient;
import org.springframework.web.reactive.function.client.WebClient;
import reactor.core.publisher.Mono;

/** The hints that Spring's own ahead-of-time processing ends up with. */
class RuntimeHintsTest {
  private static RuntimeHints hints;

  sealed interface Shape {}

  record Circle(Radius radius) implements Shape {}

  static final class Radius {
    @BinBytes
    byte[] pack() {
      return new byte[0];
    }

    @BinBytes
    static Radius unpack(byte[] bytes) {
      return new Radius();
    }
  }

  static class Base {
    @BinTag(1)
    Map<String, Detail[]> details;
  }

  static final class Drawing extends Base {}

  record Detail(int size) {}

  record NoBody(int size) {}

  @RestController
  static class Drawings {
    @PostMapping
    Mono<List<Shape>> draw(@RequestBody Drawing drawing, NoBody other) {
      return Mono.empty();
    }
  }

  static class OwnConverter extends JacksonJsonHttpMessageConverter {
    void own() {}
  }

  @BeforeAll
  static void processAheadOfTime() {
    GenericApplicationContext context = new GenericApplicationContext();
    context.registerBeanDefinition("drawings", new RootBeanDefinition(Drawings.class));
    context.registerBeanDefinition("json", new RootBeanDefinition(OwnConverter.class));
    DefaultGenerationContext generation =
        new DefaultGenerationContext(
            new NameGenerator(ClassName.get(Drawings.class)), new InMemoryGeneratedFiles());
    new ApplicationContextAotGenerator().processAheadOfTime(context, generation);
    hints = generation.getRuntimeHints();
  }

  @Test
  void opensVariantsTaggedFieldsAndMarshallingMethods() {
    assertThat(hints)
        .matches(reflection().onConstructorInvocation(Circle.class.getDeclaredConstructors()[0]))
        .matches(reflection().onMethodInvocation(Radius.class, "unpack"))
        .matches(reflection().onFieldAccess(Base.class, "details"))
        .matches(reflection().onMethodInvocation(Detail.class, "size"))
        .matches(reflection().onType(NoBody.class).negate());
  }

  @Test
  void opensWhatTheStarterItselfReaches() {
    assertThat(hints)
        .matches(reflection().onMethodInvocation(OwnConverter.class, "own"))
        .matches(reflection().onType(ConcurrentHashMap.class))
        .matches(proxies().forInterfaces(RestClient.ResponseSpec.class))
        .matches(proxies().forInterfaces(WebClient.Builder.class));
  }
}
