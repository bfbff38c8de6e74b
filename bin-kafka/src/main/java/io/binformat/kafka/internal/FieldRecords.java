package io.binformat.kafka.internal;

import io.binformat.BinMapper;
import io.binformat.Form;
import io.binformat.internal.io.Failure;
import io.binformat.internal.model.Direction;
import io.binformat.internal.model.FieldIntrospector;
import io.binformat.internal.model.Introspector;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.JdkTypes;
import io.binformat.internal.model.TypeModel;
import io.binformat.internal.spi.BodyType;
import io.binformat.internal.spi.CoreFormat;
import io.binformat.jackson.internal.JacksonFormat;
import io.binformat.jackson.internal.JsonSource;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Records without Jackson. JSON is read as the compact message that means the same. */
final class FieldRecords extends Records {
  private final CoreFormat format;
  private final CoreFormat forJson;

  FieldRecords(BinMapper settings) {
    CoreFormat given = CoreFormat.of(settings).in(Form.COMPACT);
    Introspector rules = given.rules();
    // The second are those of a Spring application that has no mapper bean.
    boolean ignoresJackson =
        rules instanceof FieldIntrospector || JsonSource.isWithoutJackson(rules);
    this.format = given.following(ignoresJackson ? new UnlessMadeForJackson(rules) : rules);
    this.forJson = format.following(new FloatsByDigits(format.rules()));
  }

  @Override
  byte[] writeCompact(Object value, @Nullable Type type) {
    return format.write(value, type == null ? null : BodyType.of(type));
  }

  @Override
  @Nullable Object readCompact(byte[] bytes, Type type) {
    return format.read(bytes, BodyType.of(type));
  }

  @Override
  @Nullable Object readJson(byte[] bytes, Type type) {
    return forJson.read(JacksonFormat.fromText(bytes, format.limits()), BodyType.of(type));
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
