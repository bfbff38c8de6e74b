package com.example.rollout;

import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.core.Ordered;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.core.io.Resource;
import org.springframework.http.HttpHeaders;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.web.server.ServerHttpSecurity;
import org.springframework.security.web.server.SecurityWebFilterChain;
import org.springframework.security.web.server.util.matcher.ServerWebExchangeMatchers;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.WebFilter;

/** The same service on WebFlux. */
@EnableAutoConfiguration
@Import({Orders.class, Relay.class, Wire.class})
@RestController
class ReactiveService {
  @Bean
  SecurityWebFilterChain security(ServerHttpSecurity http) {
    return http.securityMatcher(ServerWebExchangeMatchers.pathMatchers("/secure/**", "/login"))
        .authorizeExchange(requests -> requests.anyExchange().authenticated())
        .formLogin(Customizer.withDefaults())
        .httpBasic(Customizer.withDefaults())
        .csrf(csrf -> csrf.disable())
        .build();
  }

  @Bean
  @org.springframework.core.annotation.Order(Ordered.HIGHEST_PRECEDENCE)
  WebFilter wireTap(Wire wire) {
    return (exchange, chain) -> {
      HttpHeaders headers = exchange.getRequest().getHeaders();
      wire.add(headers.getFirst("Accept"), headers.getFirst("Content-Type"));
      return chain.filter(exchange);
    };
  }

  @GetMapping("/own-vary")
  Order ownVary(ServerWebExchange exchange) {
    exchange.getResponse().getHeaders().set("Vary", "Accept-Language");
    return exchange.checkNotModified("7") ? null : Order.USUAL;
  }

  @GetMapping(path = "/file", produces = "application/x-bin")
  Resource file() {
    return new ByteArrayResource(new byte[] {0, 1, 2, 3, 4, 5});
  }
}
