package io.binformat.spring.internal.mvc;

import org.jspecify.annotations.Nullable;
import org.springframework.core.task.AsyncTaskExecutor;
import org.springframework.core.task.SimpleAsyncTaskExecutor;
import org.springframework.core.task.TaskExecutor;
import org.springframework.format.support.FormattingConversionService;
import org.springframework.validation.Validator;
import org.springframework.web.accept.ContentNegotiationManager;
import org.springframework.web.servlet.config.annotation.AsyncSupportConfigurer;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurationSupport;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;

/**
 * Finds the executor that the application's configurers have chosen. Spring tells it only to an
 * adapter that it sets up, so this has it set up one more, which is never used.
 */
final class AsyncExecutor extends WebMvcConfigurationSupport {
  private final AsyncSupportConfigurer configured;
  private @Nullable TaskExecutor found;

  private AsyncExecutor(AsyncSupportConfigurer configured) {
    this.configured = configured;
  }

  static TaskExecutor of(AsyncSupportConfigurer configured) {
    AsyncExecutor finder = new AsyncExecutor(configured);
    finder.requestMappingHandlerAdapter(
        new ContentNegotiationManager(),
        new FormattingConversionService(),
        Validator.forType(Object.class, (value, errors) -> {}));
    return finder.found != null ? finder.found : new SimpleAsyncTaskExecutor();
  }

  @Override
  protected AsyncSupportConfigurer getAsyncSupportConfigurer() {
    return configured;
  }

  @Override
  protected RequestMappingHandlerAdapter createRequestMappingHandlerAdapter() {
    return new RequestMappingHandlerAdapter() {
      @Override
      public void setTaskExecutor(AsyncTaskExecutor executor) {
        found = executor;
      }
    };
  }
}
