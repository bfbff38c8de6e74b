package com.example.rollout;

import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.concurrent.atomic.AtomicInteger;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.cloud.openfeign.EnableFeignClients;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.core.Ordered;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.core.io.Resource;
import org.springframework.core.task.SimpleAsyncTaskExecutor;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.http.SessionCreationPolicy;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.context.request.WebRequest;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.config.annotation.AsyncSupportConfigurer;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** The service on Spring MVC, with form login and HTTP Basic under {@code /secure}. */
@EnableAutoConfiguration
@EnableFeignClients(clients = Client.Feign.class)
@Import({Orders.class, Relay.class, Wire.class})
@RestController
class ServletService implements WebMvcConfigurer {
  final AtomicInteger executorsMade = new AtomicInteger();
  final AtomicInteger tasksRun = new AtomicInteger();

  @Bean
  SecurityFilterChain security(HttpSecurity http) throws Exception {
    return http.securityMatcher("/secure/**", "/login")
        .authorizeHttpRequests(requests -> requests.anyRequest().authenticated())
        .formLogin(Customizer.withDefaults())
        .httpBasic(Customizer.withDefaults())
        .csrf(csrf -> csrf.disable())
        .sessionManagement(each -> each.sessionCreationPolicy(SessionCreationPolicy.STATELESS))
        .build();
  }

  @Bean
  FilterRegistrationBean<Filter> wireTap(Wire wire) {
    FilterRegistrationBean<Filter> tap =
        new FilterRegistrationBean<>(
            (request, response, chain) -> {
              HttpServletRequest http = (HttpServletRequest) request;
              wire.add(http.getHeader("Accept"), http.getContentType());
              chain.doFilter(request, response);
            });
    tap.setOrder(Ordered.HIGHEST_PRECEDENCE);
    return tap;
  }

  @Override
  public void configureAsyncSupport(AsyncSupportConfigurer configurer) {
    executorsMade.incrementAndGet();
    SimpleAsyncTaskExecutor executor = new SimpleAsyncTaskExecutor();
    executor.setTaskDecorator(
        task -> {
          tasksRun.incrementAndGet();
          return task;
        });
    configurer.setTaskExecutor(executor);
  }

  @GetMapping("/forwarded")
  ModelAndView forward() {
    return new ModelAndView("forward:/masked/order");
  }

  @PostMapping("/copied-type")
  String typeToCopy(@RequestBody Order order, HttpServletRequest request) {
    return request.getHeader("Content-Type");
  }

  @GetMapping("/own-vary")
  Order ownVary(HttpServletResponse response, WebRequest request) {
    response.setHeader("Vary", "Accept-Language");
    return request.checkNotModified("7") ? null : Order.USUAL;
  }

  @GetMapping(path = "/file", produces = "application/x-bin")
  Resource file() {
    return new ByteArrayResource(new byte[] {0, 1, 2, 3, 4, 5});
  }
}
