package io.binformat.spring.internal.reactive;

import io.binformat.spring.internal.format.ContentTypes;
import io.binformat.spring.internal.server.Decision;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;

/** What bin keeps for one request, between the places where Spring calls it. */
final class ReactiveCall {
  private static final String ATTRIBUTE = ReactiveCall.class.getName();

  /** The JSON type that the request's bin body stands for. */
  MediaType consumedType = MediaType.APPLICATION_JSON;

  /** The handler whose result is written, which may be one for exceptions. */
  @Nullable Object answering;

  /** That handler's own condition, once it has been narrowed. */
  @Nullable Collection<MediaType> declaredProduces;

  /**
   * What the response's Accept header may say of the formats that the handler takes, or nothing.
   */
  String offer = ContentTypes.COMPACT_OR_JSON;

  /** Whether its path is among the {@link ExcludedPaths}. */
  boolean isExcluded;

  /** Of a response that we write. */
  @Nullable Decision decision;

  /** Takes the attributes of the exchange, which its request shares. */
  static ReactiveCall of(Map<String, Object> attributes) {
    return (ReactiveCall) attributes.computeIfAbsent(ATTRIBUTE, unused -> new ReactiveCall());
  }

  /** For code that only looks, and may be given attributes that cannot be changed. */
  static ReactiveCall peek(Map<String, Object> attributes) {
    return attributes.get(ATTRIBUTE) instanceof ReactiveCall call ? call : new ReactiveCall();
  }
}
