package io.binformat.transport;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.binformat.BinException;
import io.binformat.jackson.CompactText;
import jakarta.jms.BytesMessage;
import jakarta.jms.ConnectionFactory;
import jakarta.jms.JMSException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.apache.activemq.artemis.core.config.impl.ConfigurationImpl;
import org.apache.activemq.artemis.core.server.embedded.EmbeddedActiveMQ;
import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.jms.annotation.EnableJms;
import org.springframework.jms.annotation.JmsListener;
import org.springframework.jms.config.DefaultJmsListenerContainerFactory;
import org.springframework.jms.core.JmsTemplate;
import org.springframework.jms.support.converter.JacksonJsonMessageConverter;
import org.springframework.jms.support.converter.MessageConverter;
import org.springframework.jms.support.converter.MessageType;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.json.JsonMapper;

/** The manual's converter, on an embedded Artemis. */
class JmsTest {
  private static final JsonMapper JSON =
      JsonMapper.builder().propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE).build();
  private static final Parcel ADA = Parcel.to("Ada €");
  private static final EmbeddedActiveMQ BROKER = new EmbeddedActiveMQ();

  private static AnnotationConfigApplicationContext app;

  @EnableJms
  static class App {
    final BlockingQueue<Parcel> received = new LinkedBlockingQueue<>();

    @Bean
    MessageConverter messageConverter(JsonMapper mapper) {
      var converter = new CompactJmsConverter(mapper, true);
      converter.setTypeIdPropertyName("_type");
      converter.setTypeIdMappings(Map.of("parcel", Parcel.class));
      return converter;
    }

    @Bean
    DefaultJmsListenerContainerFactory jmsListenerContainerFactory(
        ConnectionFactory connections, MessageConverter converter) {
      var factory = new DefaultJmsListenerContainerFactory();
      factory.setConnectionFactory(connections);
      factory.setMessageConverter(converter);
      factory.setReceiveTimeout(50L);
      return factory;
    }

    @JmsListener(destination = "parcels")
    void receive(Parcel parcel) {
      received.add(parcel);
    }
  }

  @BeforeAll
  static void start(@TempDir Path home) throws Exception {
    String url = "tcp://" + Apps.LOOPBACK + ":" + Apps.freePort();
    var settings = new ConfigurationImpl();
    settings.setBrokerInstance(home.toFile());
    settings.setPersistenceEnabled(false).setSecurityEnabled(false).setJMXManagementEnabled(false);
    settings.setMaxDiskUsage(-1).addAcceptorConfiguration("loopback", url);
    BROKER.setConfiguration(settings).start();
    app = new AnnotationConfigApplicationContext();
    app.registerBean(JsonMapper.class, () -> JSON);
    app.registerBean(ActiveMQConnectionFactory.class, () -> new ActiveMQConnectionFactory(url));
    app.register(App.class);
    app.refresh();
  }

  @AfterAll
  static void stop() throws Exception {
    if (app != null) {
      app.close();
    }
    BROKER.stop();
  }

  private static JmsTemplate template(JacksonJsonMessageConverter converter) {
    converter.setTypeIdPropertyName("_type");
    converter.setTypeIdMappings(Map.of("parcel", Parcel.class));
    JmsTemplate template = new JmsTemplate(app.getBean(ConnectionFactory.class));
    template.setMessageConverter(converter);
    template.setReceiveTimeout(30_000);
    return template;
  }

  private static JmsTemplate compact() {
    return template(new CompactJmsConverter(JSON, true));
  }

  private static byte[] nextBody() throws JMSException {
    return compact().receive("unread").getBody(byte[].class);
  }

  @Test
  void readsJsonAndCompactFromOneQueue() throws InterruptedException {
    var asText = new JacksonJsonMessageConverter(JSON);
    asText.setTargetType(MessageType.TEXT);
    template(asText).convertAndSend("parcels", Parcel.to("text"));
    template(new JacksonJsonMessageConverter(JSON)).convertAndSend("parcels", Parcel.to("bytes"));
    compact().convertAndSend("parcels", ADA);
    BlockingQueue<Parcel> received = app.getBean(App.class).received;
    assertThat(received.poll(30, SECONDS)).isEqualTo(Parcel.to("text"));
    assertThat(received.poll(30, SECONDS)).isEqualTo(Parcel.to("bytes"));
    assertThat(received.poll(30, SECONDS)).isEqualTo(ADA);
  }

  @Test
  void sendsTheCompactFormOfTheMappersJson() throws JMSException {
    compact().convertAndSend("unread", ADA);
    assertThat(CompactText.of(nextBody(), 1_000)).hasToString(JSON.writeValueAsString(ADA));
  }

  @Test
  void sendsJsonUntilItIsSwitched() throws JMSException {
    template(new CompactJmsConverter(JSON, false)).convertAndSend("unread", ADA);
    assertThat(new String(nextBody(), UTF_8)).isEqualTo(JSON.writeValueAsString(ADA));
  }

  @Test
  void keepsAJsonView() throws JMSException {
    var converter = new CompactJmsConverter(JSON, true);
    compact().send("unread", session -> converter.toMessage(ADA, session, Parcel.Label.class));
    assertThat(CompactText.of(nextBody(), 1_000)).hasToString("{\"sent_to\":\"Ada €\"}");
  }

  @Test
  void readsAMessageThatArtemisSendsInParts() {
    Parcel large = Parcel.to("x".repeat(300_000));
    compact().convertAndSend("parcels", large);
    Apps.await().until(() -> large.equals(app.getBean(App.class).received.poll()));
  }

  @Test
  void refusesBadBytes() {
    compact()
        .convertAndSend(
            "unread",
            ADA,
            sent -> {
              ((BytesMessage) sent).writeByte((byte) 0);
              return sent;
            });
    assertThatThrownBy(() -> compact().receiveAndConvert("unread"))
        .hasRootCauseInstanceOf(BinException.Malformed.class);
  }

  @Test
  void failsAReaderOfJsonAlone() {
    compact().convertAndSend("unread", ADA);
    JmsTemplate json = template(new JacksonJsonMessageConverter(JSON));
    assertThatThrownBy(() -> json.receiveAndConvert("unread"))
        .hasStackTraceContaining("StreamReadException");
  }
}
