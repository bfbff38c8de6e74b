package com.example.library;

import com.fasterxml.jackson.databind.Module;
import java.util.Iterator;
import java.util.List;
import org.openapitools.jackson.nullable.JsonNullableModule;
import org.springframework.beans.BeanUtils;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.cloud.openfeign.EnableFeignClients;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Primary;
import org.springframework.core.env.Environment;
import org.springframework.data.repository.support.Repositories;
import org.springframework.http.HttpMethod;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.http.SessionCreationPolicy;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.crypto.bcrypt.BCryptPasswordEncoder;
import org.springframework.security.crypto.password.PasswordEncoder;
import org.springframework.security.provisioning.InMemoryUserDetailsManager;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.util.ClassUtils;
import org.springframework.web.filter.ShallowEtagHeaderFilter;

/** A lending library, built the ways that real applications are. It knows nothing of bin. */
@SpringBootApplication
@EnableFeignClients
public class App {
  private static final String HIBERNATE_MODULE =
      "com.fasterxml.jackson.datatype.hibernate6.Hibernate6Module";
  private static final String JAXB_MODULE =
      "com.fasterxml.jackson.module.jakarta.xmlbind.JakartaXmlBindAnnotationModule";

  public static void main(String[] args) {
    Environment environment = SpringApplication.run(App.class, args).getEnvironment();
    System.out.println("Listening on " + environment.getProperty("local.server.port"));
  }

  /** With it, what Hibernate has not loaded is null. Without it, writing a body loads that. */
  @Bean
  @ConditionalOnClass(name = HIBERNATE_MODULE)
  Module hibernateModule() {
    return BeanUtils.instantiateClass(
        ClassUtils.resolveClassName(HIBERNATE_MODULE, null), Module.class);
  }

  /** This and the next are for Boot 3. Boot 4 finds Jackson 3's modules on the class path. */
  @Bean
  Module jsonNullableModule() {
    return new JsonNullableModule();
  }

  @Bean
  @ConditionalOnClass(name = JAXB_MODULE)
  Module jaxbModule() {
    return BeanUtils.instantiateClass(ClassUtils.resolveClassName(JAXB_MODULE, null), Module.class);
  }

  /** Spring Data's order, which shows in Data REST's index, changes from one start to the next. */
  @Bean
  @Primary
  Repositories repositoriesInOrder(ListableBeanFactory beans) {
    return new Repositories(beans) {
      @Override
      public Iterator<Class<?>> iterator() {
        return List.<Class<?>>of(Author.class, Book.class).iterator();
      }
    };
  }

  @Bean
  ShallowEtagHeaderFilter etags() {
    ShallowEtagHeaderFilter filter = new ShallowEtagHeaderFilter();
    // Tomcat does not compress a body that has a strong ETag.
    filter.setWriteWeakETag(true);
    return filter;
  }

  @Bean
  SecurityFilterChain security(HttpSecurity http) throws Exception {
    return http.authorizeHttpRequests(
            requests ->
                requests
                    .requestMatchers("/error")
                    .permitAll()
                    .requestMatchers(HttpMethod.GET)
                    .authenticated()
                    .anyRequest()
                    .hasRole("STAFF"))
        .httpBasic(Customizer.withDefaults())
        .csrf(csrf -> csrf.disable())
        .sessionManagement(each -> each.sessionCreationPolicy(SessionCreationPolicy.STATELESS))
        .build();
  }

  /** The least strength, since each call is checked. */
  @Bean
  PasswordEncoder passwords() {
    return new BCryptPasswordEncoder(4);
  }

  @Bean
  InMemoryUserDetailsManager users(PasswordEncoder passwords) {
    return new InMemoryUserDetailsManager(
        User.withUsername("staff").password(passwords.encode("staff")).roles("STAFF").build(),
        User.withUsername("reader").password(passwords.encode("reader")).roles("READER").build());
  }
}
