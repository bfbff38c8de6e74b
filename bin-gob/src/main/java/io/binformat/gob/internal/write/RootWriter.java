package io.binformat.gob.internal.write;

import io.binformat.gob.internal.mapping.Mapping;
import io.binformat.gob.internal.value.Untyped;
import io.binformat.gob.internal.wire.GobOutput;
import io.binformat.gob.internal.wire.GobType;
import io.binformat.gob.internal.wire.Sort;
import io.binformat.gob.internal.wire.TypeIds;
import io.binformat.internal.io.BufferPool;
import io.binformat.internal.io.Failure;
import io.binformat.internal.model.ClassCache;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.StructModel;
import io.binformat.internal.model.TypeCache;
import io.binformat.internal.model.TypeModel;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Writes top-level values, each with the definitions that its stream has yet to see. Thread-safe.
 */
public final class RootWriter {
  /**
   * A type at the top level.
   *
   * @param byRuntimeClass set where the value's own class decides
   */
  private record Root(
      ValueWriter writer, TypeIds.Opening opening, @Nullable ClassCache<Root> byRuntimeClass) {}

  private final Writers writers;
  private final BufferPool pool;
  private final TypeCache<Root> roots = new TypeCache<>();

  public RootWriter(Mapping mapping, BufferPool pool) {
    this.writers = new Writers(mapping);
    this.pool = pool;
  }

  /** Builds the writer of a type now. */
  public void prepare(JavaType type) {
    root(type);
  }

  public void write(GobOutput out, TypeIds ids, @Nullable Object value, JavaType declared) {
    if (value == null) {
      throw Failure.mismatch(
          "Expected a value but found null, which gob can carry only in a field or an interface");
    }
    ValueWriter writer;
    if (value instanceof Untyped untyped
        && untyped.registeredName() == null
        && saysNothing(declared, value)) {
      writer = new UntypedWriter(untyped.type(), writers);
    } else {
      Root root =
          root(
              value instanceof Untyped && saysNothing(declared, value) ? JavaType.OBJECT : declared,
              value);
      ids.open(root.opening, out);
      writer = root.writer;
    }
    int start = out.beginMessage(writer.type);
    writer.write(out, value);
    out.endMessage(start);
  }

  /** Whether a type is no more than the value's class says, as {@code Object} or a raw list is. */
  private static boolean saysNothing(JavaType declared, Object value) {
    return declared.raw().isInstance(value)
        && declared.arguments().stream().allMatch(JavaType.OBJECT::equals);
  }

  private Root root(JavaType declared, Object value) {
    Root root = root(declared);
    if (root.byRuntimeClass == null || value.getClass() == declared.raw()) {
      return root;
    }
    root = root.byRuntimeClass.get(value.getClass());
    GobType type = root.writer.type;
    boolean isUntypedMap =
        type.sort == Sort.MAP
            && type.part(0) == GobType.INTERFACE
            && type.part(1) == GobType.INTERFACE;
    return isUntypedMap && value instanceof Map<?, ?> map && InterfaceWriter.hasStringKeys(map)
        ? root(InterfaceWriter.STRING_MAP)
        : root;
  }

  private Root root(JavaType type) {
    Root root = roots.get(type);
    if (root != null) {
      return root;
    }
    ValueWriter writer = writers.of(type);
    TypeModel model = writers.model(type);
    boolean varies = model instanceof TypeModel.Dynamic || model instanceof StructModel;
    return roots.put(
        type,
        new Root(
            writer,
            TypeIds.Opening.of(writer.type, pool),
            varies ? new ClassCache<>(raw -> runtimeRoot(type, raw)) : null));
  }

  /** A registered class under an abstract type goes in an interface, as in a hierarchy. */
  private Root runtimeRoot(JavaType declared, Class<?> runtimeClass) {
    JavaType type = Writers.narrow(declared, runtimeClass).asBare();
    boolean isNamed =
        Untyped.class.isAssignableFrom(runtimeClass)
            || (declared.raw() != Object.class
                && writers.model(declared) instanceof TypeModel.Dynamic
                && writers.mapping.registeredName(runtimeClass) != null);
    return root(isNamed ? declared : type);
  }
}
