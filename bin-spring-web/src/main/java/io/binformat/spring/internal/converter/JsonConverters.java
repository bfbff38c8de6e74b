package io.binformat.spring.internal.converter;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.binformat.internal.io.Failure;
import io.binformat.internal.model.Direction;
import io.binformat.spring.internal.json.JsonDelegate;
import io.binformat.spring.internal.json.JsonLibrary;
import io.binformat.spring.internal.json.JsonStack;
import io.binformat.spring.internal.json.ViewAndFilters;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.HttpOutputMessage;
import org.springframework.http.MediaType;
import org.springframework.http.converter.GenericHttpMessageConverter;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.converter.SmartHttpMessageConverter;
import org.springframework.http.converter.json.MappingJacksonInputMessage;

/** The converters that bin's stands beside. The list may change after bin has joined it. */
public final class JsonConverters implements JsonStack {
  private static final ResolvableType ANY_MAP = ResolvableType.forClass(Map.class);

  private final List<HttpMessageConverter<?>> all;
  private volatile Answers answers = new Answers(List.of());

  public JsonConverters(List<HttpMessageConverter<?>> all) {
    this.all = all;
  }

  <A> A remembered(Object key, ResolvableType type, Supplier<A> answer) {
    Answers known = answers;
    if (!known.areFrom(all)) {
      known = new Answers(all);
      answers = known;
    }
    return known.get(key, type, answer);
  }

  @Override
  public List<MediaType> writableTypes(ResolvableType type) {
    return writableTypes(type, type.toClass());
  }

  public List<MediaType> writableTypes(ResolvableType type, Class<?> valueClass) {
    return remembered(valueClass, type, () -> findWritableTypes(type, valueClass));
  }

  private List<MediaType> findWritableTypes(ResolvableType type, Class<?> valueClass) {
    List<MediaType> types = new ArrayList<>();
    for (HttpMessageConverter<?> converter : all) {
      if (canWrite(converter, type, valueClass, null)) {
        types.addAll(converter.getSupportedMediaTypes(valueClass));
      }
    }
    return types;
  }

  @Override
  public JsonDelegate forWriting(
      ResolvableType type, MediaType jsonType, ViewAndFilters viewAndFilters) {
    return forWriting(type, type.toClass(), jsonType, viewAndFilters, Object.class);
  }

  /** Looks among the converters of one class. */
  public JsonDelegate forWriting(
      ResolvableType type,
      Class<?> valueClass,
      MediaType jsonType,
      ViewAndFilters viewAndFilters,
      Class<?> converterClass) {
    Optional<HttpMessageConverter<?>> writer =
        remembered(
            List.of(valueClass, jsonType, converterClass),
            type,
            () ->
                Optional.ofNullable(
                    first(
                        it ->
                            converterClass.isInstance(it)
                                && canWrite(it, type, valueClass, jsonType))));
    return new Delegate(
        writer.orElse(null), type, valueClass, Direction.WRITE, jsonType, viewAndFilters);
  }

  @Override
  public JsonDelegate forReading(
      ResolvableType type, MediaType jsonType, ViewAndFilters viewAndFilters) {
    Optional<HttpMessageConverter<?>> reader =
        remembered(
            jsonType, type, () -> Optional.ofNullable(first(it -> canRead(it, type, jsonType))));
    return new Delegate(
        reader.orElse(null), type, type.toClass(), Direction.READ, jsonType, viewAndFilters);
  }

  @Nullable HttpMessageConverter<?> first(Predicate<HttpMessageConverter<?>> test) {
    for (HttpMessageConverter<?> converter : all) {
      if (test.test(converter)) {
        return converter;
      }
    }
    return null;
  }

  private static boolean canRead(
      HttpMessageConverter<?> converter, ResolvableType type, MediaType mediaType) {
    if (converter instanceof GenericHttpMessageConverter<?> generic) {
      return generic.canRead(type.getType(), null, mediaType);
    }
    return converter instanceof SmartHttpMessageConverter<?> smart
        ? smart.canRead(type, mediaType)
        : converter.canRead(type.toClass(), mediaType);
  }

  static boolean canWrite(
      HttpMessageConverter<?> converter,
      ResolvableType type,
      Class<?> valueClass,
      @Nullable MediaType mediaType) {
    if (converter instanceof GenericHttpMessageConverter<?> generic) {
      return generic.canWrite(type.getType(), valueClass, mediaType);
    }
    return converter instanceof SmartHttpMessageConverter<?> smart
        ? smart.canWrite(type, valueClass, mediaType)
        : converter.canWrite(valueClass, mediaType);
  }

  /** Calls a converter that has said it can write the value, in the way that its kind takes. */
  @SuppressWarnings("unchecked")
  public static void write(
      Object converter,
      Object value,
      ResolvableType type,
      @Nullable MediaType mediaType,
      HttpOutputMessage message,
      @Nullable Map<String, Object> hints)
      throws IOException {
    if (converter instanceof GenericHttpMessageConverter<?>) {
      ((GenericHttpMessageConverter<Object>) converter)
          .write(value, type.getType(), mediaType, message);
    } else if (converter instanceof SmartHttpMessageConverter<?>) {
      ((SmartHttpMessageConverter<Object>) converter).write(value, type, mediaType, message, hints);
    } else {
      ((HttpMessageConverter<Object>) converter).write(value, mediaType, message);
    }
  }

  private final class Delegate extends JsonDelegate {
    private final ResolvableType declared;
    private final Direction direction;
    private final MediaType jsonType;

    Delegate(
        @Nullable Object converter,
        ResolvableType declared,
        Class<?> valueClass,
        Direction direction,
        MediaType jsonType,
        ViewAndFilters viewAndFilters) {
      super(converter, valueClass, direction, jsonType, viewAndFilters);
      this.declared = declared;
      this.direction = direction;
      this.jsonType = jsonType;
    }

    private MediaType utf8Json() {
      return jsonType.getCharset() == null ? jsonType : new MediaType(jsonType, UTF_8);
    }

    @Override
    protected @Nullable Object generalHandler() {
      return first(
          it ->
              direction == Direction.READ
                  ? canRead(it, ANY_MAP, MediaType.APPLICATION_JSON)
                  : canWrite(it, ANY_MAP, Map.class, MediaType.APPLICATION_JSON));
    }

    @Override
    protected @Nullable Object outrankedJackson() {
      return first(
          it -> JsonLibrary.of(it).isJackson() && canRead(it, ANY_MAP, MediaType.APPLICATION_JSON));
    }

    @Override
    public boolean declaresOptional() {
      return declared.toClass() == Optional.class;
    }

    @Override
    protected byte[] writeValue(Object value) {
      Object converter = requireHandler();
      MemoryMessage message = new MemoryMessage();
      try {
        Object body = viewAndFilters().wrap(value, converter);
        JsonConverters.write(
            converter, body, declared, utf8Json(), message, viewAndFilters().toHints());
      } catch (IOException e) {
        throw Failure.stream(e).toException();
      }
      return message.toByteArray();
    }

    @Override
    @SuppressWarnings({"unchecked", "removal"}) // Jackson 2 takes its view from a wrapper.
    public @Nullable Object read(byte[] json, Type declaredTarget) {
      ResolvableType target = ResolvableType.forType(declaredTarget);
      Object converter = requireHandler();
      HttpHeaders headers = new HttpHeaders();
      headers.setContentType(utf8Json());
      // Without a view this is just a message, which only Jackson 3's converter refuses.
      HttpInputMessage message =
          JsonLibrary.of(converter) == JsonLibrary.JACKSON_2
              ? new MappingJacksonInputMessage(new ByteArrayInputStream(json), headers)
              : new StreamMessage(new ByteArrayInputStream(json), headers);
      if (message instanceof MappingJacksonInputMessage wrapper) {
        wrapper.setDeserializationView(viewAndFilters().view());
      }
      try {
        if (converter instanceof GenericHttpMessageConverter<?> generic) {
          return generic.read(target.getType(), null, message);
        }
        return converter instanceof SmartHttpMessageConverter<?> smart
            ? smart.read(target, message, viewAndFilters().toHints())
            : ((HttpMessageConverter<Object>) converter).read(target.toClass(), message);
      } catch (IOException e) {
        throw Failure.stream(e).toException();
      }
    }
  }
}
