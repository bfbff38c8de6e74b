package io.binformat.jackson.internal.generated;

import io.binformat.Limits;
import io.binformat.internal.compact.CompactInput;
import io.binformat.internal.compact.CompactOutput;
import io.binformat.internal.compact.ReadShapes;
import io.binformat.internal.compact.WrittenShapes;
import io.binformat.internal.compact.read.ValueReader;
import io.binformat.internal.compact.write.ValueWriter;
import io.binformat.internal.io.BufferPool;
import io.binformat.internal.io.Failure;
import io.binformat.internal.mapper.Mapper;
import io.binformat.internal.model.Direction;
import io.binformat.internal.model.Introspector;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.TypeModel;
import io.binformat.jackson.internal.shape.Internals;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The generated lane's codecs for one mapper and view, within the limits of bin and of Jackson. */
public final class Codecs {
  /** The lane makes its own models. This says only what the core's codecs still ask. */
  private static final Introspector NO_MODELS =
      new Introspector() {
        @Override
        public TypeModel describe(JavaType type, Direction direction) {
          throw NotKnown.because(type, "has no model");
        }

        @Override
        public boolean acceptsNullKeys() {
          return false;
        }
      };

  private final Internals mapper;
  private final @Nullable String objectionToWriting;
  private final @Nullable String objectionToReading;
  private final LaneWriters writers;
  private final LaneReaders readers;
  private final BufferPool pool;
  private final Limits readLimits;
  private final int writeDepth;
  private final int textLength;

  public Codecs(Internals mapper, Parts parts, Mapper bin) {
    Mapper own = bin.toBuilder().canonical(false).introspector(NO_MODELS).build();
    Known known = Known.of(mapper, own.settings().codecs());
    Internals.Constraints constraints = mapper.constraints();
    Limits limits = bin.limits();
    this.mapper = mapper;
    this.objectionToWriting = KnownSettings.objection(mapper, bin.settings(), Direction.WRITE);
    this.objectionToReading = KnownSettings.objection(mapper, bin.settings(), Direction.READ);
    this.writers = new LaneWriters(known, parts, own.settings(), own.models(), own.pool());
    this.readers = new LaneReaders(known, parts, own.settings(), own.models(), own.pool());
    this.pool = own.pool();
    int digits = constraints.numberLength() - KnownSettings.NUMBER_ALLOWANCE;
    this.readLimits =
        limits
            .withMaxDepth(Math.max(1, Math.min(limits.maxDepth(), constraints.readDepth())))
            .withMaxNumberDigits(Math.max(1, Math.min(limits.maxNumberDigits(), digits)));
    this.writeDepth = Math.min(limits.maxDepth(), constraints.writeDepth());
    this.textLength = constraints.textLength();
  }

  /** Returns the writer, or throws a {@link Failure} that says why Jackson must write the type. */
  public ValueWriter writer(Type type) {
    return writers.of(resolve(type, objectionToWriting));
  }

  /** Returns the reader, or throws a {@link Failure} that says why Jackson must read the type. */
  public ValueReader reader(Type type) {
    return readers.of(resolve(type, objectionToReading));
  }

  private JavaType resolve(Type type, @Nullable String objection) {
    if (objection != null) {
      throw Failure.unmappable(objection);
    }
    return NotKnown.resolved(mapper.typeOf(type), type.getTypeName());
  }

  /** Jackson writes a value of a subclass as its root type, unless that is a container. */
  public static boolean isWrittenAsItself(@Nullable Object value, Type rootType) {
    Type raw = rootType instanceof ParameterizedType generic ? generic.getRawType() : rootType;
    return value == null
        || raw == value.getClass()
        || (raw instanceof Class<?> declared
            && declared.isInstance(value)
            && (declared.isArray()
                || Collection.class.isAssignableFrom(declared)
                || Map.class.isAssignableFrom(declared)));
  }

  public CompactOutput open(@Nullable WrittenShapes stream) {
    return CompactOutput.open(pool, writeDepth, false, stream);
  }

  public CompactInput open(byte[] bytes, int from, int to, @Nullable ReadShapes stream) {
    return new CompactInput(bytes, from, to, readLimits, stream);
  }

  public @Nullable Object readWhole(ValueReader reader, CompactInput in) {
    in.checkSize();
    in.beginMessage();
    Object value = reader.read(in);
    in.expectEnd();
    if (in.longestString() > textLength) {
      throw Failure.mismatch("A string may be longer than the mapper allows");
    }
    in.endMessage();
    return value;
  }
}
