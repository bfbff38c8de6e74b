package io.binformat.spring.internal.format;

import static java.util.Objects.requireNonNull;

import io.binformat.BinException;
import io.binformat.Limits;
import io.binformat.internal.compact.ReadShapes;
import io.binformat.internal.compact.WrittenShapes;
import io.binformat.internal.io.Limit;
import io.binformat.internal.mapper.Mapper;
import io.binformat.internal.model.Direction;
import io.binformat.internal.model.JavaType;
import io.binformat.jackson.internal.lane.JsonText;
import io.binformat.jackson.internal.lane.Lanes;
import io.binformat.spring.internal.json.JsonDelegate;
import java.io.ByteArrayOutputStream;
import java.lang.reflect.Type;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;

/** The compact form under Jackson: by the first two lanes where they can, and else through text. */
final class CompactCodec implements Codec {
  /** The collections of these libraries are plain lists in JSON. Any other may be anything. */
  private static final Pattern PLAIN_COLLECTIONS = Pattern.compile("(\\[|java\\.|kotlin\\.).*");

  /** No byte of a message decodes into much more than this, which bounds a small body's frames. */
  private static final int MAX_GROWTH = 64;

  private final Formats formats;
  private final @Nullable ReadShapes readShapes;
  private @Nullable WrittenShapes writtenShapes;
  private boolean mayUseText;
  private Lane lane = Lane.GENERATED;

  CompactCodec(Formats formats, boolean isStream, boolean mayUseText) {
    this.formats = formats;
    this.readShapes = isStream ? new ReadShapes() : null;
    this.writtenShapes = isStream ? new WrittenShapes() : null;
    this.mayUseText = mayUseText;
  }

  @Override
  public void prepare(JavaType type, JsonDelegate delegate, Direction direction) {
    // Nothing is declined.
  }

  @Override
  public <R extends @Nullable Object> R write(Payload payload, Mapper.MessageSink<R> sink) {
    JsonDelegate delegate = payload.delegate();
    R result;
    if (mayUseText && (delegate.obstacle() != null || isMixed(payload))) {
      byte[] message = ForeignText.toCompact(formats, payload.toJson(), payload.value(), delegate);
      lane = Lane.TEXT;
      // That message starts the reader's shapes afresh.
      writtenShapes = writtenShapes == null ? null : new WrittenShapes();
      result = WireWriter.lend(message, sink);
    } else {
      Type root = rootType(payload);
      result =
          inAnyLane(
              delegate, it -> it.write(payload.jsonValue(), root, writtenShapes, this::took, sink));
    }
    // A stream that has begun cannot turn into JSON.
    mayUseText = true;
    return result;
  }

  @Override
  public @Nullable Object read(
      byte[] bytes, int from, int to, DeclaredType type, JsonDelegate delegate) {
    Type target = type.reflected();
    if (delegate.obstacle() == null) {
      return inAnyLane(delegate, it -> it.read(bytes, from, to, target, readShapes, this::took));
    }
    lane = Lane.TEXT;
    byte[] json = JsonText.fromCompact(bytes, from, to, readShapes, formats.limits());
    return ForeignText.read(formats, json, ResolvableType.forType(target), delegate);
  }

  @Override
  public @Nullable Stream<Payload> split(Payload many) {
    Object value = requireNonNull(many.value());
    JsonDelegate delegate = many.delegate();
    if (delegate.obstacle() == null
        && PLAIN_COLLECTIONS.matcher(value.getClass().getName()).matches()) {
      DeclaredType declared = many.declared();
      DeclaredType element =
          declared == null ? DeclaredType.of(JavaType.OBJECT) : declared.element(Iterable.class);
      return Codec.elementsOf(value)
          .map(each -> Payload.of(each, element, delegate).from(Payload.Origin.SPLIT));
    }
    return null;
  }

  @Override
  public boolean isList(JavaType many, JsonDelegate delegate) {
    return true;
  }

  @Override
  public @Nullable Object readFrames(
      byte[] bytes, int byteCount, int frameCount, DeclaredType many, JsonDelegate delegate) {
    Limits limits = formats.limits();
    FrameSplitter frames = new FrameSplitter(limits.maxMessageBytes());
    ByteBuffer body = ByteBuffer.wrap(bytes, 0, byteCount);
    if (many.raw().isAssignableFrom(ArrayList.class)
        && byteCount <= limits.maxDecodedBytes() / MAX_GROWTH
        && delegate.obstacle() == null) {
      List<@Nullable Object> elements = new ArrayList<>(frameCount);
      DeclaredType element = many.element(Iterable.class);
      while (frames.advance(body)) {
        elements.add(read(frames.frame(), 0, frames.frameByteCount(), element, delegate));
      }
      return elements;
    }
    // As one message, the elements have one budget, and Jackson makes their container.
    ByteArrayOutputStream json = new ByteArrayOutputStream();
    json.write('[');
    while (frames.advance(body)) {
      if (json.size() > 1) {
        json.write(',');
      }
      json.writeBytes(
          JsonText.fromCompact(frames.frame(), 0, frames.frameByteCount(), readShapes, limits));
      if (json.size() > limits.maxDecodedBytes() / 2) {
        throw Limit.DECODED_BYTES
            .exceeded(
                "The elements need over " + 2L * json.size() + " bytes", limits.maxDecodedBytes())
            .toException();
      }
    }
    json.write(']');
    byte[] message = JsonText.toCompact(json.toByteArray(), limits);
    return read(message, 0, message.length, many, delegate);
  }

  @Override
  public Lane lane() {
    return lane;
  }

  private <R extends @Nullable Object> R inAnyLane(
      JsonDelegate delegate, Function<Lanes, R> action) {
    Lanes lanes = formats.lanes(delegate.source());
    Object filters = delegate.viewAndFilters().filters();
    lanes = filters == null ? lanes : lanes.withFilters(filters);
    try {
      try {
        return action.apply(lanes);
      } catch (BinException.Unmappable e) {
        if (!mayUseText) {
          throw e;
        }
        R result = action.apply(lanes.throughText());
        lane = Lane.TEXT;
        return result;
      }
    } catch (RuntimeException e) {
      throw delegate.source().library().translate(e);
    }
  }

  private void took(Lanes.Lane taken) {
    lane = taken == Lanes.Lane.GENERATED ? Lane.GENERATED : Lane.JACKSON;
  }

  /** Spring tells Jackson the declared type of a container, and sometimes of an optional. */
  private static @Nullable Type rootType(Payload payload) {
    if (payload.isGathered()) {
      return listType(payload);
    }
    DeclaredType declared = payload.declared();
    Object value = payload.value();
    if (declared == null || value == null || declared.reflected() == value.getClass()) {
      return null;
    }
    JsonDelegate delegate = payload.delegate();
    boolean isTold;
    if (payload.origin() == Payload.Origin.UNWRAPPED) {
      isTold = false;
    } else if (payload.origin() == Payload.Origin.SPLIT && declared.raw() == value.getClass()) {
      // In JSON's list, an element has the type ids that its type's arguments call for.
      isTold = !declared.model().arguments().isEmpty();
    } else if (value instanceof Optional<?>) {
      isTold = delegate.declaresOptional();
    } else {
      isTold = delegate.source().isContainer(declared.reflected());
    }
    return isTold ? declared.reflected() : null;
  }

  /**
   * JSON writes each element of a stream on its own. It then has the type id that a list of objects
   * would drop, and the arguments of its type count only if it is a container.
   */
  private static @Nullable Type listType(Payload list) {
    if (isMixed(list)) {
      throw list.delegate()
          .declined("stands for elements of several classes", "declare their type");
    }
    DeclaredType declared = list.declared();
    if (declared == null) {
      return classesIn(list).findAny().map(CompactCodec::listOf).orElse(null);
    }
    DeclaredType element = declared.element(List.class);
    return list.delegate().source().isContainer(element.reflected())
        ? declared.reflected()
        : listOf(element.raw());
  }

  private static Type listOf(Class<?> element) {
    return ResolvableType.forClassWithGenerics(List.class, element).getType();
  }

  private static boolean isMixed(Payload payload) {
    return payload.isGathered()
        && payload.declared() == null
        && classesIn(payload).distinct().limit(2).count() > 1;
  }

  private static Stream<Class<?>> classesIn(Payload list) {
    return Codec.elementsOf(requireNonNull(list.value()))
        .filter(Objects::nonNull)
        .map(Object::getClass);
  }
}
