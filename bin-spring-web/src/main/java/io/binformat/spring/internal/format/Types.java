package io.binformat.spring.internal.format;

import io.binformat.internal.model.JavaType;
import io.binformat.internal.spi.BodyType;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.core.GenericTypeResolver;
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

  /** Spring leaves the variables of a type that it writes as they are. */
  static BodyType forWriting(ResolvableType type) {
    JavaType model = of(type, 0);
    return ResolvableType.NONE.equals(type)
        ? BodyType.of(model)
        : new BodyType(model, type.getType());
  }

  /** Spring resolves the variables of a type that it reads against the handler's class. */
  static BodyType forReading(ResolvableType type, @Nullable Class<?> handler) {
    BodyType declared = forWriting(type);
    return new BodyType(
        declared.model(), GenericTypeResolver.resolveType(declared.reflected(), handler));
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
