package io.binformat.spring.internal.format;

import io.binformat.BinException;
import io.binformat.Form;
import io.binformat.internal.io.Failure;
import io.binformat.internal.model.Direction;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.Models;
import io.binformat.internal.model.SequenceModel;
import io.binformat.internal.model.StructModel;
import io.binformat.internal.model.TypeModel;
import io.binformat.internal.spi.BodyType;
import io.binformat.internal.spi.CoreFormat;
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

/**
 * What a client that prefers bin asks for, given the type that it reads the response into.
 *
 * @param types ours, best first: compact, and for a server that lacks it, described
 * @param accept the header that puts JSON after them; null if there are none
 */
public record Preferred(List<MediaType> types, @Nullable String accept) {
  /** The described form has no names and its own numbers, so only these read as from JSON. */
  private static final Set<Class<?>> SURE_SCALARS =
      Set.of(Boolean.class, Byte.class, Short.class, Integer.class, Long.class, String.class);

  private static final MediaType HAL = new MediaType("application", "hal+json");

  /** Takes the type of a value, or of a stream. */
  public static Preferred of(
      Formats formats, MediaType bare, ResolvableType target, JsonStack json) {
    List<MediaType> ours = typesFor(formats, bare, target, json);
    String second = ours.size() > 1 ? ", " + ours.get(1) + ";q=0.95" : "";
    return new Preferred(
        ours, ours.isEmpty() ? null : ours.get(0) + second + ", application/json;q=0.9, */*;q=0.8");
  }

  private static List<MediaType> typesFor(
      Formats formats, MediaType bare, ResolvableType target, JsonStack json) {
    BodyType type = formats.typeOf(target);
    JsonDelegate delegate =
        json.forReading(target, MediaType.APPLICATION_JSON, ViewAndFilters.NONE);
    if (Types.isRaw(type.raw())
        || delegate.handler() == null
        || isTakenByAnother(target, json)
        || readsHalOtherwise(target, delegate, json)) {
      return List.of();
    }
    MediaType compact = ContentTypes.of(bare, Form.COMPACT);
    BinException obstacle = formats.obstacle(compact, type, delegate, Direction.READ);
    if (obstacle != null) {
      formats.noteUnsupported(obstacle);
      return List.of();
    }
    MediaType described = ContentTypes.of(bare, Form.DESCRIBED);
    try {
      if (formats.obstacle(described, type, delegate, Direction.READ) == null
          && isSure(
              type.model(),
              ((CoreFormat) formats.format(described, delegate)).models(),
              new HashSet<>())) {
        return List.of(compact, described);
      }
    } catch (Failure e) {
      // It has a BinCodec, whose bytes are not JSON's.
    }
    return List.of(compact);
  }

  /** As by a converter that stands ahead of ours, and reads every media type. */
  private static boolean isTakenByAnother(ResolvableType target, JsonStack json) {
    Object reader =
        json.forReading(
                target, ContentTypes.of(ContentTypes.VALUE, Form.COMPACT), ViewAndFilters.NONE)
            .handler();
    return reader != null && !reader.getClass().getName().startsWith("io.binformat.spring.");
  }

  /** bin's label would not say whether a body is HAL, which only one of two mappers could read. */
  private static boolean readsHalOtherwise(
      ResolvableType target, JsonDelegate delegate, JsonStack json) {
    JsonDelegate hal = json.forReading(target, HAL, ViewAndFilters.NONE);
    return hal.handler() != null
        && !Objects.equals(hal.nearestJackson(), delegate.nearestJackson());
  }

  private static boolean isSure(JavaType type, Models described, Set<JavaType> seen) {
    if (SURE_SCALARS.contains(type.boxed()) || !seen.add(type)) {
      return true;
    }
    TypeModel model = described.of(type, Direction.READ);
    if (model instanceof StructModel struct) {
      // A null is absent there, and so would leave a bean's default in place.
      return type.raw().isRecord()
          && struct.extras() == null
          && struct.properties().stream()
              .allMatch(it -> it.isHidden() || isSure(it.type(), described, seen));
    }
    return model instanceof SequenceModel sequence
        && !Set.class.isAssignableFrom(type.raw())
        && type.raw() != byte[].class
        && isSure(sequence.element(), described, seen);
  }
}
