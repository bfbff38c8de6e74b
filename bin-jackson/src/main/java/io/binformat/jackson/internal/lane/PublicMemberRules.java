package io.binformat.jackson.internal.lane;

import io.binformat.BinTag;
import io.binformat.internal.model.Direction;
import io.binformat.internal.model.Introspector;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.JdkTypes;
import io.binformat.internal.model.Structs;
import io.binformat.internal.model.TypeModel;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rules without Jackson: record components, public fields, public getters and setters, and
 * whatever has {@link BinTag}.
 */
public enum PublicMemberRules implements JsonRules, Introspector {
  INSTANCE;

  /** Views are Jackson's, so there are none to apply. */
  @Override
  public Introspector introspector(@Nullable Class<?> view) {
    return this;
  }

  @Override
  public TypeModel describe(JavaType type, Direction direction) {
    Class<?> raw = type.raw();
    if (Modifier.isAbstract(raw.getModifiers())) {
      return new TypeModel.Dynamic(type);
    }
    return Structs.assemble(
        type,
        raw.isRecord() ? components(raw) : members(raw),
        direction,
        PublicMemberRules::isAsOpenAsItsClass);
  }

  private static boolean isAsOpenAsItsClass(Constructor<?> constructor) {
    return Modifier.isPublic(constructor.getDeclaringClass().getModifiers())
        ? Modifier.isPublic(constructor.getModifiers())
        : !Modifier.isPrivate(constructor.getModifiers());
  }

  /** By their accessors, which may be masking the fields. */
  private static List<Structs.Candidate> components(Class<?> raw) {
    List<Field> fields = Structs.instanceFields(raw);
    List<Structs.Candidate> candidates = new ArrayList<>();
    for (RecordComponent component : raw.getRecordComponents()) {
      Method accessor = component.getAccessor();
      candidates.add(
          new Structs.Candidate(
              component.getName(),
              accessor,
              null,
              List.of(fields.get(candidates.size()), accessor)));
    }
    return candidates;
  }

  private static List<Structs.Candidate> members(Class<?> raw) {
    // Reflection gives methods in no fixed order, so those without a field go by name.
    Map<String, Method> getters = new TreeMap<>();
    for (Method method : raw.getMethods()) {
      String name = propertyOf(method);
      if (name != null) {
        getters.put(name, method);
      }
    }
    List<Structs.Candidate> candidates = new ArrayList<>();
    for (Field field : Structs.instanceFields(raw)) {
      Method getter = getters.remove(field.getName());
      Method setter = setter(raw, field.getName(), field.getType());
      List<AnnotatedElement> members = Structs.withAccessors(raw, field);
      boolean open =
          field.isAnnotationPresent(BinTag.class)
              || (Modifier.isPublic(field.getModifiers())
                  && !Modifier.isTransient(field.getModifiers()));
      if (getter != null) {
        members.add(0, getter);
      }
      Member settable = open && !Modifier.isFinal(field.getModifiers()) ? field : null;
      if (getter != null || setter != null || open) {
        candidates.add(
            new Structs.Candidate(
                field.getName(),
                getter != null ? getter : open ? field : null,
                getter != null && getter.getReturnType() != field.getType()
                    ? setter(raw, field.getName(), getter.getReturnType())
                    : setter != null ? setter : settable,
                members));
      }
    }
    getters.forEach(
        (name, getter) ->
            candidates.add(
                new Structs.Candidate(
                    name, getter, setter(raw, name, getter.getReturnType()), List.of(getter))));
    return candidates;
  }

  /** The name of the property that a method gets, if it is a getter of the application's. */
  private static @Nullable String propertyOf(Method method) {
    String name = method.getName();
    int prefix =
        name.startsWith("get")
            ? 3
            : name.startsWith("is") && method.getReturnType() == boolean.class ? 2 : name.length();
    boolean gets =
        name.length() > prefix
            && Character.isUpperCase(name.charAt(prefix))
            && method.getParameterCount() == 0
            && method.getReturnType() != void.class
            && !Modifier.isStatic(method.getModifiers())
            && !isOverriddenBridge(method)
            && !JdkTypes.isJdk(method.getDeclaringClass());
    return gets ? Character.toLowerCase(name.charAt(prefix)) + name.substring(prefix + 1) : null;
  }

  /** The compiler also makes a bridge to a public method of a class that is not public. */
  private static boolean isOverriddenBridge(Method method) {
    return method.isBridge()
        && Stream.of(method.getDeclaringClass().getDeclaredMethods())
            .anyMatch(
                other ->
                    !other.isBridge()
                        && other.getParameterCount() == 0
                        && other.getName().equals(method.getName()));
  }

  private static @Nullable Method setter(Class<?> owner, String property, Class<?> type) {
    try {
      Method setter =
          owner.getMethod(
              "set" + Character.toUpperCase(property.charAt(0)) + property.substring(1), type);
      return Modifier.isStatic(setter.getModifiers()) ? null : setter;
    } catch (NoSuchMethodException none) {
      return null;
    }
  }
}
