package io.binformat.spring.kafka;

import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.utils.Bytes;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.kafka.annotation.KafkaHandler;
import org.springframework.kafka.listener.adapter.ConsumerRecordMetadata;
import org.springframework.kafka.support.Acknowledgment;
import org.springframework.messaging.Message;
import org.springframework.messaging.MessageHeaders;
import org.springframework.messaging.handler.annotation.Header;
import org.springframework.messaging.handler.annotation.Headers;
import org.springframework.util.ReflectionUtils;

/** Tells from a listener's parameters what its consumer must give as the value of a record. */
final class ListenerSignature {
  private static final List<Class<?>> NO_PAYLOADS =
      List.of(
          Acknowledgment.class, Consumer.class, ConsumerRecordMetadata.class, MessageHeaders.class);

  private ListenerSignature() {}

  /**
   * The declared value of a {@code ConsumerRecord}; bytes for a payload that {@link
   * RecordConverter} reads; otherwise text.
   */
  static Type valueType(AnnotatedElement listener, boolean hasRecordConverter) {
    List<ResolvableType> parameters =
        methods(listener).flatMap(ListenerSignature::parameters).toList();
    for (ResolvableType parameter : parameters) {
      ResolvableType value = unwrap(parameter, List.class).getGeneric(1);
      if (holdsRecords(parameter) && value.toClass() != Object.class) {
        return orText(value);
      }
    }
    List<ResolvableType> payloads =
        parameters.stream()
            .filter(parameter -> !holdsRecords(parameter))
            .map(ListenerSignature::payload)
            .toList();
    if (payloads.isEmpty() || payloads.stream().anyMatch(ListenerSignature::isText)) {
      return String.class;
    }
    Class<?> first = payloads.get(0).toClass();
    boolean takesBytes = first == byte[].class || first == Bytes.class;
    return hasRecordConverter || takesBytes ? byte[].class : String.class;
  }

  static Type orText(ResolvableType value) {
    return isText(value) ? String.class : resolved(value).getType();
  }

  /** The same with classes in place of its type variables. */
  private static ResolvableType resolved(ResolvableType type) {
    if (!type.hasGenerics() || type.hasUnresolvableGenerics()) {
      return ResolvableType.forClass(type.toClass());
    }
    return ResolvableType.forClassWithGenerics(
        type.toClass(),
        Arrays.stream(type.getGenerics())
            .map(ListenerSignature::resolved)
            .toArray(ResolvableType[]::new));
  }

  static boolean isText(ResolvableType type) {
    return type.toClass().isAssignableFrom(String.class);
  }

  static String name(AnnotatedElement listener) {
    return listener instanceof Method method
        ? method.getDeclaringClass().getSimpleName() + "." + method.getName()
        : ((Class<?>) listener).getSimpleName();
  }

  private static Stream<Method> methods(AnnotatedElement listener) {
    return listener instanceof Method method
        ? Stream.of(method)
        : Arrays.stream(ReflectionUtils.getUniqueDeclaredMethods((Class<?>) listener))
            .filter(method -> AnnotatedElementUtils.hasAnnotation(method, KafkaHandler.class));
  }

  private static Stream<ResolvableType> parameters(Method method) {
    return IntStream.range(0, method.getParameterCount())
        .mapToObj(index -> new MethodParameter(method, index))
        .filter(parameter -> !parameter.hasParameterAnnotation(Header.class))
        .filter(parameter -> !parameter.hasParameterAnnotation(Headers.class))
        .filter(parameter -> !NO_PAYLOADS.contains(parameter.getParameterType()))
        .map(ResolvableType::forMethodParameter);
  }

  private static boolean holdsRecords(ResolvableType parameter) {
    Class<?> element = unwrap(parameter, List.class).toClass();
    return element == ConsumerRecord.class || element == ConsumerRecords.class;
  }

  /** A list may be a batch, or one record's value, which the converter can read from text too. */
  private static ResolvableType payload(ResolvableType parameter) {
    return unwrap(unwrap(unwrap(parameter, Message.class), List.class), Message.class);
  }

  private static ResolvableType unwrap(ResolvableType type, Class<?> wrapper) {
    return type.toClass() == wrapper ? type.getGeneric(0) : type;
  }
}
