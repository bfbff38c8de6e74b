package io.binformat.jackson.internal.generated;

import io.binformat.BinIgnore;
import io.binformat.BinTag;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.Property;
import io.binformat.jackson.internal.optin.Marks;
import io.binformat.jackson.internal.shape.Accepted;
import io.binformat.jackson.internal.shape.Json;
import io.binformat.jackson.internal.shape.Shape;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Member;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The {@link BinIgnore} and {@link BinTag} of the properties that JSON has. */
final class OptIns {
  private final Marks marks;

  /** Fails if a tag adds a property that JSON lacks, which the Jackson lane sees to. */
  OptIns(JavaType type, Json json, Shape.@Nullable Accepts accepts) {
    this.marks = new Marks(type.raw());
    if (accepts != null && accepts.build() != null) {
      marks.include(accepts.build().getDeclaringClass());
    }
    Map<String, String> javaNames = json.javaNames(type);
    javaNames.forEach((name, javaName) -> marks.addProperty(name, javaName, null, null));
    for (Accepted each : accepts == null ? List.<Accepted>of() : accepts.properties()) {
      if (each.argument() >= 0) {
        AnnotatedElement parameter = ((Executable) each.member()).getParameters()[each.argument()];
        marks.addProperty(
            each.name(),
            javaNames.getOrDefault(each.name(), each.name()),
            parameter.getAnnotation(BinIgnore.class),
            parameter.getAnnotation(BinTag.class));
      }
    }
    Set<String> added = marks.tagged();
    javaNames.values().forEach(javaName -> added.remove(marks.javaName(javaName)));
    if (!added.isEmpty()) {
      throw NotKnown.because(type, "has @BinTag on " + added + ", which JSON does not have");
    }
  }

  boolean hides(String name, Member member) {
    return marks.hides(name, member instanceof Constructor<?> ? null : member);
  }

  /** The tag as a {@link Property} has it. */
  int tag(String name, Member member) {
    Integer tag = marks.tag(name, member instanceof Constructor<?> ? null : member);
    return tag == null ? 0 : tag;
  }
}
