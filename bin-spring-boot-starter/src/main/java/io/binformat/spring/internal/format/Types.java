package io.binformat.spring.internal.format;

import io.binformat.internal.model.JavaType;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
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
  public static JavaType elementOf(JavaType type, Class<?> container) {
    return container.isAssignableFrom(type.raw())
        ? type.as(container).argument(0)
        : JavaType.OBJECT;
  }

  /** Text needs none: its converter offers every type, ours included. */
  public static boolean needsAdvertising(Class<?> type) {
    return !isEncoded(type) && !CharSequence.class.isAssignableFrom(type);
  }

  /** Whether values of this class are bytes already, which pass through as they are. */
  public static boolean isEncoded(Class<?> type) {
    for (Class<?> encoded : ENCODED) {
      if (encoded.isAssignableFrom(type)) {
        return true;
      }
    }
    return false;
  }
}
