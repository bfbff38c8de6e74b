package io.binformat.jackson.internal.generated;

import io.binformat.BinIgnore;
import io.binformat.BinTag;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.Property;
import io.binformat.jackson.internal.optin.Marks;
import io.binformat.jackson.internal.shape.Internals;
import io.binformat.jackson.internal.shape.Shape;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Member;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The {@link BinIgnore} and {@link BinTag} of the properties that JSON has. */
final class OptIns {
  private final Marks marks;

  /** Fails if a tag adds a property that JSON lacks, which the Jackson lane sees to. */
  OptIns(JavaType type, Internals mapper, Shape.@Nullable Accepts accepts) {
    this.marks = new Marks(type.raw());
    Executable creator = accepts == null || accepts.build() == null ? null : accepts.creator();
    if (creator != null) {
      marks.include(creator.getDeclaringClass());
      mapper.addProperties(marks, JavaType.of(creator.getDeclaringClass()));
    }
    mapper.addProperties(marks, type);
    Set<String> added = marks.tagged();
    mapper.json().javaNames(type).values().forEach(name -> added.remove(marks.javaName(name)));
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
