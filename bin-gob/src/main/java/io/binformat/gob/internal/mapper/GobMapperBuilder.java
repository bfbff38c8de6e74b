package io.binformat.gob.internal.mapper;

import static java.util.Objects.requireNonNull;

import io.binformat.BinMapper;
import io.binformat.Limits;
import io.binformat.gob.GobMapper;
import io.binformat.gob.internal.mapping.GobSettings;
import io.binformat.gob.internal.wire.Sort;
import io.binformat.internal.codec.Settings;
import io.binformat.internal.io.BufferPool;
import io.binformat.internal.io.Utf8;
import io.binformat.internal.mapper.Mapper;
import io.binformat.internal.model.FieldIntrospector;
import io.binformat.internal.model.Introspector;
import io.binformat.internal.model.JavaType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** The builder behind {@link GobMapper#builder}. */
public final class GobMapperBuilder implements GobMapper.Builder {
  private final Map<String, Class<?>> classesByName = new LinkedHashMap<>();
  private final Map<Class<?>, List<Class<?>>> hierarchies = new HashMap<>();
  private final List<GobSettings.Marshaler> marshalers = new ArrayList<>();
  private Limits limits = Limits.defaults();

  // A native image cannot define classes, and says what it is through this property.
  private boolean generateCodecs = System.getProperty("org.graalvm.nativeimage.imagecode") == null;
  private Introspector introspector = new FieldIntrospector();
  private final BufferPool pool;

  public GobMapperBuilder() {
    this.pool = new BufferPool();
  }

  /** A derived mapper shares the pool, so that the bound holds for all of them together. */
  GobMapperBuilder(GobSettings settings, BufferPool pool) {
    this.pool = pool;
    classesByName.putAll(settings.classesByName());
    hierarchies.putAll(settings.hierarchies());
    marshalers.addAll(settings.marshalers());
    limits = settings.limits();
    generateCodecs = settings.generateCodecs();
    introspector = settings.introspector();
  }

  @Override
  public GobMapperBuilder register(String name, Class<?> type) {
    if (name.isEmpty()) {
      throw new IllegalArgumentException("The empty name stands for nil");
    }
    Class<?> boxed = JavaType.of(type).boxed();
    Class<?> earlier = classesByName.putIfAbsent(name, boxed);
    if (earlier != null && earlier != boxed) {
      throw new IllegalArgumentException(
          "The name "
              + name
              + " is registered for both "
              + earlier.getName()
              + " and "
              + type.getName());
    }
    return this;
  }

  @Override
  public <T> GobMapperBuilder hierarchy(Class<T> base, List<Class<? extends T>> variants) {
    return hierarchies(
        Map.of(
            base, variants.stream().<Class<?>>map(variant -> variant.asSubclass(base)).toList()));
  }

  /** Starts from the limits and the hierarchies of a bin mapper. */
  public static GobMapperBuilder like(BinMapper mapper) {
    Settings settings = Mapper.of(mapper).settings();
    return new GobMapperBuilder()
        .limits(settings.limits())
        .hierarchies(settings.hierarchies())
        .generateCodecs(settings.generateCodecs());
  }

  /** Adds hierarchies as a {@link BinMapper}'s settings hold them. */
  private GobMapperBuilder hierarchies(Map<Class<?>, List<Class<?>>> variantsByBase) {
    variantsByBase.forEach(
        (base, variants) ->
            hierarchies.merge(
                base,
                List.copyOf(variants),
                (earlier, more) -> Stream.concat(earlier.stream(), more.stream()).toList()));
    return this;
  }

  @Override
  public <T> GobMapperBuilder gobEncoder(
      Class<T> type, Function<T, byte[]> toBytes, Function<byte[], T> fromBytes) {
    return marshaler(type, Sort.GOB_ENCODER, toBytes, fromBytes);
  }

  @Override
  public <T> GobMapperBuilder binaryMarshaler(
      Class<T> type, Function<T, byte[]> toBytes, Function<byte[], T> fromBytes) {
    return marshaler(type, Sort.BINARY_MARSHALER, toBytes, fromBytes);
  }

  @Override
  public <T> GobMapperBuilder textMarshaler(
      Class<T> type, Function<T, String> toText, Function<String, T> fromText) {
    return marshaler(
        type,
        Sort.TEXT_MARSHALER,
        toText.andThen(GobMapperBuilder::utf8),
        fromText.compose(bytes -> Utf8.decode(bytes, 0, bytes.length)));
  }

  private static byte[] utf8(String text) {
    byte[] bytes = new byte[Math.toIntExact(Utf8.byteCount(text))];
    Utf8.encode(text, bytes, 0);
    return bytes;
  }

  private <T> GobMapperBuilder marshaler(
      Class<T> type, Sort sort, Function<T, byte[]> toBytes, Function<byte[], T> fromBytes) {
    if (type.isPrimitive() || marshalers.stream().anyMatch(other -> other.type() == type)) {
      throw new IllegalArgumentException(
          type.getName() + " is primitive, or has a marshaler already");
    }
    marshalers.add(
        new GobSettings.Marshaler(
            type,
            sort,
            value -> requireNonNull(toBytes.apply(type.cast(value)), "its marshaler returned null"),
            bytes -> requireNonNull(fromBytes.apply(bytes), "its marshaler returned null")));
    return this;
  }

  @Override
  public GobMapperBuilder limits(Limits limits) {
    this.limits = requireNonNull(limits, "limits");
    return this;
  }

  @Override
  public GobMapperBuilder generateCodecs(boolean generate) {
    this.generateCodecs = generate;
    return this;
  }

  /** Replaces the rule for what a class shows and accepts. */
  public GobMapperBuilder introspector(Introspector introspector) {
    this.introspector = introspector;
    return this;
  }

  @Override
  public GobMapperImpl build() {
    return new GobMapperImpl(
        new GobSettings(
            new LinkedHashMap<>(classesByName),
            Map.copyOf(hierarchies),
            List.copyOf(marshalers),
            limits,
            generateCodecs,
            introspector),
        pool);
  }
}
