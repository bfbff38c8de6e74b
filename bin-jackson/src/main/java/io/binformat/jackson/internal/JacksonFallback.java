package io.binformat.jackson.internal;

import io.binformat.BinException;
import io.binformat.BinMapper;
import io.binformat.TypeRef;
import io.binformat.internal.compact.ReadShapes;
import io.binformat.internal.mapper.CompactFallback;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.spi.BodyType;
import io.binformat.jackson.internal.lane.JacksonFailure;
import io.binformat.jackson.internal.lane.Once;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Lets the {@code BinMapper} bean read a compact message as a server or a client would. */
public final class JacksonFallback implements CompactFallback {
  /** Costly, and most mappers never need it. */
  private final Supplier<JacksonFormat> format;

  public JacksonFallback(JsonSource json, BinMapper settings) {
    this.format = new Once<>(() -> json.compact(settings));
  }

  @Override
  public @Nullable Object read(
      byte[] bytes, int from, int to, Object type, @Nullable ReadShapes stream) {
    try {
      return format.get().read(bytes, from, to, reflected(type), stream);
    } catch (BinException e) {
      throw e;
    } catch (RuntimeException e) {
      RuntimeException failure = JsonSource.translate(e);
      String message = "Jackson refuses it: " + failure.getMessage();
      throw failure instanceof JacksonFailure jackson && jackson.isOfDefinition()
          ? new BinException.Unmappable(message, "$", -1, e)
          : new BinException.Mismatch(message, "$", -1, e);
    }
  }

  private static Type reflected(Object type) {
    if (type instanceof TypeRef<?>) {
      return ((ParameterizedType) type.getClass().getGenericSuperclass())
          .getActualTypeArguments()[0];
    }
    return type instanceof JavaType model ? BodyType.of(model).reflected() : (Type) type;
  }
}
