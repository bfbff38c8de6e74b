package io.binformat.jackson.internal.compact2;

import com.fasterxml.jackson.databind.deser.BasicDeserializerFactory;
import com.fasterxml.jackson.databind.deser.BeanDeserializerModifier;
import com.fasterxml.jackson.databind.deser.DefaultDeserializationContext;
import com.fasterxml.jackson.databind.deser.DeserializerFactory;
import com.fasterxml.jackson.databind.ser.BasicSerializerFactory;
import com.fasterxml.jackson.databind.ser.BeanSerializerModifier;
import com.fasterxml.jackson.databind.ser.SerializerFactory;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/**
 * Adds modifiers behind the application's, which must meet what they meet for JSON and must not
 * undo ours. Adding a modifier puts it first, and adding it again moves it there.
 */
public final class Modifiers2 {
  private Modifiers2() {}

  public static SerializerFactory addLast(
      SerializerFactory factory, BeanSerializerModifier... ours) {
    Deque<BeanSerializerModifier> lastFirst = new ArrayDeque<>();
    if (factory instanceof BasicSerializerFactory basic) {
      basic.getFactoryConfig().serializerModifiers().forEach(lastFirst::push);
    }
    List.of(ours).forEach(lastFirst::push);
    for (BeanSerializerModifier modifier : lastFirst) {
      factory = factory.withSerializerModifier(modifier);
    }
    return factory;
  }

  public static DefaultDeserializationContext addLast(
      DefaultDeserializationContext context, BeanDeserializerModifier... ours) {
    Deque<BeanDeserializerModifier> lastFirst = new ArrayDeque<>();
    DeserializerFactory factory = context.getFactory();
    if (factory instanceof BasicDeserializerFactory basic) {
      basic.getFactoryConfig().deserializerModifiers().forEach(lastFirst::push);
    }
    List.of(ours).forEach(lastFirst::push);
    for (BeanDeserializerModifier modifier : lastFirst) {
      factory = factory.withDeserializerModifier(modifier);
    }
    return context.with(factory);
  }
}
