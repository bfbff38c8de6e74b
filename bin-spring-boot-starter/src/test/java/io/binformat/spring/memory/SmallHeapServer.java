package io.binformat.spring.memory;

import java.io.BufferedReader;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.AbstractList;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.reactor.netty.NettyReactiveWebServerFactory;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** An application with the default settings, in a process of its own with a heap of 512 MB. */
@EnableAutoConfiguration
@RestController
class SmallHeapServer {
  private static final String READY = "Listening on ";

  record Row(long id, String customer, String note) {
    static Row of(long id) {
      return new Row(id, "Customer " + id * 977, "x".repeat(150) + id);
    }
  }

  private final List<Row> shared = LongStream.range(0, 80_000).mapToObj(Row::of).toList();

  record Running(Process process, int port) implements AutoCloseable {
    @Override
    public void close() {
      process.destroyForcibly();
    }
  }

  static Running start(WebApplicationType stack) throws IOException {
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx512m",
                "-XX:+UseG1GC",
                "-XX:+ExitOnOutOfMemoryError",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                SmallHeapServer.class.getName(),
                stack.name())
            .redirectErrorStream(true)
            .start();
    BufferedReader output = process.inputReader();
    String port = output.lines().filter(line -> line.startsWith(READY)).findFirst().orElseThrow();
    Thread drain = new Thread(() -> output.lines().forEach(System.out::println));
    drain.setDaemon(true);
    drain.start();
    return new Running(process, Integer.parseInt(port.substring(READY.length())));
  }

  public static void main(String[] arguments) throws IOException {
    ConfigurableApplicationContext context =
        new SpringApplicationBuilder(SmallHeapServer.class)
            .web(WebApplicationType.valueOf(arguments[0]))
            .properties("server.port=0", "server.address=127.0.0.1")
            .run();
    System.out.println(READY + context.getEnvironment().getProperty("local.server.port"));
    // It ends with the test that has started it.
    System.in.readAllBytes();
    Runtime.getRuntime().halt(0);
  }

  /** Tomcat is on the class path too, and would be taken first. */
  @Bean
  @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.REACTIVE)
  static NettyReactiveWebServerFactory netty() {
    return new NettyReactiveWebServerFactory();
  }

  @GetMapping("/heap")
  long heap() {
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }

  @PostMapping("/set")
  int set(@RequestBody Set<String> texts) {
    return texts.size();
  }

  @PostMapping("/echo")
  Object echo(@RequestBody Object value) {
    return value;
  }

  @PostMapping("/bytes")
  int bytes(@RequestBody List<byte[]> arrays) {
    return arrays.size();
  }

  @PostMapping("/numbers")
  int numbers(@RequestBody List<BigDecimal> numbers) {
    return numbers.size();
  }

  @PostMapping("/list")
  int list(@RequestBody List<Object> values) {
    return values.size();
  }

  @PostMapping("/texts")
  int texts(@RequestBody List<String> texts) {
    return texts.size();
  }

  @PostMapping("/upload/SERVLET")
  long upload(@RequestBody Stream<Object> values) {
    return values.mapToLong(value -> 1).sum();
  }

  @PostMapping("/upload/REACTIVE")
  Mono<Long> upload(@RequestBody Flux<Object> values) {
    return values.count();
  }

  @GetMapping("/shared")
  List<Row> shared() {
    return shared;
  }

  @GetMapping("/stream/{count}")
  Stream<Row> stream(@PathVariable long count, @RequestParam(defaultValue = "-1") long failAt) {
    return LongStream.range(0, count).mapToObj(id -> Row.of(checked(id, failAt)));
  }

  @GetMapping("/flux/{count}")
  Flux<Row> flux(@PathVariable long count, @RequestParam(defaultValue = "-1") long failAt) {
    return Flux.fromStream(stream(count, failAt));
  }

  /** A list that fails only when it is written. */
  @GetMapping("/lazy/{count}")
  List<Row> lazy(@PathVariable int count, @RequestParam long failAt) {
    return new AbstractList<>() {
      @Override
      public Row get(int id) {
        return Row.of(checked(id, failAt));
      }

      @Override
      public int size() {
        return count;
      }
    };
  }

  private static long checked(long id, long failAt) {
    if (id == failAt) {
      throw new IllegalStateException("No row " + id);
    }
    return id;
  }
}
