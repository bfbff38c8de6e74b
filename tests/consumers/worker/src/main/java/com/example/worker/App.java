package com.example.worker;

import io.binformat.BinMapper;
import java.util.List;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.util.Assert;
import org.springframework.util.ClassUtils;

/** No spring-web and no Jackson: the starter gives a configured mapper, and nothing else. */
@SpringBootApplication
public class App {
  public record Job(long id, List<String> steps) {}

  public static void main(String[] args) {
    try (ConfigurableApplicationContext context = SpringApplication.run(App.class, args)) {
      System.out.println("Checking");
      expect(false, ClassUtils.isPresent("org.springframework.http.MediaType", null));
      BinMapper mapper = context.getBean(BinMapper.class);
      Job job = new Job(7, List.of("fetch", "store"));
      expect(job, mapper.read(mapper.write(job), Job.class));
      expect(12, mapper.limits().maxDepth());
      System.out.println("All checks passed");
    }
  }

  private static void expect(Object expected, Object actual) {
    Assert.state(expected.equals(actual), "Expected " + expected + " but found " + actual);
  }
}
