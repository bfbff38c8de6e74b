package io.binformat.transport;

import io.binformat.jackson.CompactMapper;
import java.lang.reflect.Type;
import org.springframework.amqp.core.Message;
import org.springframework.amqp.core.MessageProperties;
import org.springframework.amqp.support.converter.AbstractJacksonMessageConverter;
import org.springframework.amqp.support.converter.JacksonJsonMessageConverter;
import org.springframework.util.MimeType;
import tools.jackson.databind.json.JsonMapper;

/** As docs/other-transports.md gives it. */
class CompactAmqpConverter extends AbstractJacksonMessageConverter {
  private static final MimeType COMPACT = MimeType.valueOf("application/x-bin;form=compact");
  private final JacksonJsonMessageConverter json;
  private final boolean sendCompact;

  CompactAmqpConverter(JsonMapper mapper, boolean sendCompact, String... trustedPackages) {
    super(CompactMapper.following(mapper), COMPACT, trustedPackages);
    this.json = new JacksonJsonMessageConverter(mapper, trustedPackages);
    this.sendCompact = sendCompact;
  }

  @Override
  protected Message createMessage(Object value, MessageProperties properties, Type type) {
    if (!sendCompact) {
      return json.toMessage(value, properties, type);
    }
    Message message = super.createMessage(value, properties, type);
    properties.setContentEncoding(null); // With an encoding, Spring reads the body as text.
    return message;
  }

  @Override
  public Object fromMessage(Message message, Object hint) {
    String type = message.getMessageProperties().getContentType();
    boolean isCompact = type != null && type.startsWith("application/x-bin");
    return isCompact ? super.fromMessage(message, hint) : json.fromMessage(message, hint);
  }
}
