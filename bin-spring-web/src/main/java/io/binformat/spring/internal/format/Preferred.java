package io.binformat.spring.internal.format;

import io.binformat.BinException;
import io.binformat.Form;
import io.binformat.internal.io.Failure;
import io.binformat.internal.mapper.Mapper;
import io.binformat.internal.model.Direction;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.SequenceModel;
import io.binformat.internal.model.StructModel;
import io.binformat.internal.model.TypeModel;
import io.binformat.spring.internal.json.JsonDelegate;
import io.binformat.spring.internal.json.JsonStack;
import io.binformat.spring.internal.json.ViewAndFilters;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.http.MediaType;

/** What a client that prefers bin asks for, given the type that it reads the response into. */
public final class Preferred {
  /** The described form has no names and its own numbers, so only these read as from JSON. */
  private static final Set<Class<?>> SURE_SCALARS =
      Set.of(Boolean.class, Byte.class, Short.class, Integer.class, Long.class, String.class);

  private static final MediaType HAL = new MediaType("application", "hal+json");

  private final Mapper described;
  private final Set<JavaType> seen = new HashSet<>();

  private Preferred(Mapper described) {
    this.described = described;
  }

  /**
   * Our types to ask for, best first: compact, and for a server that lacks it, described.
   *
   * @param bare the type of a value, or of a stream
   */
  public static List<MediaType> types(
      Formats formats, MediaType bare, ResolvableType target, JsonStack json) {
    JavaType type = Types.of(target);
    JsonDelegate delegate =
        json.forReading(target, MediaType.APPLICATION_JSON, ViewAndFilters.NONE);
    if (Types.isRaw(type.raw())
        || delegate.handler() == null
        || readsHalOtherwise(target, delegate, json)) {
      return List.of();
    }
    MediaType compact = ContentTypes.of(bare, Form.COMPACT);
    try {
      formats.prepare(compact, type, delegate, Direction.READ);
    } catch (BinException.Unmappable e) {
      formats.noteDecline(e);
      return List.of();
    }
    try {
      Mapper described = formats.mapper(Form.DESCRIBED, delegate);
      described.prepare(type, Direction.READ);
      if (new Preferred(described).isSure(type)) {
        return List.of(compact, ContentTypes.of(bare, Form.DESCRIBED));
      }
    } catch (BinException.Unmappable | Failure e) {
      // It is declined, or has a BinCodec, whose bytes are not JSON's.
    }
    return List.of(compact);
  }

  /** The Accept header that puts JSON after the given types, or null if there are none. */
  public static @Nullable String accept(List<MediaType> ours) {
    if (ours.isEmpty()) {
      return null;
    }
    String second = ours.size() > 1 ? ", " + ours.get(1) + ";q=0.95" : "";
    return ours.get(0) + second + ", application/json;q=0.9, */*;q=0.8";
  }

  /** bin's label would not say whether a body is HAL, which only one of two mappers could read. */
  private static boolean readsHalOtherwise(
      ResolvableType target, JsonDelegate delegate, JsonStack json) {
    JsonDelegate hal = json.forReading(target, HAL, ViewAndFilters.NONE);
    return hal.handler() != null
        && !Objects.equals(hal.nearestJackson(), delegate.nearestJackson());
  }

  private boolean isSure(JavaType type) {
    if (SURE_SCALARS.contains(type.boxed()) || !seen.add(type)) {
      return true;
    }
    TypeModel model = described.models().of(type, Direction.READ);
    if (model instanceof StructModel struct) {
      // A null is absent there, and so would leave a bean's default in place.
      return type.raw().isRecord()
          && struct.extras() == null
          && struct.properties().stream().allMatch(it -> it.isHidden() || isSure(it.type()));
    }
    return model instanceof SequenceModel sequence
        && !Set.class.isAssignableFrom(type.raw())
        && type.raw() != byte[].class
        && isSure(sequence.element());
  }
}
