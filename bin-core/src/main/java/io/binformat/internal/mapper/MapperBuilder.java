package io.binformat.internal.mapper;

import static java.util.Objects.requireNonNull;

import io.binformat.BinCodec;
import io.binformat.BinMapper;
import io.binformat.Conventions;
import io.binformat.Form;
import io.binformat.Limits;
import io.binformat.internal.codec.CustomCodecs;
import io.binformat.internal.codec.Settings;
import io.binformat.internal.io.BufferPool;
import io.binformat.internal.io.Failure;
import io.binformat.internal.model.FieldIntrospector;
import io.binformat.internal.model.Introspector;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The builder behind {@link BinMapper#builder}. */
public final class MapperBuilder implements BinMapper.Builder {
  private Form form = Form.DESCRIBED;
  private Conventions conventions = Conventions.JAVA;
  private boolean canonical;
  private Limits limits = Limits.defaults();
  private final List<BinCodec<?>> codecs = new ArrayList<>();
  private final Map<Class<?>, List<Class<?>>> hierarchies = new HashMap<>();
  // A native image cannot define classes, and says what it is through this property.
  private boolean generateCodecs = System.getProperty("org.graalvm.nativeimage.imagecode") == null;
  private Introspector introspector = new FieldIntrospector();
  private @Nullable Function<BinMapper, CompactFallback> fallback;
  private final BufferPool pool;

  public MapperBuilder() {
    this.pool = new BufferPool();
  }

  /** A derived mapper shares the pool, so that the bound holds for all of them together. */
  MapperBuilder(
      Settings settings, BufferPool pool, @Nullable Function<BinMapper, CompactFallback> fallback) {
    this.pool = pool;
    this.fallback = fallback;
    form = settings.form();
    conventions = settings.conventions();
    canonical = settings.canonical();
    limits = settings.limits();
    codecs.addAll(settings.codecs().all());
    hierarchies.putAll(settings.hierarchies());
    generateCodecs = settings.generateCodecs();
    introspector = settings.introspector();
  }

  @Override
  public MapperBuilder form(Form form) {
    this.form = requireNonNull(form, "form");
    return this;
  }

  @Override
  public MapperBuilder conventions(Conventions conventions) {
    this.conventions = requireNonNull(conventions, "conventions");
    return this;
  }

  @Override
  public MapperBuilder canonical(boolean canonical) {
    this.canonical = canonical;
    return this;
  }

  @Override
  public MapperBuilder limits(Limits limits) {
    this.limits = requireNonNull(limits, "limits");
    return this;
  }

  @Override
  public MapperBuilder codec(BinCodec<?> codec) {
    codecs.add(requireNonNull(codec, "codec"));
    return this;
  }

  @Override
  public <T> MapperBuilder hierarchy(Class<T> base, List<Class<? extends T>> variants) {
    List<Class<?>> all = new ArrayList<>(hierarchies.getOrDefault(base, List.of()));
    variants.forEach(variant -> all.add(variant.asSubclass(base)));
    hierarchies.put(base, List.copyOf(all));
    return this;
  }

  @Override
  public MapperBuilder generateCodecs(boolean generate) {
    this.generateCodecs = generate;
    return this;
  }

  /** Replaces the rule for what a class shows and accepts, and drops the old rule's fallback. */
  public MapperBuilder introspector(Introspector introspector) {
    this.introspector = introspector;
    this.fallback = null;
    return this;
  }

  /** Sets what makes the fallback of a mapper, given the same mapper without one. */
  public MapperBuilder fallback(@Nullable Function<BinMapper, CompactFallback> fallback) {
    this.fallback = fallback;
    return this;
  }

  @Override
  public Mapper build() {
    try {
      return new Mapper(
          new Settings(
              form,
              conventions,
              canonical,
              limits,
              new CustomCodecs(codecs),
              Map.copyOf(hierarchies),
              generateCodecs,
              introspector),
          pool,
          fallback);
    } catch (Failure e) {
      throw e.toException();
    }
  }
}
