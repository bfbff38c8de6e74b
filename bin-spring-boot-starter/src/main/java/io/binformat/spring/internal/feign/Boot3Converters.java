package io.binformat.spring.internal.feign;

import static java.util.Objects.requireNonNull;

import io.binformat.spring.internal.converter.ClientConverter;
import io.binformat.spring.internal.format.Formats;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.beans.factory.HierarchicalBeanFactory;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.util.ClassUtils;

/**
 * Boot 3's converters with bin among them, for one Feign client. The application's own list cannot
 * be changed, and serves its controllers too. Boot 4 has no such class, so it goes by name.
 */
record Boot3Converters(HierarchicalBeanFactory client) implements FactoryBean<Object> {
  static final String TYPE = "org.springframework.boot.autoconfigure.http.HttpMessageConverters";

  @Override
  public Class<?> getObjectType() {
    return ClassUtils.resolveClassName(TYPE, Boot3Converters.class.getClassLoader());
  }

  @Override
  public Object getObject() throws ReflectiveOperationException {
    Class<?> type = getObjectType();
    List<HttpMessageConverter<?>> converters = new ArrayList<>();
    for (Object each : (Iterable<?>) requireNonNull(client.getParentBeanFactory()).getBean(type)) {
      converters.add((HttpMessageConverter<?>) each);
    }
    ClientConverter.install(converters, client.getBean(Formats.class));
    DeclaredTypeWriter.install(converters);
    return type.getConstructor(boolean.class, Collection.class).newInstance(false, converters);
  }
}
