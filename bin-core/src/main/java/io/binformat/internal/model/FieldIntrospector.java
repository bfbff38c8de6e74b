package io.binformat.internal.model;

import io.binformat.internal.io.Failure;
import java.lang.reflect.Field;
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
    return Structs.assemble(type, raw.isRecord() ? components(type) : fields(type), direction);
  }

  private static List<Structs.Candidate> components(JavaType type) {
    List<Structs.Candidate> candidates = new ArrayList<>();
    for (RecordComponent component : type.raw().getRecordComponents()) {
      // The field, since an accessor may copy or compute, and that would be applied twice.
      Field field = declaredField(component);
      candidates.add(
          new Structs.Candidate(
              component.getName(), field, null, List.of(field, component.getAccessor())));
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
            new Structs.Candidate(field.getName(), field, field, Structs.withAccessors(field)));
      }
    }
    return candidates;
  }
}
