package io.binformat.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.binformat.internal.io.Failure;
import io.binformat.internal.model.Access;
import io.binformat.internal.model.Direction;
import io.binformat.internal.model.Introspector;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.JdkTypes;
import io.binformat.internal.model.Property;
import io.binformat.internal.model.StructModel;
import io.binformat.internal.model.TypeModel;
import io.binformat.jackson.internal.JsonSource;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import tools.jackson.databind.cfg.MapperBuilder;
import tools.jackson.databind.json.JsonMapper;

/** The starter's rules, for an application that leaves its Jackson 3 mapper as it comes. */
final class DefaultJsonRules implements Introspector {
  private static final String JACKSON_2_ANNOTATIONS = "Lcom/fasterxml/jackson/databind/annotation/";

  private final Introspector rules;
  private final boolean knowsKotlin;

  /** Takes the Jackson modules that the loader has, as Spring Boot does. */
  DefaultJsonRules(ClassLoader loader) {
    JsonMapper mapper = JsonMapper.builder().addModules(MapperBuilder.findModules(loader)).build();
    this.rules = JsonSource.of(mapper, null).introspector();
    this.knowsKotlin = loader.getResource("tools/jackson/module/kotlin/KotlinModule.class") != null;
  }

  private DefaultJsonRules(Introspector rules, boolean knowsKotlin) {
    this.rules = rules;
    this.knowsKotlin = knowsKotlin;
  }

  @Override
  public Introspector forCompactSchema() {
    return new DefaultJsonRules(rules.forCompactSchema(), knowsKotlin);
  }

  @Override
  public TypeModel describe(JavaType type, Direction direction) {
    checkUnderstood(type.raw());
    TypeModel model = rules.describe(type, direction);
    return model instanceof StructModel struct && !isKotlin(classFile(type.raw()))
        ? requiringPrimitives(struct)
        : model;
  }

  /**
   * Spring Boot 4's Jackson refuses a body that lacks a primitive for a constructor. The later
   * Jackson in this jar takes it for zero. Kotlin has defaults of its own.
   */
  private static StructModel requiringPrimitives(StructModel model) {
    List<Property> properties =
        model.properties().stream()
            .map(
                it ->
                    it.access() instanceof Access.Argument && it.type().raw().isPrimitive()
                        ? it.asRequired()
                        : it)
            .toList();
    return new StructModel(
        model.type(), properties, model.creator(), model.extras(), model.knownNames());
  }

  private static boolean isKotlin(String classFile) {
    return classFile.contains("Lkotlin/Metadata;");
  }

  @Override
  public TypeModel review(TypeModel standard, Direction direction) {
    checkUnderstood(standard.type().raw());
    return rules.review(standard, direction);
  }

  /** Reflection skips annotations whose classes are missing, so the class file is searched. */
  private void checkUnderstood(Class<?> raw) {
    if (JdkTypes.isJdk(raw) || raw.isArray()) {
      return;
    }
    String classFile = classFile(raw);
    if (classFile.contains(JACKSON_2_ANNOTATIONS)) {
      throw Failure.unmappable(
          raw.getName()
              + " has annotations that only Jackson 2 follows, so its names here could be wrong; use BinSchema in a test, with the application's mapper");
    }
    if (isKotlin(classFile) && !knowsKotlin) {
      throw Failure.unmappable(
          raw.getName()
              + " is a Kotlin class, whose JSON names depend on jackson-module-kotlin; add that and its dependencies to the --class-path");
    }
    if (raw.getSuperclass() != null) {
      checkUnderstood(raw.getSuperclass());
    }
    for (Class<?> implemented : raw.getInterfaces()) {
      checkUnderstood(implemented);
    }
  }

  private static String classFile(Class<?> raw) {
    try (InputStream in =
        raw.getResourceAsStream("/" + raw.getName().replace('.', '/') + ".class")) {
      return in == null ? "" : new String(in.readAllBytes(), ISO_8859_1);
    } catch (IOException e) {
      throw Failure.stream(e);
    }
  }
}
