package io.binformat.jackson.internal.rules;

import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.JdkTypes;
import io.binformat.internal.model.Members;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Looks into container types. */
final class Types {
  private Types() {}

  /** The element, value or content of a container, and null for any other type. */
  static @Nullable JavaType content(JavaType type) {
    Class<?> raw = type.raw();
    if (raw.isArray() || raw == Optional.class || raw == AtomicReference.class) {
      return raw == byte[].class ? null : type.argument(0);
    }
    if (Map.class.isAssignableFrom(raw)) {
      return type.as(Map.class).argument(1);
    }
    return Collection.class.isAssignableFrom(raw) || raw == Iterable.class
        ? type.as(Iterable.class).argument(0)
        : null;
  }

  /** What is left inside all the containers. One that contains itself counts as a leaf. */
  static JavaType leaf(JavaType type) {
    Set<Class<?>> seen = new HashSet<>();
    JavaType leaf = type;
    for (JavaType inner = content(leaf); inner != null; inner = content(leaf)) {
      if (!JdkTypes.isJdk(leaf.raw()) && !leaf.raw().isArray() && !seen.add(leaf.raw())) {
        break;
      }
      leaf = inner;
    }
    return leaf;
  }

  /** Jackson's classes, with the {@code @BinKind} and {@code @BinLength} of the declaration. */
  static JavaType refine(JavaType declared, JavaType jacksons) {
    if (declared.raw() != jacksons.raw()) {
      return jacksons;
    }
    List<JavaType> arguments = new ArrayList<>();
    for (int i = 0; i < declared.arguments().size(); i++) {
      JavaType theirs = jacksons.argument(i);
      arguments.add(
          theirs.raw() == Object.class
              ? declared.argument(i)
              : refine(declared.argument(i), theirs));
    }
    return declared.withArguments(arguments);
  }

  /** Whether a type has an empty value that stands for null. */
  static boolean isOptional(Class<?> raw) {
    return raw.getName().startsWith("java.util.Optional") || raw == AtomicReference.class;
  }

  /** Whether what is written as one type is laid out as the other is read, containers aside. */
  static boolean agree(JavaType written, JavaType read) {
    if (written.raw() == Optional.class || read.raw() == Optional.class) {
      return agree(unwrapped(written), unwrapped(read));
    }
    JavaType writtenContent = leaf(written).raw() == written.raw() ? null : content(written);
    JavaType readContent = leaf(read).raw() == read.raw() ? null : content(read);
    if (writtenContent != null && readContent != null) {
      return Map.class.isAssignableFrom(written.raw()) == Map.class.isAssignableFrom(read.raw())
          && ((written.raw() == read.raw() && !JdkTypes.isJdk(read.raw()) && !read.raw().isArray())
              || agree(writtenContent, readContent));
    }
    if (JdkTypes.isJdk(written.raw()) || JdkTypes.isJdk(read.raw())) {
      return written.boxed() == read.boxed();
    }
    return written.raw().isAssignableFrom(read.raw()) || read.raw().isAssignableFrom(written.raw());
  }

  private static JavaType unwrapped(JavaType type) {
    return type.raw() == Optional.class ? type.argument(0) : type;
  }

  /** The zero of a primitive's box, and null for any other class. */
  static @Nullable Object zeroOfBox(Class<?> raw) {
    return Members.zeroOf(MethodType.methodType(raw).unwrap().returnType());
  }

  /** The elements, values or content of a container; none for anything else. */
  static Collection<?> elements(@Nullable Object container) {
    if (container instanceof Map<?, ?> map) {
      return map.values();
    }
    if (container instanceof Optional<?> optional) {
      return optional.stream().toList();
    }
    return container instanceof Object[] array
        ? Arrays.asList(array)
        : container instanceof Collection<?> all ? all : List.of();
  }
}
