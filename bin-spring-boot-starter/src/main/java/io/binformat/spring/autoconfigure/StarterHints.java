package io.binformat.spring.autoconfigure;

import java.util.LinkedList;
import java.util.List;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.LinkedBlockingDeque;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.aot.hint.MemberCategory;
import org.springframework.aot.hint.ReflectionHints;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.RuntimeHintsRegistrar;
import org.springframework.aot.hint.TypeReference;
import org.springframework.util.ClassUtils;

/** What the starter and the core reach by reflection or by proxy, for a native image. */
final class StarterHints implements RuntimeHintsRegistrar {
  private static final String REST_CLIENT = "org.springframework.web.client.RestClient";
  private static final String WEB_CLIENT =
      "org.springframework.web.reactive.function.client.WebClient";

  /** The classes that stand in for a sorted or concurrent collection's interface. */
  private static final List<Class<?>> COLLECTIONS =
      List.of(
          TreeSet.class,
          LinkedList.class,
          LinkedBlockingDeque.class,
          TreeMap.class,
          ConcurrentHashMap.class,
          ConcurrentSkipListMap.class);

  /** Asked for a method that not every version has. */
  private static final List<String> VERSIONED =
      List.of(
          "org.springframework.boot.web.server.Compression",
          "org.springframework.http.converter.HttpMessageConverters$Builder");

  /** Subclasses of Jackson's converters that are no beans; see {@link BodyHints}. */
  private static final List<String> HAL_CONVERTERS =
      List.of(
          "org.springframework.hateoas.server.mvc.TypeConstrainedJacksonJsonHttpMessageConverter",
          "org.springframework.hateoas.server.mvc.TypeConstrainedMappingJackson2HttpMessageConverter");

  @Override
  public void registerHints(RuntimeHints hints, @Nullable ClassLoader loader) {
    ReflectionHints reflection = hints.reflection();
    VERSIONED.forEach(
        name ->
            reflection.registerTypeIfPresent(loader, name, MemberCategory.INVOKE_PUBLIC_METHODS));
    HAL_CONVERTERS.forEach(
        name ->
            reflection.registerTypeIfPresent(
                loader,
                name,
                MemberCategory.INVOKE_DECLARED_CONSTRUCTORS,
                MemberCategory.INVOKE_DECLARED_METHODS));
    COLLECTIONS.forEach(
        type -> reflection.registerType(type, MemberCategory.INVOKE_DECLARED_CONSTRUCTORS));
    JacksonConfiguration.mixIns()
        .forEach(
            (type, mixIn) ->
                reflection
                    .registerType(type, MemberCategory.INVOKE_PUBLIC_METHODS)
                    .registerType(mixIn, MemberCategory.INVOKE_PUBLIC_METHODS));
    proxied()
        .filter(name -> ClassUtils.isPresent(name, loader))
        .map(TypeReference::of)
        .forEach(
            type -> {
              hints.proxies().registerJdkProxy(type);
              reflection.registerType(type, MemberCategory.INVOKE_PUBLIC_METHODS);
            });
  }

  private static Stream<String> proxied() {
    return Stream.concat(
        Stream.of(
            Boot3ClientConfiguration.TEMPLATES,
            Boot3ClientConfiguration.CLIENTS,
            Boot3ClientConfiguration.CODECS),
        Stream.of("", "$Builder", "$RequestBodyUriSpec", "$ResponseSpec")
            .flatMap(part -> Stream.of(REST_CLIENT + part, WEB_CLIENT + part)));
  }
}
