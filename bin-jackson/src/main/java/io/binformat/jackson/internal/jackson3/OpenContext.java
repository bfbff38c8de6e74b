package io.binformat.jackson.internal.jackson3;

import com.fasterxml.jackson.annotation.ObjectIdGenerator;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.introspect.Annotated;
import tools.jackson.databind.introspect.BeanPropertyDefinition;
import tools.jackson.databind.ser.SerializationContextExt;
import tools.jackson.databind.ser.SerializerCache;
import tools.jackson.databind.ser.WritableObjectId;

/**
 * Copies a context for what it is made of, which Jackson shows to subclasses alone. It is never
 * run. Rebuilding the mapper would do too, but not for a subclass of {@code ObjectMapper}.
 */
final class OpenContext extends SerializationContext {
  private OpenContext(SerializationContext source) {
    super(source, new SerializerCache());
  }

  /** A context like the given one, which leaves the mapper's cache of serializers alone. */
  static SerializationContext withOwnCache(SerializationContext source) {
    OpenContext open = new OpenContext(source);
    return new SerializationContextExt.Impl(
        open._streamFactory,
        open._config,
        open._generatorConfig,
        open._serializerFactory,
        open._serializerCache);
  }

  @Override
  @SuppressWarnings("TypeParameterUnusedInFormals") // Jackson declares it so.
  public <T extends JsonNode> T valueToTree(Object value) {
    throw new UnsupportedOperationException();
  }

  @Override
  public WritableObjectId findObjectId(Object value, ObjectIdGenerator<?> generator) {
    throw new UnsupportedOperationException();
  }

  @Override
  public ValueSerializer<Object> serializerInstance(Annotated annotated, Object definition) {
    throw new UnsupportedOperationException();
  }

  @Override
  public Object includeFilterInstance(BeanPropertyDefinition property, Class<?> filter) {
    throw new UnsupportedOperationException();
  }

  @Override
  public boolean includeFilterSuppressNulls(Object filter) {
    throw new UnsupportedOperationException();
  }
}
