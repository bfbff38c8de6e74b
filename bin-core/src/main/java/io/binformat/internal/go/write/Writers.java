package io.binformat.internal.go.write;

import static java.util.Objects.requireNonNull;

import io.binformat.BinCodec;
import io.binformat.internal.codec.CodecCache;
import io.binformat.internal.codec.RawStruct;
import io.binformat.internal.codec.Recursion;
import io.binformat.internal.codec.Settings;
import io.binformat.internal.go.Output;
import io.binformat.internal.go.WireType;
import io.binformat.internal.model.Direction;
import io.binformat.internal.model.HierarchyModel;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.MapModel;
import io.binformat.internal.model.Models;
import io.binformat.internal.model.SequenceModel;
import io.binformat.internal.model.StructModel;
import io.binformat.internal.model.TypeModel;
import org.jspecify.annotations.Nullable;

/** Finds or builds the writer of each type, for one form. Thread-safe. */
public final class Writers extends CodecCache<ValueWriter> {
  final Settings settings;
  final Models models;
  private final Writers described;

  public Writers(Settings settings, Models models) {
    this.settings = settings;
    this.models = models;
    this.described = settings.isPlain() ? new Writers(settings.described(), models) : this;
  }

  private ValueWriter findPart(JavaType type, Lookup<ValueWriter> lookup) {
    return Recursion.containsItself(type, Direction.WRITE, models, settings.codecs())
        ? new Deferred(type)
        : lookup.find(type);
  }

  @Override
  protected ValueWriter build(JavaType type, Lookup<ValueWriter> lookup) {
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
      lookup.standIn(type, forward);
      forward.target =
          model instanceof StructModel struct
              ? StructWriters.of(struct, this, lookup::find)
              : new HierarchyWriter((HierarchyModel) model, settings, models, lookup::find);
      return forward.target;
    }
    if (model instanceof SequenceModel sequence) {
      return new SequenceWriter(sequence, findPart(sequence.element(), lookup), settings);
    }
    if (model instanceof MapModel map) {
      return new MapWriter(
          map, findPart(map.key(), lookup), findPart(map.value(), lookup), settings);
    }
    if (model instanceof TypeModel.Converted converted) {
      return new ConvertedWriter(converted, findPart(converted.content(), lookup));
    }
    return model instanceof TypeModel.Dynamic
        ? new AnyWriter(type, described)
        : ScalarWriters.of(model);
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
