package io.binformat.jackson.internal.compact3;

import io.binformat.BinIgnore;
import io.binformat.BinTag;
import io.binformat.jackson.internal.optin.BinAnnotations;
import java.lang.reflect.Member;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.deser.BeanDeserializerBuilder;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.introspect.AnnotatedMethod;
import tools.jackson.databind.introspect.AnnotatedParameter;
import tools.jackson.databind.introspect.BeanPropertyDefinition;
import tools.jackson.databind.introspect.ClassIntrospector;

/**
 * Finds the {@link BinAnnotations} of a class under the names that Jackson gives its properties.
 */
final class BinAnnotations3 {
  private BinAnnotations3() {}

  static BinAnnotations of(BeanDescription bean) {
    BinAnnotations marks = new BinAnnotations(bean.getBeanClass());
    addProperties(marks, bean);
    return marks;
  }

  /** What a builder sets is marked on the class that it builds. */
  static BinAnnotations of(
      DeserializationConfig config, BeanDescription bean, BeanDeserializerBuilder builder) {
    AnnotatedMethod build = builder.getBuildMethod();
    if (build == null) {
      return of(bean);
    }
    BinAnnotations marks = new BinAnnotations(build.getType().getRawClass());
    marks.include(bean.getBeanClass());
    addProperties(marks, bean);
    try {
      addProperties(marks, accepted(config, build.getType()));
    } catch (IllegalArgumentException unreadable) {
      // It need not be readable without its builder, and its Java names are marked already.
    }
    return marks;
  }

  static BeanDescription shown(SerializationConfig config, JavaType type) {
    ClassIntrospector classes = config.classIntrospectorInstance();
    return classes.introspectForSerialization(type, classes.introspectClassAnnotations(type));
  }

  static BeanDescription accepted(DeserializationConfig config, JavaType type) {
    ClassIntrospector classes = config.classIntrospectorInstance();
    return classes.introspectForDeserialization(type, classes.introspectClassAnnotations(type));
  }

  private static void addProperties(BinAnnotations marks, BeanDescription bean) {
    for (BeanPropertyDefinition property : bean.findProperties()) {
      AnnotatedMember member = mergedMember(property);
      marks.addProperty(
          property.getName(),
          property.hasConstructorParameter()
              ? marks.argumentName(property.getInternalName(), property.getName())
              : property.getInternalName(),
          member == null ? null : member.getAnnotation(BinIgnore.class),
          member == null ? null : member.getAnnotation(BinTag.class));
    }
  }

  /** The member that has the annotations of all. Jackson reports a conflict if it matters. */
  private static @Nullable AnnotatedMember mergedMember(BeanPropertyDefinition property) {
    try {
      return property.getPrimaryMember();
    } catch (IllegalArgumentException conflict) {
      return null;
    }
  }

  /** The field or method behind a member. That of an argument would be its creator. */
  static @Nullable Member raw(@Nullable AnnotatedMember member) {
    return member == null || member instanceof AnnotatedParameter ? null : member.getMember();
  }

  static boolean hides(
      BinAnnotations marks, @Nullable String name, @Nullable AnnotatedMember member) {
    return marks.hides(name, raw(member))
        || (member != null && member.hasAnnotation(BinIgnore.class));
  }
}
