package io.binformat.spring.kafka.internal;

import io.binformat.kafka.internal.Setup;
import java.lang.reflect.Type;
import java.util.Map;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.jspecify.annotations.Nullable;
import org.springframework.kafka.support.serializer.ErrorHandlingDeserializer;

/**
 * Gives each consumer of Boot's factory its values as the type that it takes. Containers know the
 * superclass, and send what it cannot read to their error handlers.
 */
public final class ValueDeserializer extends ErrorHandlingDeserializer<Object> {
  /** The consumer property that holds a {@link Type}. Without it, values are bytes. */
  public static final String TYPE = "bin.consumer.value.type";

  public ValueDeserializer() {
    super(new AsDeclared());
  }

  private static final class AsDeclared implements Deserializer<Object> {
    private final StringDeserializer plainText = new StringDeserializer();
    private Setup setup = Setup.none();
    private Type type = byte[].class;

    @Override
    public void configure(Map<String, ?> properties, boolean isKey) {
      if (properties.get(TYPE) instanceof Type declared && declared != byte[].class) {
        type = declared;
        setup = setup.withType(type).completedBy(properties, isKey);
        plainText.configure(properties, isKey);
      }
    }

    @Override
    public @Nullable Object deserialize(String topic, byte @Nullable [] bytes) {
      if (bytes == null) {
        return null;
      }
      if (type != String.class) {
        return setup.records().read(bytes, type);
      }
      String converted = setup.text().ofCompact(bytes);
      return converted != null ? converted : plainText.deserialize(topic, bytes);
    }
  }
}
