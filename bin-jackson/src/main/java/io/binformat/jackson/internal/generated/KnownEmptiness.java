package io.binformat.jackson.internal.generated;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.binformat.internal.model.ClassCache;
import io.binformat.internal.model.Direction;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.JdkTypes;
import io.binformat.internal.model.TypeModel;
import io.binformat.jackson.internal.shape.Shape;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Predicate;

/** Tells what {@code NON_EMPTY} leaves out, and asks Jackson only about the unusual classes. */
final class KnownEmptiness {
  private enum Test {
    NEVER,
    NO_TEXT,
    NO_ELEMENTS,
    NO_ENTRIES,
    ABSENT,
    ASK
  }

  private final KnownValues values;
  private final JsonInclude.Include entries;
  private final ClassCache<Test> tests = new ClassCache<>(this::testFor);

  /** Takes which entries maps and optionals show, by the mapper's default. */
  KnownEmptiness(KnownValues values, JsonInclude.Include entries) {
    this.values = values;
    this.entries = entries;
  }

  Predicate<Object> before(Predicate<Object> jackson) {
    return value ->
        switch (tests.get(value.getClass())) {
          case NEVER -> false;
          case NO_TEXT -> ((String) value).isEmpty();
          case NO_ELEMENTS -> ((Collection<?>) value).isEmpty();
          case NO_ENTRIES ->
              ((Map<?, ?>) value).isEmpty()
                  || (entries != JsonInclude.Include.ALWAYS && jackson.test(value));
          case ABSENT ->
              ((Optional<?>) value).isEmpty()
                  || (entries != JsonInclude.Include.ALWAYS
                      && entries != JsonInclude.Include.NON_NULL
                      && jackson.test(value));
          case ASK -> jackson.test(value);
        };
  }

  private Test testFor(Class<?> raw) {
    JavaType type = JavaType.of(raw);
    Shape shape = values.shape(type, Direction.WRITE);
    if (shape instanceof Shape.Shows shows && !shows.properties().isEmpty()) {
      return Test.NEVER;
    }
    if (!(shape instanceof Shape.Coded coded && coded.isStandard())) {
      return Test.ASK;
    }
    if (coded.isContainer() && JdkTypes.isJdk(raw)) {
      return Collection.class.isAssignableFrom(raw)
          ? Test.NO_ELEMENTS
          : Map.class.isAssignableFrom(raw)
              ? Test.NO_ENTRIES
              : raw == Optional.class ? Test.ABSENT : Test.ASK;
    }
    if (raw == UUID.class || raw == byte[].class) {
      return Test.ASK;
    }
    TypeModel direct =
        raw.isEnum()
            ? values.constants(type, Direction.WRITE)
            : values.direct(type, Direction.WRITE);
    return direct == null ? Test.ASK : raw == String.class ? Test.NO_TEXT : Test.NEVER;
  }
}
