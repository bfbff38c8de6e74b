package io.binformat.kafka.internal;

import io.binformat.BinMapper;
import io.binformat.Form;
import io.binformat.internal.io.Failure;
import io.binformat.internal.mapper.Mapper;
import io.binformat.internal.model.Direction;
import io.binformat.internal.model.FieldIntrospector;
import io.binformat.internal.model.Introspector;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.JdkTypes;
import io.binformat.internal.model.TypeModel;
import io.binformat.jackson.internal.lane.JsonText;
import io.binformat.jackson.internal.lane.PublicMemberRules;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Records without Jackson. JSON is read as the compact message that means the same. */
final class FieldRecords extends Records {
  private final Mapper mapper;
  private final Mapper forJson;

  FieldRecords(BinMapper settings) {
    // A copy, since the one that is given may be a proxy.
    Mapper given = (Mapper) settings.toBuilder().build();
    Introspector rules = given.settings().introspector();
    // The second are those of a Spring application that has no mapper bean.
    boolean ignoresJackson =
        rules instanceof FieldIntrospector || rules instanceof PublicMemberRules;
    this.mapper =
        given.toBuilder()
            .form(Form.COMPACT)
            .introspector(ignoresJackson ? new UnlessMadeForJackson(rules) : rules)
            .build();
    this.forJson =
        mapper.toBuilder()
            .introspector(new FloatsByDigits(mapper.settings().introspector()))
            .build();
  }

  @Override
  byte[] writeCompact(Object value, @Nullable Type type) {
    return type == null ? mapper.write(value) : mapper.write(value, type);
  }

  @Override
  @Nullable Object readCompact(byte[] bytes, Type type) {
    return mapper.read(bytes, type);
  }

  @Override
  @Nullable Object readJson(byte[] bytes, Type type) {
    return forJson.read(JsonText.toCompact(bytes, mapper.limits()), type);
  }

  /** Going by the fields of such a class would publish what it hides, and miss what it renames. */
  private record UnlessMadeForJackson(Introspector fields) implements Introspector {
    @Override
    public TypeModel describe(JavaType type, Direction direction) {
      refuseAnnotations(type.raw(), type.raw());
      return fields.describe(type, direction);
    }

    @Override
    public TypeModel review(TypeModel standard, Direction direction) {
      refuseAnnotations(standard.type().raw(), standard.type().raw());
      return fields.review(standard, direction);
    }

    private static void refuseAnnotations(Class<?> owner, @Nullable Class<?> level) {
      if (level == null || JdkTypes.isJdk(level)) {
        return;
      }
      List<AnnotatedElement> elements = new ArrayList<>(List.of(level));
      elements.addAll(List.of(level.getDeclaredFields()));
      elements.addAll(List.of(level.getDeclaredMethods()));
      elements.addAll(List.of(level.getDeclaredConstructors()));
      for (AnnotatedElement element : elements) {
        for (Annotation annotation : element.getDeclaredAnnotations()) {
          if (isJacksons(annotation)) {
            throw Failure.unmappable(
                "%s has @%s, which its fields alone do not follow; set %s, or use BinSerde.following(mapper)"
                    .formatted(
                        owner.getName(),
                        annotation.annotationType().getSimpleName(),
                        Setup.JSON_MAPPER));
          }
        }
      }
      refuseAnnotations(owner, level.getSuperclass());
      for (Class<?> implemented : level.getInterfaces()) {
        refuseAnnotations(owner, implemented);
      }
    }

    /** Jackson marks its own annotations, and users mark their bundles of them. */
    private static boolean isJacksons(Annotation annotation) {
      return Stream.of(annotation.annotationType().getAnnotations())
          .anyMatch(mark -> mark.annotationType().getName().startsWith("com.fasterxml.jackson."));
    }
  }
}
