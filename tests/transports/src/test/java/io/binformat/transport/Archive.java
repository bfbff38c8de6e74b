package io.binformat.transport;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.springframework.cache.annotation.CacheConfig;
import org.springframework.cache.annotation.CachePut;
import org.springframework.cache.annotation.Cacheable;
import org.springframework.cache.annotation.EnableCaching;
import org.springframework.data.domain.Page;

/** Like {@link Shop}, for an application from before bin: its values are Serializable. */
@EnableCaching
@CacheConfig(cacheNames = "archive")
class Archive {
  record Book(String title, long copies) implements Serializable {}

  record Reply<T>(T body) implements Serializable {}

  /** Only its hooks save its borrowers. */
  static final class Loan implements Serializable {
    private static final long serialVersionUID = 1L;

    long id = 1;
    transient List<String> borrowers = List.of();

    private void writeObject(ObjectOutputStream out) throws IOException {
      out.defaultWriteObject();
      out.writeUTF(String.join(",", borrowers));
    }

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
      in.defaultReadObject();
      borrowers = List.of(in.readUTF().split(","));
    }
  }

  /** There is only one, which callers compare by identity. */
  static final class Missing implements Serializable {
    private static final long serialVersionUID = 1L;

    static final Missing INSTANCE = new Missing();

    private Object readResolve() {
      return INSTANCE;
    }
  }

  /** Holds a property as Kotlin's {@code by lazy} does: in a delegate behind an interface. */
  record Shelf(String code, Supplier<String> label) implements Serializable {}

  record Initialized(String value) implements Supplier<String>, Serializable {
    @Override
    public String get() {
      return value;
    }
  }

  @Cacheable(key = "#key")
  public Book book(String key, Supplier<Book> result) {
    return result.get();
  }

  @CachePut(key = "#key")
  public Book save(String key, Book book) {
    return book;
  }

  @Cacheable(key = "#key", sync = true)
  public Book locked(String key, Supplier<Book> result) {
    return result.get();
  }

  @Cacheable(key = "#key")
  public CompletableFuture<Book> future(String key, Supplier<Book> result) {
    return CompletableFuture.completedFuture(result.get());
  }

  @Cacheable(key = "#key")
  public Page<Book> page(String key, Supplier<Page<Book>> result) {
    return result.get();
  }

  @Cacheable(key = "#key")
  public JsonNode tree(String key, Supplier<JsonNode> result) {
    return result.get();
  }

  @Cacheable(key = "#key")
  public List<Map<String, Object>> rows(String key, Supplier<List<Map<String, Object>>> result) {
    return result.get();
  }

  @Cacheable(key = "#key")
  public Reply<?> reply(String key, Supplier<Reply<?>> result) {
    return result.get();
  }

  @Cacheable(key = "#key")
  public Shelf shelf(String key, Supplier<Shelf> result) {
    return result.get();
  }

  @Cacheable(key = "#key")
  public Loan loan(String key, Supplier<Loan> result) {
    return result.get();
  }

  @Cacheable(key = "#key")
  public Missing missing(String key, Supplier<Missing> result) {
    return result.get();
  }
}
