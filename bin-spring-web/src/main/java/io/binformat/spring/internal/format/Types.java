package io.binformat.spring.internal.format;

import io.binformat.internal.model.JavaType;
import java.io.InputStream;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.Type;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.springframework.core.ResolvableType;
import org.springframework.core.io.Resource;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.core.io.support.ResourceRegion;

/** Translates Spring's view of a type into the core's. */
public final class Types {
  /** Ends the walk through a bound that names itself, as in {@code T extends Comparable<T>}. */
  private static final int MAX_DEPTH = 16;

  private static final List<Class<?>> ENCODED =
      List.of(
          byte[].class,
          ByteBuffer.class,
          InputStream.class,
          Resource.class,
          ResourceRegion.class,
          DataBuffer.class);

  private Types() {}

  public static JavaType of(ResolvableType type) {
    return of(type, 0);
  }

  private static JavaType of(ResolvableType type, int depth) {
    Class<?> raw = type.toClass();
    if (type.getType() instanceof Class<?> || depth == MAX_DEPTH) {
      return JavaType.of(raw);
    }
    ResolvableType[] parts =
        raw.isArray() ? new ResolvableType[] {type.getComponentType()} : type.getGenerics();
    List<JavaType> arguments = new ArrayList<>(parts.length);
    for (ResolvableType part : parts) {
      arguments.add(of(part, depth + 1));
    }
    return JavaType.of(raw, arguments);
  }

  public static JavaType listOf(JavaType element) {
    return JavaType.of(List.class, List.of(element));
  }

  /** What a container of the given class holds; Object if the type is no such container. */
  static JavaType elementOf(JavaType type, Class<?> container) {
    return container.isAssignableFrom(type.raw())
        ? type.as(container).argument(0)
        : JavaType.OBJECT;
  }

  /** Back to the JDK's view of a type, which Jackson takes. */
  static Type reflected(JavaType type) {
    if (type.arguments().isEmpty()) {
      return type.raw();
    }
    if (type.raw().isArray()) {
      Type component = reflected(type.argument(0));
      return component instanceof Class<?> ? type.raw() : new ArrayOf(component);
    }
    ResolvableType[] arguments =
        type.arguments().stream()
            .map(argument -> ResolvableType.forType(reflected(argument)))
            .toArray(ResolvableType[]::new);
    return ResolvableType.forClassWithGenerics(type.raw(), arguments).getType();
  }

  private record ArrayOf(Type getGenericComponentType) implements GenericArrayType {}

  static boolean holdsMany(Class<?> type) {
    return Collection.class.isAssignableFrom(type)
        || type == Iterable.class
        || Object[].class.isAssignableFrom(type);
  }

  /** Whether values of this class are text or bytes, which JSON's converters leave as they are. */
  public static boolean isRaw(Class<?> type) {
    return CharSequence.class.isAssignableFrom(type) || isEncoded(type);
  }

  /** Whether values of this class are bytes already, which pass through as they are. */
  public static boolean isEncoded(Class<?> type) {
    for (Class<?> encoded : ENCODED) {
      if (encoded.isAssignableFrom(type)) {
        return true;
      }
    }
    return type.getName().equals("io.netty.buffer.ByteBuf");
  }
}
