package io.binformat.spring;

import static io.binformat.spring.Dtos.ACCOUNT;
import static io.binformat.spring.Dtos.ITEMS;
import static io.binformat.spring.Dtos.SECRET;

import com.fasterxml.jackson.annotation.JsonView;
import io.binformat.spring.Dtos.Account;
import io.binformat.spring.Dtos.Card;
import io.binformat.spring.Dtos.Envelope;
import io.binformat.spring.Dtos.Item;
import io.binformat.spring.Dtos.Open;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.core.MethodParameter;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.converter.json.JacksonJsonHttpMessageConverter;
import org.springframework.http.converter.json.MappingJackson2HttpMessageConverter;
import org.springframework.http.converter.json.MappingJacksonValue;
import org.springframework.http.server.ServerHttpRequest;
import org.springframework.http.server.ServerHttpResponse;
import org.springframework.mock.http.MockHttpInputMessage;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RequestPart;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.mvc.method.annotation.AbstractMappingJacksonResponseBodyAdvice;
import org.springframework.web.servlet.mvc.method.annotation.RequestBodyAdviceAdapter;
import org.springframework.web.servlet.mvc.method.annotation.ResponseBodyAdvice;
import org.springframework.web.servlet.mvc.method.annotation.ResponseBodyEmitter;
import reactor.core.publisher.Flux;

/** The endpoints that only MVC can serve this way, and the advice around some of them. */
@RestController
@SuppressWarnings("removal")
class MvcController {
  @Autowired SharedController shared;

  volatile ResponseBodyEmitter emitter;

  @PostMapping("/count")
  long count(@RequestBody Stream<Item> items) {
    return items
        .mapToLong(
            item -> {
              shared.received.release();
              return 1;
            })
        .sum();
  }

  @GetMapping("/emitter")
  ResponseBodyEmitter emitter() throws IOException {
    emitter = new ResponseBodyEmitter();
    emitter.send(ITEMS.get(0));
    return emitter;
  }

  @GetMapping("/emitter/done")
  ResponseBodyEmitter finishedEmitter() throws IOException {
    emitter().complete();
    return emitter;
  }

  @GetMapping("/flux/hidden")
  ResponseEntity<?> hiddenFlux() {
    return shared.fluxEntity();
  }

  @GetMapping("/stream/failing")
  Stream<Item> failingStream() {
    return Stream.of(1, 0).map(divisor -> new Item(1 / divisor, "pen"));
  }

  @GetMapping("/wrapped")
  MappingJacksonValue wrapped(@RequestParam(defaultValue = "false") boolean filtered) {
    MappingJacksonValue value = new MappingJacksonValue(ACCOUNT);
    value.setSerializationView(Open.class);
    if (filtered) {
      value.setFilters(new com.fasterxml.jackson.databind.ser.impl.SimpleFilterProvider());
    }
    return value;
  }

  @PostMapping("/parts")
  Item part(@RequestPart Item item) {
    return item;
  }

  @RestController
  static class Masked {
    @GetMapping("/masked")
    Item item() {
      return new Item(1, SECRET);
    }

    @GetMapping("/masked/flux")
    Flux<Item> items() {
      return Flux.just(item());
    }

    @GetMapping("/masked/card")
    Card card() {
      return Dtos.CARD;
    }

    @PostMapping("/masked")
    List<String> name(@RequestBody Item item) {
      return List.of(item.name());
    }

    @PostMapping("/masked/rewritten")
    List<String> rewritten(@RequestBody Item item) {
      return List.of(item.name());
    }
  }

  /** Acts only for Jackson's converter, and then only for JSON. */
  @ControllerAdvice(assignableTypes = Masked.class)
  static class Masking extends RequestBodyAdviceAdapter implements ResponseBodyAdvice<Object> {
    @Override
    public boolean supports(
        MethodParameter type, Class<? extends HttpMessageConverter<?>> converter) {
      return converter == JacksonJsonHttpMessageConverter.class
          || converter == MappingJackson2HttpMessageConverter.class;
    }

    @Override
    public Object beforeBodyWrite(
        Object body,
        MethodParameter type,
        MediaType selected,
        Class<? extends HttpMessageConverter<?>> converter,
        ServerHttpRequest request,
        ServerHttpResponse response) {
      if (!selected.equals(MediaType.APPLICATION_JSON)) {
        return body;
      }
      response.getHeaders().add("Advised", "once");
      if (body instanceof List<?> items && items.get(0) instanceof Item) {
        return Collections.nCopies(items.size(), new Item(1, "****"));
      }
      return new Envelope<>(body instanceof Item item ? new Item(item.id(), "****") : body);
    }

    @Override
    public boolean supports(
        MethodParameter parameter, Type type, Class<? extends HttpMessageConverter<?>> converter) {
      return supports(parameter, converter);
    }

    @Override
    public HttpInputMessage beforeBodyRead(
        HttpInputMessage message,
        MethodParameter parameter,
        Type type,
        Class<? extends HttpMessageConverter<?>> converter)
        throws IOException {
      return parameter.getMethod().getName().equals("rewritten")
          ? new MockHttpInputMessage(message.getBody().readAllBytes()) {
            @Override
            public HttpHeaders getHeaders() {
              return message.getHeaders();
            }
          }
          : message;
    }

    @Override
    public Object afterBodyRead(
        Object body,
        HttpInputMessage message,
        MethodParameter parameter,
        Type type,
        Class<? extends HttpMessageConverter<?>> converter) {
      return new Item(((Item) body).id(), "sanitized");
    }
  }

  @RestController
  static class Narrowed {
    @GetMapping("/narrowed")
    Account account() {
      return ACCOUNT;
    }
  }

  /**
   * Picks a view or a filter for each call: with a wrapper on Jackson 2, and hints on Jackson 3.
   */
  @ControllerAdvice(assignableTypes = Narrowed.class)
  static class ViewAndFilters extends AbstractMappingJacksonResponseBodyAdvice {
    @Autowired HttpServletRequest current;

    @Override
    protected void beforeBodyWriteInternal(
        MappingJacksonValue value,
        MediaType selected,
        MethodParameter type,
        ServerHttpRequest request,
        ServerHttpResponse response) {
      value.setSerializationView(Open.class);
      if (current.getParameter("filtered") != null) {
        value.setFilters(new com.fasterxml.jackson.databind.ser.impl.SimpleFilterProvider());
      }
    }

    @Override
    public Map<String, Object> determineWriteHints(
        Object body,
        MethodParameter type,
        MediaType selected,
        Class<? extends HttpMessageConverter<?>> converter) {
      Map<String, Object> hints = new HashMap<>(Map.of(JsonView.class.getName(), Open.class));
      if (current.getParameter("filtered") != null) {
        hints.put(
            tools.jackson.databind.ser.FilterProvider.class.getName(),
            new tools.jackson.databind.ser.std.SimpleFilterProvider());
      }
      return hints;
    }
  }
}
