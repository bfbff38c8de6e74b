package io.binformat.jackson.internal.generated;

import static java.util.Map.entry;

import com.fasterxml.jackson.annotation.JacksonAnnotation;
import com.fasterxml.jackson.annotation.JacksonAnnotationsInside;
import io.binformat.BinTag;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.JdkTypes;
import io.binformat.internal.model.Members;
import io.binformat.jackson.internal.shape.Internals;
import io.binformat.jackson.internal.shape.Shape;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Jackson's annotations, and their attributes, that a class in the generated lane may have. The
 * whole class is looked at, with its supertypes and mix-ins, whether or not a member is in use.
 */
final class KnownAnnotations {
  /** By simple name, which both Jacksons share: the attributes that may differ from the default. */
  private static final Map<String, String> ON_ANYTHING =
      Map.ofEntries(
          entry("JsonAlias", "value"),
          entry("JsonAutoDetect", "\\w+Visibility"),
          entry("JsonClassDescription", "value"),
          entry("JsonCreator", "mode"),
          entry("JsonEnumDefaultValue", ""),
          entry("JsonGetter", "value"),
          entry("JsonIgnore", "value"),
          entry("JsonIgnoreType", "value"),
          entry("JsonInclude", "value|content"),
          entry("JsonNaming", "value"),
          entry("JsonPOJOBuilder", "buildMethodName|withPrefix"),
          entry("JsonProperty", "value|required|isRequired|index|defaultValue|access"),
          entry("JsonPropertyDescription", "value"),
          entry("JsonRootName", "value|namespace"),
          entry("JsonSetter", "value|nulls|contentNulls"),
          entry("JsonTypeName", "value"),
          entry("JsonValue", "value"),
          entry("JsonView", "value"));

  private static final Map<String, String> ON_CLASSES =
      Map.of(
          "JsonDeserialize", "builder",
          "JsonIgnoreProperties", "value|ignoreUnknown|allowGetters|allowSetters",
          "JsonIncludeProperties", "value",
          "JsonPropertyOrder", "value|alphabetic",
          "JsonSubTypes", "value|failOnRepeatedNames",
          "JsonTypeInfo", "use|include|property|defaultImpl|visible|requireTypeIdForSubtypes");

  /** These make Jackson write or read the one property, if that holds only single values. */
  private static final Map<String, String> ON_MEMBERS =
      Map.of(
          "JsonFormat", "pattern|shape|locale|timezone|lenient|with|without",
          "JsonSerialize", "using|contentUsing",
          "JsonDeserialize", "using|contentUsing");

  private final Internals mapper;

  KnownAnnotations(Internals mapper) {
    this.mapper = mapper;
  }

  /** Fails unless all that the class has is on the lists. */
  void check(Class<?> raw) {
    if (mapper.hasOverride(raw)) {
      throw NotKnown.because(JavaType.of(raw), "has a config override");
    }
    checkWithSupertypes(raw, raw, false);
  }

  private void checkWithSupertypes(Class<?> subject, @Nullable Class<?> raw, boolean isMixIn) {
    if (raw == null || (isMixIn && raw == Object.class)) {
      return;
    }
    if (!JdkTypes.isJdk(raw)) {
      checkDeclared(subject, raw, isMixIn);
    }
    if (!isMixIn) {
      checkWithSupertypes(subject, mapper.mixInFor(raw), true);
    }
    checkWithSupertypes(subject, raw.getSuperclass(), isMixIn);
    for (Class<?> implemented : raw.getInterfaces()) {
      checkWithSupertypes(subject, implemented, isMixIn);
    }
  }

  private static void checkDeclared(Class<?> subject, Class<?> raw, boolean isMixIn) {
    check(subject, raw, ON_CLASSES, isMixIn);
    List<AnnotatedElement> members = new ArrayList<>(List.of(raw.getDeclaredFields()));
    for (Executable[] group : List.of(raw.getDeclaredMethods(), raw.getDeclaredConstructors())) {
      for (Executable executable : group) {
        members.add(executable);
        members.addAll(List.of(executable.getParameters()));
      }
    }
    members.forEach(member -> check(subject, member, ON_MEMBERS, isMixIn));
  }

  private static void check(
      Class<?> subject, AnnotatedElement element, Map<String, String> here, boolean isMixIn) {
    for (Annotation annotation : element.getDeclaredAnnotations()) {
      Class<? extends Annotation> type = annotation.annotationType();
      if (type.isAnnotationPresent(JacksonAnnotationsInside.class)) {
        // A bundle that holds itself ends in a failure, and so with Jackson.
        check(subject, type, here, true);
      } else if (type.isAnnotationPresent(JacksonAnnotation.class)
          && type != JacksonAnnotationsInside.class) {
        checkAttributes(subject, annotation, here);
      } else if (isMixIn && type.getPackage().equals(BinTag.class.getPackage())) {
        throw NotKnown.because(
            JavaType.of(subject), "gets @" + type.getSimpleName() + " second-hand");
      }
    }
  }

  private static void checkAttributes(
      Class<?> subject, Annotation annotation, Map<String, String> here) {
    String name = annotation.annotationType().getSimpleName();
    String known = here.getOrDefault(name, ON_ANYTHING.get(name));
    if (known == null && name.equals("JsonSerialize") && isSpringDatas(annotation)) {
      return;
    }
    if (known == null || !annotation.annotationType().getName().contains(".jackson.")) {
      throw NotKnown.because(JavaType.of(subject), "has @" + name);
    }
    for (Method attribute : annotation.annotationType().getDeclaredMethods()) {
      Object value = Members.call(attribute, annotation);
      boolean isCode = attribute.getName().matches("using|contentUsing");
      if (!Objects.deepEquals(value, attribute.getDefaultValue())
          && (!attribute.getName().matches(known)
              || (isCode && value instanceof Class<?> code && !Shape.Coded.isJacksons(code)))) {
        throw NotKnown.because(
            JavaType.of(subject), "has @" + name + "(" + attribute.getName() + ")");
      }
    }
  }

  /** Spring Data has a page written as a DTO by naming a converter of its own, and nothing else. */
  private static boolean isSpringDatas(Annotation annotation) {
    return Stream.of(annotation.annotationType().getDeclaredMethods())
        .allMatch(
            attribute -> {
              Object value = Members.call(attribute, annotation);
              return Objects.deepEquals(value, attribute.getDefaultValue())
                  || (value instanceof Class<?> code && KnownValues.isSpringData(code.getName()));
            });
  }
}
