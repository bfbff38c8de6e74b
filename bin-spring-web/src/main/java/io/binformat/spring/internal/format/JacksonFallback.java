package io.binformat.spring.internal.format;

import io.binformat.BinException;
import io.binformat.BinMapper;
import io.binformat.TypeRef;
import io.binformat.internal.compact.ReadShapes;
import io.binformat.internal.mapper.CompactFallback;
import io.binformat.internal.model.JavaType;
import io.binformat.jackson.internal.lane.Lanes;
import io.binformat.spring.internal.json.JacksonFailure;
import io.binformat.spring.internal.json.JsonSource;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import org.jspecify.annotations.Nullable;
import org.springframework.util.function.SingletonSupplier;

/** Lets the {@code BinMapper} bean read a compact message as a server or a client would. */
public final class JacksonFallback implements CompactFallback {
  private final JsonSource json;

  /** Costly, and most mappers never need them. */
  private final SingletonSupplier<Lanes> lanes;

  public JacksonFallback(JsonSource json, BinMapper settings) {
    this.json = json;
    this.lanes = SingletonSupplier.of(() -> json.lanes(settings));
  }

  @Override
  public @Nullable Object read(
      byte[] bytes, int from, int to, Object type, @Nullable ReadShapes stream) {
    Type target = reflected(type);
    try {
      try {
        return lanes.obtain().read(bytes, from, to, target, stream, lane -> {});
      } catch (BinException.Unmappable onlyAsText) {
        return lanes.obtain().throughText().read(bytes, from, to, target, stream, lane -> {});
      }
    } catch (BinException e) {
      throw e;
    } catch (RuntimeException e) {
      RuntimeException failure = json.library().translate(e);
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
    return type instanceof JavaType model ? Types.reflected(model) : (Type) type;
  }
}
