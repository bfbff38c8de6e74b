package io.binformat.internal.go.read;

import static java.util.Objects.requireNonNull;

import io.binformat.BinCodec;
import io.binformat.internal.codec.CodecCache;
import io.binformat.internal.codec.Recursion;
import io.binformat.internal.codec.Settings;
import io.binformat.internal.go.Input;
import io.binformat.internal.go.WireType;
import io.binformat.internal.model.Direction;
import io.binformat.internal.model.EnumModel;
import io.binformat.internal.model.HierarchyModel;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.MapModel;
import io.binformat.internal.model.Models;
import io.binformat.internal.model.SequenceModel;
import io.binformat.internal.model.StructModel;
import io.binformat.internal.model.TypeModel;
import org.jspecify.annotations.Nullable;

/** Finds or builds the reader of each type, for one form. Thread-safe. */
public final class Readers extends CodecCache<ValueReader> {
  final Settings settings;
  final Skipper skipper;
  private final Models models;
  private final Readers described;

  public Readers(Settings settings, Models models) {
    this.settings = settings;
    this.models = models;
    this.skipper = new Skipper(settings.codecs());
    this.described = settings.isPlain() ? new Readers(settings.described(), models) : this;
  }

  /**
   * Returns a reader of so many frames, each of which is an element of a collection or an array.
   */
  public ValueReader ofFrames(SequenceModel model, int count) {
    return new FramesReader(model, of(model.element()), count, settings);
  }

  private ValueReader findPart(JavaType type, Lookup<ValueReader> lookup) {
    return Recursion.containsItself(type, Direction.READ, models, settings.codecs())
        ? new Deferred(type)
        : lookup.find(type);
  }

  @Override
  protected ValueReader build(JavaType type, Lookup<ValueReader> lookup) {
    BinCodec<?> codec = settings.codecs().forType(type);
    if (codec != null) {
      return new CustomReader(type, codec);
    }
    TypeModel model = models.of(type, Direction.READ);
    if (model instanceof StructModel || model instanceof HierarchyModel) {
      Forward forward = new Forward(type);
      lookup.standIn(type, forward);
      forward.resolved =
          model instanceof StructModel struct
              ? StructReader.of(new StructPlan(struct, this, lookup::find))
              : new HierarchyReader((HierarchyModel) model, settings, lookup::find);
      return forward.resolved;
    }
    if (model instanceof SequenceModel sequence) {
      return new SequenceReader(sequence, findPart(sequence.element(), lookup), settings);
    }
    if (model instanceof MapModel map) {
      return new MapReader(
          map, findPart(map.key(), lookup), findPart(map.value(), lookup), settings);
    }
    if (model instanceof TypeModel.Converted converted) {
      return new ConvertedReader(converted, findPart(converted.content(), lookup));
    }
    if (model instanceof EnumModel constants) {
      return new EnumReader(constants);
    }
    return model instanceof TypeModel.Dynamic
        ? new AnyReader(type, described)
        : ScalarReaders.of(model);
  }

  /** Stands for a struct's reader inside that struct, until it is built. */
  private static final class Forward extends ValueReader {
    @Nullable ValueReader resolved;

    Forward(JavaType target) {
      super(target, WireType.STRUCT);
    }

    @Override
    public @Nullable Object read(Input in) {
      return requireNonNull(resolved).read(in);
    }

    @Override
    @Nullable Object convert(Input in, WireType found) {
      return requireNonNull(resolved).convert(in, found);
    }

    @Override
    boolean readsZeroAsNil() {
      return true;
    }
  }

  /** Stands for a container inside itself. */
  private final class Deferred extends ValueReader {
    Deferred(JavaType container) {
      super(container, Recursion.standIn(settings));
    }

    @Override
    public @Nullable Object read(Input in) {
      return settings.isPlain() ? of(target).read(in) : readDescribed(in);
    }

    @Override
    public @Nullable Object readDescribed(Input in) {
      return of(target).readDescribed(in);
    }

    @Override
    @Nullable Object convert(Input in, WireType found) {
      return of(target).readAs(in, found);
    }
  }
}
