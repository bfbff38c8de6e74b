package io.binformat.internal.compact.read;

import static java.util.Objects.requireNonNull;

import io.binformat.BinCodec;
import io.binformat.BinStruct;
import io.binformat.internal.codec.CodecCache;
import io.binformat.internal.codec.Settings;
import io.binformat.internal.compact.CompactInput;
import io.binformat.internal.io.BufferPool;
import io.binformat.internal.model.Direction;
import io.binformat.internal.model.EnumModel;
import io.binformat.internal.model.HierarchyModel;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.JdkTypes;
import io.binformat.internal.model.MapModel;
import io.binformat.internal.model.Models;
import io.binformat.internal.model.SequenceModel;
import io.binformat.internal.model.StructModel;
import io.binformat.internal.model.TypeModel;
import org.jspecify.annotations.Nullable;

/** Finds or builds the compact reader of each type. Thread-safe. */
public final class Readers extends CodecCache<ValueReader> {
  final Settings settings;
  final Models models;

  final Restating restating;

  public Readers(Settings settings, Models models, BufferPool pool) {
    this.settings = settings;
    this.models = models;
    this.restating = new Restating(this, pool);
  }

  @Override
  protected ValueReader build(JavaType type, Lookup<ValueReader> lookup) {
    BinCodec<?> codec = settings.codecs().forType(type);
    if (codec != null) {
      return new CustomReader(type, codec);
    }
    if (type.raw() == BinStruct.class) {
      return new BinStructReader(type, this);
    }
    if (JdkTypes.isJdk(type.raw()) || type.raw().isArray()) {
      return build(type, models.of(type, Direction.READ), lookup);
    }
    Forward forward = new Forward(type);
    lookup.standIn(type, forward);
    ValueReader built = build(type, models.of(type, Direction.READ), lookup);
    forward.resolved = built;
    return built;
  }

  private ValueReader build(JavaType type, TypeModel model, Lookup<ValueReader> lookup) {
    if (model instanceof StructModel struct) {
      return RecordReader.of(new RecordPlan(struct, this, lookup));
    } else if (model instanceof HierarchyModel hierarchy) {
      return new HierarchyReader(hierarchy, lookup);
    } else if (model instanceof SequenceModel sequence) {
      ValueReader element = lookup.find(sequence.element());
      return sequence.isArray()
          ? new ArrayReader(sequence, element)
          : new CollectionReader(sequence, element);
    } else if (model instanceof MapModel map) {
      return new MapReader(map, lookup.find(map.key()), lookup.find(map.value()), this);
    } else if (model instanceof TypeModel.Converted converted) {
      return new WrappingReader(converted, lookup.find(converted.content()));
    } else if (model instanceof EnumModel constants) {
      return new EnumReader(constants);
    } else if (model instanceof TypeModel.Dynamic) {
      AnyReader any = new AnyReader(this);
      return type.raw() == Object.class ? any : new AbstractTypeReader(type, any);
    }
    return ScalarReaders.of(model);
  }

  /** Stands for a type's reader inside that type, until it is built. */
  private static final class Forward extends ValueReader {
    @Nullable ValueReader resolved;

    Forward(JavaType target) {
      super(target, "a record");
    }

    @Override
    @Nullable Object readAfter(CompactInput in, int head) {
      return requireNonNull(resolved).readAfter(in, head);
    }

    @Override
    boolean takesTextKeys() {
      return false;
    }
  }
}
