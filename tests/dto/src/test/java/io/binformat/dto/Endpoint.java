package io.binformat.dto;

import java.lang.reflect.Type;
import java.util.concurrent.atomic.AtomicReference;
import org.springframework.core.ResolvableType;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.ResponseBody;

/** A handler that gives one value and keeps the one that it is sent. A subclass names the type. */
public abstract class Endpoint<T> {
  private final String name;
  private final T sample;
  private final AtomicReference<T> received = new AtomicReference<>();

  protected Endpoint(String name, T sample) {
    this.name = name;
    this.sample = sample;
  }

  @ResponseBody
  public T get() {
    return sample;
  }

  @ResponseBody
  public void post(@RequestBody T body) {
    received.set(body);
  }

  String path() {
    return "/" + name.replace(' ', '-');
  }

  Type type() {
    return ResolvableType.forClass(getClass()).as(Endpoint.class).getGeneric(0).getType();
  }

  /** What the last request brought; null if it did not arrive. */
  T takeReceived() {
    return received.getAndSet(null);
  }

  @Override
  public String toString() {
    return name;
  }
}
