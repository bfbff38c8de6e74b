package io.binformat.internal.model;

import io.binformat.BinIgnore;
import io.binformat.internal.io.Failure;
import java.io.ObjectOutput;
import java.io.ObjectOutputStream;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;

/** Maps a record's components, and a class's fields less the static and transient ones. */
public final class FieldIntrospector implements Introspector {
  @Override
  public TypeModel describe(JavaType type, Direction direction) {
    Class<?> raw = type.raw();
    if (Modifier.isAbstract(raw.getModifiers())) {
      return new TypeModel.Dynamic(type);
    }
    if (raw.isHidden() || Proxy.isProxyClass(raw) || raw.getName().contains("$$SpringCGLIB$$")) {
      throw Failure.unmappable(
          raw.getName()
              + " is a proxy or a lambda, whose fields are not its data; copy it into a record");
    }
    if (raw.isRecord()) {
      return Structs.assemble(type, components(type), direction);
    }
    requireStateInFields(raw);
    return Structs.assemble(type, fields(type), direction);
  }

  /**
   * Transient fields alone, beside one of Java serialization's hooks, are state that only the hook
   * saves. Guava's multimaps are such classes.
   */
  private static void requireStateInFields(Class<?> raw) {
    List<Field> fields = Structs.instanceFields(raw);
    if (fields.isEmpty()
        || !fields.stream().allMatch(field -> Modifier.isTransient(field.getModifiers()))) {
      return;
    }
    for (Class<?> owner = raw; owner != null; owner = owner.getSuperclass()) {
      for (Method method : owner.getDeclaredMethods()) {
        if (savesState(method)) {
          throw Failure.unmappable(
              raw.getName()
                  + " has only transient fields and saves its state in "
                  + method.getName()
                  + ", so it would come back empty; register a BinCodec for it, or copy its"
                  + " data into a record or a collection");
        }
      }
    }
  }

  private static boolean savesState(Method method) {
    List<Class<?>> parameters = List.of(method.getParameterTypes());
    return switch (method.getName()) {
      case "writeObject" -> parameters.equals(List.of(ObjectOutputStream.class));
      case "writeExternal" -> parameters.equals(List.of(ObjectOutput.class));
      case "writeReplace" -> parameters.isEmpty();
      default -> false;
    };
  }

  /**
   * A subclass of one of the JDK's containers travels as its elements, which has no room for more.
   */
  @Override
  public TypeModel review(TypeModel standard, Direction direction) {
    if (standard instanceof SequenceModel || standard instanceof MapModel) {
      Class<?> raw = standard.type().raw();
      Class<?> base = raw;
      while (!JdkTypes.isJdk(base) && base.getSuperclass() != null) {
        base = base.getSuperclass();
      }
      // Below an abstract class or Object, the fields are where the elements are kept.
      if (base != raw && base != Object.class && !Modifier.isAbstract(base.getModifiers())) {
        requireNoOwnFields(raw);
      }
    }
    return standard;
  }

  private static void requireNoOwnFields(Class<?> container) {
    for (Field field : Structs.instanceFields(container)) {
      if (!JdkTypes.isJdk(field.getDeclaringClass())
          && !Modifier.isTransient(field.getModifiers())
          && !field.isAnnotationPresent(BinIgnore.class)) {
        throw Failure.unmappable(
            container.getName()
                + " travels as its elements, which would lose its field "
                + field.getName()
                + "; hold the container in a field, or mark this one @BinIgnore");
      }
    }
  }

  private static List<Structs.Candidate> components(JavaType type) {
    List<Structs.Candidate> candidates = new ArrayList<>();
    for (RecordComponent component : type.raw().getRecordComponents()) {
      // The field, since an accessor may copy or compute, and that would be applied twice.
      Field field = declaredField(component);
      candidates.add(
          new Structs.Candidate(
              component.getName(), field, null, Structs.withAccessors(type.raw(), field)));
    }
    return candidates;
  }

  private static Field declaredField(RecordComponent component) {
    try {
      return component.getDeclaringRecord().getDeclaredField(component.getName());
    } catch (NoSuchFieldException e) {
      throw Failure.unmappable("Cannot see the field behind " + component, e);
    }
  }

  private static List<Structs.Candidate> fields(JavaType type) {
    List<Structs.Candidate> candidates = new ArrayList<>();
    for (Field field : Structs.instanceFields(type.raw())) {
      if (!Modifier.isTransient(field.getModifiers())) {
        candidates.add(
            new Structs.Candidate(
                field.getName(), field, field, Structs.withAccessors(type.raw(), field)));
      }
    }
    return candidates;
  }
}
