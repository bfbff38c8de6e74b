package io.binformat.transport;

import io.binformat.jackson.CompactMapper;
import jakarta.jms.BytesMessage;
import jakarta.jms.JMSException;
import jakarta.jms.Session;
import java.io.IOException;
import org.springframework.jms.support.converter.JacksonJsonMessageConverter;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.ObjectWriter;
import tools.jackson.databind.json.JsonMapper;

/** As docs/other-transports.md gives it. */
class CompactJmsConverter extends JacksonJsonMessageConverter {
  private static final String COMPACT = "application/x-bin;form=compact";
  private final CompactMapper compact;
  private final boolean sendCompact;

  CompactJmsConverter(JsonMapper mapper, boolean sendCompact) {
    super(mapper);
    this.compact = CompactMapper.following(mapper);
    this.sendCompact = sendCompact;
  }

  @Override
  protected BytesMessage mapToBytesMessage(Object value, Session session, ObjectWriter json)
      throws JMSException, IOException {
    if (!sendCompact) {
      return super.mapToBytesMessage(value, session, json);
    }
    ObjectWriter writer = compact.writerWithView(json.getConfig().getActiveView());
    BytesMessage message = session.createBytesMessage();
    message.writeBytes(writer.writeValueAsBytes(value));
    message.setStringProperty("contentType", COMPACT);
    return message;
  }

  @Override
  protected Object convertFromBytesMessage(BytesMessage message, JavaType type)
      throws JMSException, IOException {
    return COMPACT.equals(message.getStringProperty("contentType"))
        ? compact.readValue(message.getBody(byte[].class), type)
        : super.convertFromBytesMessage(message, type);
  }
}
