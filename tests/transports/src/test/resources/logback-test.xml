<configuration>
  <appender name="console" class="ch.qos.logback.core.ConsoleAppender">
    <encoder>
      <pattern>%level %logger{0}: %message%n%exception{3}</pattern>
    </encoder>
  </appender>
  <logger name="io.binformat.spring" level="INFO"/>
  <logger name="io.binformat.kafka" level="INFO"/>
  <!-- They report the bad records that the tests send. -->
  <logger name="org.apache.kafka.clients.consumer.internals.CompletedFetch" level="OFF"/>
  <logger name="org.springframework.kafka.listener" level="OFF"/>
  <root level="ERROR">
    <appender-ref ref="console"/>
  </root>
</configuration>
