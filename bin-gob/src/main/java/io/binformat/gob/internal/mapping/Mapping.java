package io.binformat.gob.internal.mapping;

import io.binformat.BinBytes;
import io.binformat.gob.GobValue;
import io.binformat.gob.internal.wire.GobType;
import io.binformat.gob.internal.wire.Sort;
import io.binformat.internal.model.Direction;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.Models;
import io.binformat.internal.model.TypeModel;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The type model, with what the user has said about gob laid over it. Thread-safe. */
public final class Mapping {
  private final GobSettings settings;
  private final Models models;
  private final Map<Class<?>, String> namesByClass = new HashMap<>();

  public Mapping(GobSettings settings) {
    this.settings = settings;
    this.models = new Models(settings.introspector(), settings.hierarchies());
    settings.classesByName().forEach((name, type) -> namesByClass.putIfAbsent(type, name));
  }

  public GobSettings settings() {
    return settings;
  }

  public TypeModel model(JavaType type, Direction direction) {
    GobSettings.Marshaler marshaler = marshaler(type, direction);
    if (marshaler != null) {
      return new TypeModel.SelfMarshalled(type, marshaler.toBytes(), marshaler.fromBytes());
    }
    return GobValue.class.isAssignableFrom(type.raw())
        ? new TypeModel.Dynamic(type)
        : models.of(type, direction);
  }

  /** The type of a class that marshals itself. A {@link BinBytes} pair is a BinaryMarshaler. */
  public GobType marshalerType(JavaType type) {
    GobSettings.Marshaler marshaler = marshaler(type, Direction.WRITE);
    return marshaler == null
        ? GobType.marshaler(Sort.BINARY_MARSHALER, type.raw().getSimpleName())
        : GobType.marshaler(marshaler.sort(), marshaler.type().getSimpleName());
  }

  /** The class's own, or for writing else the first of a supertype. */
  private GobSettings.@Nullable Marshaler marshaler(JavaType type, Direction direction) {
    GobSettings.Marshaler inherited = null;
    for (GobSettings.Marshaler each : settings.marshalers()) {
      if (each.type() == type.raw()) {
        return each;
      }
      if (inherited == null && each.type().isAssignableFrom(type.raw())) {
        inherited = each;
      }
    }
    return direction == Direction.WRITE ? inherited : null;
  }

  public @Nullable Class<?> registeredClass(String name) {
    return settings.classesByName().get(name);
  }

  /** The name of a runtime class, which for a constant with a body is that of its enum. */
  public @Nullable String registeredName(Class<?> type) {
    String name = namesByClass.get(type);
    if (name != null) {
      return name;
    }
    GobSettings.Marshaler marshaler = marshaler(JavaType.of(type), Direction.WRITE);
    if (marshaler != null) {
      return namesByClass.get(marshaler.type());
    }
    return type.getSuperclass() != null && type.getSuperclass().isEnum()
        ? namesByClass.get(type.getSuperclass())
        : null;
  }
}
