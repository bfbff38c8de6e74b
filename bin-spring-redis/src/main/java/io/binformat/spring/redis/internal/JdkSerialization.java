package io.binformat.spring.redis.internal;

import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.stream.Stream;
import org.springframework.data.redis.serializer.RedisSerializationContext.SerializationPair;
import org.springframework.data.redis.serializer.RedisSerializer;

/** A cache's configuration does not give its serializer away, so it is known by what it does. */
final class JdkSerialization {
  private JdkSerialization() {}

  /** True of Spring's default, and of a serializer that builds on it. */
  static boolean underlies(SerializationPair<Object> values) {
    try {
      return values.write("").equals(ByteBuffer.wrap(RedisSerializer.java().serialize("")));
    } catch (RuntimeException onlyForOtherTypes) {
      return false;
    }
  }

  /**
   * True if no code of the user's takes part in a write. No sample of the bytes could show that: a
   * serializer may compress only large values, or encrypt only some classes.
   */
  static boolean isAllOf(SerializationPair<Object> values) {
    Probe probe = new Probe();
    try {
      values.write(probe);
    } catch (RuntimeException onlyForOtherTypes) {
      return false;
    }
    return probe.calledBySpringAlone;
  }

  /** Notes who is serializing it. */
  static final class Probe implements Serializable {
    private static final long serialVersionUID = 1L;

    private transient boolean calledBySpringAlone;

    @SuppressWarnings("UnusedVariable") // Serialization finds the method by its signature.
    private void writeObject(ObjectOutputStream out) {
      calledBySpringAlone = StackWalker.getInstance().walk(Probe::areSprings);
    }

    private static boolean areSprings(Stream<StackWalker.StackFrame> frames) {
      return frames
          .map(StackWalker.StackFrame::getClassName)
          .dropWhile(Probe.class.getName()::equals)
          .takeWhile(name -> !name.equals(JdkSerialization.class.getName()))
          .allMatch(name -> name.startsWith("java.") || name.startsWith("org.springframework."));
    }
  }
}
