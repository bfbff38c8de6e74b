package io.binformat.spring.internal.mvc;

import io.binformat.internal.spi.BoundedCache;
import io.binformat.spring.internal.server.Endpoint;
import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.springframework.context.ApplicationContext;
import org.springframework.util.ClassUtils;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.RequestMappingInfoHandlerMapping;

/** The annotated handlers of one application, which may register more at any time. */
final class Mappings {
  private static final int MAX_HANDLERS = 16_384;
  private static final boolean HAS_VERSIONS =
      ClassUtils.isPresent(
          "org.springframework.web.accept.ApiVersionStrategy", Mappings.class.getClassLoader());

  private final List<RequestMappingInfoHandlerMapping> all;
  private final BoundedCache<
          Map.Entry<RequestMappingInfo, HandlerMethod>, Map.Entry<RequestMappingInfo, Endpoint>>
      entries = new BoundedCache<>(MAX_HANDLERS);

  Mappings(ApplicationContext context) {
    Set<Object> found = new LinkedHashSet<>();
    for (HandlerMapping mapping : context.getBeansOfType(HandlerMapping.class).values()) {
      found.add(mapping);
      if (mapping instanceof Iterable<?> delegates) {
        // Data REST keeps its mappings inside another.
        delegates.forEach(found::add);
      }
    }
    all =
        found.stream()
            .filter(RequestMappingInfoHandlerMapping.class::isInstance)
            .map(RequestMappingInfoHandlerMapping.class::cast)
            .toList();
  }

  List<Endpoint> endpoints() {
    return entries().stream().map(Map.Entry::getValue).toList();
  }

  /** A mapping's conditions look for the API version where a mapping has left it in the request. */
  void resolveVersion(HttpServletRequest request) {
    for (RequestMappingInfoHandlerMapping mapping : all) {
      if (HAS_VERSIONS && mapping.getApiVersionStrategy() != null) {
        try {
          mapping.getHandler(request);
        } catch (Exception e) {
          // The dispatcher maps it again, and then reports what is still wrong.
        }
        return;
      }
    }
  }

  /** The endpoints that suit a request best when media types are left aside. */
  List<Endpoint> endpointsFor(HttpServletRequest request) {
    return Endpoint.best(
        entries(),
        info -> Optional.ofNullable(info.getMatchingCondition(request)),
        (one, other) -> one.compareTo(other, request));
  }

  private List<Map.Entry<RequestMappingInfo, Endpoint>> entries() {
    List<Map.Entry<RequestMappingInfo, Endpoint>> found = new ArrayList<>();
    for (RequestMappingInfoHandlerMapping mapping : all) {
      mapping
          .getHandlerMethods()
          .forEach(
              (info, handler) ->
                  found.add(entries.get(Map.entry(info, handler), unused -> entry(info, handler))));
    }
    return found;
  }

  private static Map.Entry<RequestMappingInfo, Endpoint> entry(
      RequestMappingInfo info, HandlerMethod handler) {
    return Map.entry(
        info.mutate().produces().consumes().build(),
        new Endpoint(
            info.getMethodsCondition().getMethods(),
            List.copyOf(info.getPatternValues()),
            handler,
            info.getProducesCondition().getProducibleMediaTypes(),
            info.getConsumesCondition().getConsumableMediaTypes()));
  }
}
