package io.binformat.internal.compact.write;

import static java.util.Objects.requireNonNull;

import io.binformat.BinCodec;
import io.binformat.BinStruct;
import io.binformat.internal.codec.CodecCache;
import io.binformat.internal.codec.Settings;
import io.binformat.internal.compact.CompactOutput;
import io.binformat.internal.io.BufferPool;
import io.binformat.internal.io.Failure;
import io.binformat.internal.model.Direction;
import io.binformat.internal.model.HierarchyModel;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.JdkTypes;
import io.binformat.internal.model.MapModel;
import io.binformat.internal.model.Models;
import io.binformat.internal.model.SequenceModel;
import io.binformat.internal.model.StructModel;
import io.binformat.internal.model.TypeModel;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Finds or builds the compact writer of each type. Thread-safe. */
public final class Writers extends CodecCache<ValueWriter> {
  final Settings settings;
  private final Models models;
  private final BufferPool pool;
  private final @Nullable CanonicalOrder order;

  public Writers(Settings settings, Models models, BufferPool pool) {
    this.settings = settings;
    this.models = models;
    this.pool = pool;
    this.order = settings.canonical() ? new CanonicalOrder(settings, models, pool) : null;
  }

  @Override
  protected ValueWriter build(JavaType type, Lookup<ValueWriter> lookup) {
    BinCodec<?> codec = settings.codecs().forType(type);
    if (codec != null) {
      return new CustomWriter<>(codec, pool);
    }
    if (BinStruct.class.isAssignableFrom(type.raw())) {
      return new BinStructWriter(lookup.find(JavaType.OBJECT));
    }
    if (JdkTypes.isJdk(type.raw()) || type.raw().isArray()) {
      return build(type, models.of(type, Direction.WRITE), lookup);
    }
    Forward forward = new Forward();
    lookup.standIn(type, forward);
    ValueWriter built = build(type, models.of(type, Direction.WRITE), lookup);
    forward.target = built;
    return built;
  }

  private ValueWriter build(JavaType type, TypeModel model, Lookup<ValueWriter> lookup) {
    if (model instanceof StructModel struct) {
      return RecordWriters.of(struct, this, lookup);
    } else if (model instanceof HierarchyModel hierarchy) {
      return new HierarchyWriter(hierarchy, models, lookup);
    } else if (model instanceof SequenceModel sequence) {
      ValueWriter element = lookup.find(sequence.element());
      return sequence.isArray() && sequence.element().raw().isPrimitive()
          ? new PrimitivesWriter(sequence, element)
          : new ListWriter(sequence, element, order);
    } else if (model instanceof MapModel map) {
      return new MapWriter(map, lookup.find(map.key()), lookup.find(map.value()), this);
    } else if (model instanceof TypeModel.Converted converted) {
      return new Unwrapping(converted.unwrap(), lookup.find(converted.content()));
    }
    return model instanceof TypeModel.Dynamic ? new AnyWriter(type, this) : ScalarWriters.of(model);
  }

  /** The type by which a value is written where another is declared. */
  static JavaType runtimeType(JavaType declared, Class<?> runtimeClass) {
    if (!declared.raw().isAssignableFrom(runtimeClass)) {
      throw Failure.mismatch(
          "Expected an instance of " + declared + " but found one of " + runtimeClass.getName());
    }
    return declared.narrowTo(runtimeClass);
  }

  /** Whether values of this declared type may go by way of {@link UntypedWriter}. */
  boolean writesUntypedDirectly(JavaType declared) {
    return declared.equals(JavaType.OBJECT) && settings.hasUsualUntypedValues(models);
  }

  @Nullable CanonicalOrder order() {
    return order;
  }

  /** Writes a wrapper, such as an {@code Optional}, as its content. */
  private static final class Unwrapping extends ValueWriter {
    private final Function<Object, @Nullable Object> unwrap;
    private final ValueWriter content;

    Unwrapping(Function<Object, @Nullable Object> unwrap, ValueWriter content) {
      this.unwrap = unwrap;
      this.content = content;
    }

    @Override
    public void write(CompactOutput out, Object value) {
      content.writeNullable(out, unwrap.apply(value));
    }
  }

  /** Stands for a type's writer inside that type, until it is built. */
  private static final class Forward extends ValueWriter {
    @Nullable ValueWriter target;

    @Override
    public void write(CompactOutput out, Object value) {
      requireNonNull(target).write(out, value);
    }
  }
}
