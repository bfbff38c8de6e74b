package io.binformat.transport;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.binformat.BinException;
import io.binformat.jackson.CompactText;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.springframework.amqp.core.Message;
import org.springframework.amqp.core.MessageProperties;
import org.springframework.amqp.core.Queue;
import org.springframework.amqp.rabbit.annotation.EnableRabbit;
import org.springframework.amqp.rabbit.annotation.RabbitListener;
import org.springframework.amqp.rabbit.config.SimpleRabbitListenerContainerFactory;
import org.springframework.amqp.rabbit.connection.CachingConnectionFactory;
import org.springframework.amqp.rabbit.connection.ConnectionFactory;
import org.springframework.amqp.rabbit.core.RabbitAdmin;
import org.springframework.amqp.rabbit.core.RabbitTemplate;
import org.springframework.amqp.support.converter.JacksonJsonMessageConverter;
import org.springframework.amqp.support.converter.MessageConversionException;
import org.springframework.amqp.support.converter.MessageConverter;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.core.ParameterizedTypeReference;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.json.JsonMapper;

/** The manual's converter, on a real RabbitMQ. */
class AmqpTest {
  @RegisterExtension static final RabbitServer RABBIT = new RabbitServer();

  private static final JsonMapper JSON =
      JsonMapper.builder().propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE).build();
  private static final Parcel ADA = Parcel.to("Ada €");
  private static final Parcel BOB = Parcel.to("Bob");

  private static AnnotationConfigApplicationContext app;

  @EnableRabbit
  static class App {
    final BlockingQueue<Parcel> received = new LinkedBlockingQueue<>();

    @Bean
    MessageConverter messageConverter(JsonMapper mapper) {
      return new CompactAmqpConverter(mapper, true, Parcel.class.getPackageName());
    }

    @Bean
    CachingConnectionFactory connections() {
      return new CachingConnectionFactory(Apps.LOOPBACK, RABBIT.port());
    }

    @Bean
    RabbitAdmin admin(ConnectionFactory connections) {
      return new RabbitAdmin(connections);
    }

    @Bean
    SimpleRabbitListenerContainerFactory rabbitListenerContainerFactory(
        ConnectionFactory connections, MessageConverter converter) {
      var factory = new SimpleRabbitListenerContainerFactory();
      factory.setConnectionFactory(connections);
      factory.setMessageConverter(converter);
      factory.setReceiveTimeout(50L);
      return factory;
    }

    @RabbitListener(queuesToDeclare = @org.springframework.amqp.rabbit.annotation.Queue("parcels"))
    void receive(Parcel parcel) {
      received.add(parcel);
    }

    @RabbitListener(queuesToDeclare = @org.springframework.amqp.rabbit.annotation.Queue("reverse"))
    List<Parcel> reverse(List<Parcel> parcels) {
      return List.of(parcels.get(1), parcels.get(0));
    }
  }

  @BeforeAll
  static void start() {
    app = new AnnotationConfigApplicationContext();
    app.registerBean(JsonMapper.class, () -> JSON);
    app.register(App.class);
    app.refresh();
    app.getBean(RabbitAdmin.class).declareQueue(new Queue("unread"));
  }

  @AfterAll
  static void stop() {
    if (app != null) {
      app.close();
    }
  }

  private static RabbitTemplate template(MessageConverter converter) {
    RabbitTemplate template = new RabbitTemplate(app.getBean(ConnectionFactory.class));
    template.setMessageConverter(converter);
    template.setReceiveTimeout(30_000);
    template.setReplyTimeout(30_000);
    return template;
  }

  private static RabbitTemplate compact() {
    return template(app.getBean(MessageConverter.class));
  }

  private static Parcel nextReceived() throws InterruptedException {
    return app.getBean(App.class).received.poll(30, SECONDS);
  }

  @Test
  void readsJsonAndCompactFromOneQueue() throws InterruptedException {
    template(new JacksonJsonMessageConverter(JSON)).convertAndSend("parcels", ADA);
    assertThat(nextReceived()).isEqualTo(ADA);
    compact().convertAndSend("parcels", BOB);
    assertThat(nextReceived()).isEqualTo(BOB);
  }

  @Test
  void readsJsonFromASenderThatIsNotSpring() throws InterruptedException {
    for (String type : List.of("application/json; charset=utf-8", "application/octet-stream")) {
      MessageProperties properties = new MessageProperties();
      properties.setContentType(type);
      compact().send("parcels", new Message(JSON.writeValueAsBytes(ADA), properties));
      assertThat(nextReceived()).isEqualTo(ADA);
    }
  }

  @Test
  void sendsTheCompactFormOfTheMappersJson() {
    compact().convertAndSend("unread", ADA);
    Message sent = compact().receive("unread");
    assertThat(sent.getMessageProperties().getContentType())
        .isEqualTo("application/x-bin;form=compact");
    assertThat(CompactText.of(sent.getBody(), 1_000)).hasToString(JSON.writeValueAsString(ADA));
  }

  @Test
  void sendsJsonUntilItIsSwitched() {
    template(new CompactAmqpConverter(JSON, false)).convertAndSend("unread", ADA);
    Message sent = compact().receive("unread");
    assertThat(sent.getMessageProperties().getContentType()).isEqualTo("application/json");
    assertThat(new String(sent.getBody(), UTF_8)).isEqualTo(JSON.writeValueAsString(ADA));
  }

  @Test
  void findsTheClassByItsHeader() {
    compact().convertAndSend("unread", ADA);
    assertThat(compact().receiveAndConvert("unread")).isEqualTo(ADA);
  }

  @Test
  void repliesWithAGenericType() {
    var type = new ParameterizedTypeReference<List<Parcel>>() {};
    RabbitTemplate template = compact();
    List<Parcel> reply = template.convertSendAndReceiveAsType("reverse", List.of(ADA, BOB), type);
    template.stop();
    assertThat(reply).containsExactly(BOB, ADA);
  }

  @Test
  void refusesBadBytesAsItDoesBadJson() {
    compact()
        .convertAndSend(
            "unread", ADA, sent -> new Message(new byte[] {0x61}, sent.getMessageProperties()));
    assertThatThrownBy(() -> compact().receiveAndConvert("unread"))
        .isInstanceOf(MessageConversionException.class)
        .hasRootCauseInstanceOf(BinException.Malformed.class);
  }

  @Test
  void leavesAReaderOfJsonAloneWithTheBytes() {
    compact().convertAndSend("unread", ADA);
    assertThat(template(new JacksonJsonMessageConverter(JSON)).receiveAndConvert("unread"))
        .isInstanceOf(byte[].class);
  }
}
