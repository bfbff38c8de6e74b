package io.binformat.internal.write;

import static java.util.Objects.requireNonNull;

import io.binformat.BinCodec;
import io.binformat.internal.codec.RawStruct;
import io.binformat.internal.codec.Recursion;
import io.binformat.internal.codec.Settings;
import io.binformat.internal.io.Failure;
import io.binformat.internal.model.Declines;
import io.binformat.internal.model.Direction;
import io.binformat.internal.model.HierarchyModel;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.MapModel;
import io.binformat.internal.model.Models;
import io.binformat.internal.model.SequenceModel;
import io.binformat.internal.model.StructModel;
import io.binformat.internal.model.TypeCache;
import io.binformat.internal.model.TypeModel;
import io.binformat.internal.wire.Output;
import io.binformat.internal.wire.WireType;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds or builds the writer of each type, for one form. Thread-safe. */
public final class Writers {
  final Settings settings;
  final Models models;
  private final Writers described;
  private final TypeCache<ValueWriter> cache = new TypeCache<>();
  private final Declines declines = new Declines();

  public Writers(Settings settings, Models models) {
    this.settings = settings;
    this.models = models;
    this.described = settings.isPlain() ? new Writers(settings.described(), models) : this;
  }

  /** Returns the writer, or fails if the type or any type that it declares cannot be mapped. */
  public ValueWriter of(JavaType type) {
    ValueWriter cached = cache.get(type);
    if (cached != null) {
      return cached;
    }
    declines.check(type);
    Lookup lookup = new Lookup();
    ValueWriter writer;
    try {
      writer = lookup.find(type);
    } catch (Failure e) {
      throw declines.remember(type, e);
    }
    // Only now is every forward reference filled in, and so safe for other threads to see.
    lookup.built.forEach(cache::put);
    return writer;
  }

  /** The model that a type is written by; null if it has a codec, or is declined. */
  @Nullable TypeModel ownModel(JavaType type) {
    try {
      return settings.codecs().forType(type) == null ? models.of(type, Direction.WRITE) : null;
    } catch (Failure declined) {
      return null;
    }
  }

  /** One walk over a graph of types. */
  private final class Lookup {
    final Map<JavaType, ValueWriter> built = new HashMap<>();
    final Map<JavaType, Forward> unfinished = new HashMap<>();

    ValueWriter find(JavaType type) {
      ValueWriter known = built.containsKey(type) ? built.get(type) : cache.get(type);
      if (known != null) {
        return known;
      }
      Forward forward = unfinished.get(type);
      if (forward != null) {
        return forward;
      }
      ValueWriter writer = build(type);
      built.put(type, writer);
      return writer;
    }

    private ValueWriter findPart(JavaType type) {
      return Recursion.containsItself(type, Direction.WRITE, models, settings.codecs())
          ? new Deferred(type)
          : find(type);
    }

    private ValueWriter build(JavaType type) {
      BinCodec<?> codec = settings.codecs().forType(type);
      if (codec != null) {
        return new CustomWriter<>(codec);
      }
      if (RawStruct.class.isAssignableFrom(type.raw())) {
        return AnyWriter.forRawStructs();
      }
      TypeModel model = models.of(type, Direction.WRITE);
      if (model instanceof StructModel || model instanceof HierarchyModel) {
        Forward forward = new Forward();
        unfinished.put(type, forward);
        forward.target =
            model instanceof StructModel struct
                ? StructWriters.of(struct, Writers.this, this::find)
                : new HierarchyWriter((HierarchyModel) model, settings, models, this::find);
        return forward.target;
      }
      if (model instanceof SequenceModel sequence) {
        return new SequenceWriter(sequence, findPart(sequence.element()), settings);
      }
      if (model instanceof MapModel map) {
        return new MapWriter(map, findPart(map.key()), findPart(map.value()), settings);
      }
      if (model instanceof TypeModel.Converted converted) {
        return new ConvertedWriter(converted, findPart(converted.content()));
      }
      return model instanceof TypeModel.Dynamic
          ? new AnyWriter(type, described)
          : ScalarWriters.of(model);
    }
  }

  /** Stands for a struct's writer inside that struct, until it is built. */
  private static final class Forward extends ValueWriter {
    @Nullable ValueWriter target;

    Forward() {
      super(WireType.STRUCT);
    }

    @Override
    boolean varies() {
      return true;
    }

    @Override
    void write(Output out, Object value) {
      requireNonNull(target).write(out, value);
    }

    @Override
    public void writeDescribed(Output out, @Nullable Object value) {
      requireNonNull(target).writeDescribed(out, value);
    }
  }

  /** Stands for a container inside itself. */
  private final class Deferred extends ValueWriter {
    private final JavaType container;

    Deferred(JavaType container) {
      super(Recursion.standIn(settings));
      this.container = container;
    }

    @Override
    void write(Output out, Object value) {
      if (settings.isPlain()) {
        of(container).write(out, value);
      } else {
        writeDescribed(out, value);
      }
    }

    @Override
    public void writeDescribed(Output out, @Nullable Object value) {
      of(container).writeDescribed(out, value);
    }
  }
}
