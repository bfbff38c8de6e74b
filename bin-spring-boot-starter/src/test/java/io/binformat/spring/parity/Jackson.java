package io.binformat.spring.parity;

import org.springframework.context.ApplicationContext;
import org.springframework.http.converter.HttpMessageConverter;

/** What the cases need of one Jackson. */
interface Jackson {
  Class<?> nodeType();

  /** Spring's converter with the application's mapper. */
  HttpMessageConverter<?> converter(ApplicationContext context);

  Object raw(String json);

  /** The bean that gives Boot's mapper these settings. */
  Object customizer(Case.Settings settings);
}
