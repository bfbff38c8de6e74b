package io.binformat.transport;

import com.fasterxml.jackson.annotation.JsonIgnore;
import io.binformat.BinIgnore;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.springframework.cache.annotation.CacheConfig;
import org.springframework.cache.annotation.CachePut;
import org.springframework.cache.annotation.Cacheable;
import org.springframework.cache.annotation.EnableCaching;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Caching methods that each return what the test hands them. Nothing here is Serializable. */
@EnableCaching
@CacheConfig(cacheNames = "shop")
class Shop {
  record Order(
      long id, BigDecimal total, Instant placed, List<String> skus, @JsonIgnore String note) {}

  record Account(String name, @BinIgnore String secret) {}

  /** Its constructor would run again on what it has already converted. */
  record Price(char currency, boolean net, float rate, int cents) {
    Price {
      cents *= 100;
    }
  }

  sealed interface Payment {}

  record Card(String number) implements Payment {}

  record Cash() implements Payment {}

  interface Coupon {}

  record Percent(int off) implements Coupon {}

  /** Equal by id, as entities are, so that its equals cannot tell what was lost. */
  static class Customer {
    long id = 1;

    @Override
    public boolean equals(Object other) {
      return other instanceof Customer that && id == that.id;
    }

    @Override
    public int hashCode() {
      return Long.hashCode(id);
    }
  }

  static class Member extends Customer {
    int points = 5;
  }

  static class Node {
    Node next = this;
  }

  static Order sample(long id) {
    return new Order(
        id, new BigDecimal("12.10"), Instant.ofEpochSecond(1, 2), List.of("A"), "hidden");
  }

  @Cacheable(key = "#key")
  public Order order(String key, Supplier<Order> result) {
    return result.get();
  }

  @Cacheable(key = "#key")
  public List<Order> orders(String key, Supplier<List<Order>> result) {
    return result.get();
  }

  @Cacheable(key = "#key")
  public List<Long> ids(String key, Supplier<List<Long>> result) {
    return result.get();
  }

  @Cacheable(key = "#key")
  public Optional<Payment> payment(String key, Supplier<Optional<Payment>> result) {
    return result.get();
  }

  @Cacheable(key = "#key")
  public Long count(String key, Supplier<Long> result) {
    return result.get();
  }

  @Cacheable(key = "#key")
  public Map<LocalDate, Map<Long, Short>> sales(
      String key, Supplier<Map<LocalDate, Map<Long, Short>>> result) {
    return result.get();
  }

  @Cacheable(key = "#key")
  @SuppressWarnings("NonApiType") // Its order depends on its capacity.
  public HashSet<Integer> codes(String key, Supplier<HashSet<Integer>> result) {
    return result.get();
  }

  @Cacheable(cacheNames = "tags", key = "#key")
  public Set<String> tags(String key, Supplier<Set<String>> result) {
    return result.get();
  }

  @Cacheable(cacheNames = "tags", key = "#key")
  public SortedSet<String> sortedTags(String key, Supplier<SortedSet<String>> result) {
    return result.get();
  }

  @Cacheable(cacheNames = "groups", key = "#key")
  public List<Set<String>> groups(String key, Supplier<List<Set<String>>> result) {
    return result.get();
  }

  @Cacheable(cacheNames = "groups", key = "#key")
  public List<SortedSet<String>> sortedGroups(
      String key, Supplier<List<SortedSet<String>>> result) {
    return result.get();
  }

  @Cacheable(cacheNames = "tiers", key = "#key")
  public Map<String, SortedSet<Integer>> sortedTiers(
      String key, Supplier<Map<String, SortedSet<Integer>>> result) {
    return result.get();
  }

  @Cacheable(cacheNames = "tiers", key = "#key")
  public Map<String, Set<Integer>> tiers(String key, Supplier<Map<String, Set<Integer>>> result) {
    return result.get();
  }

  @Cacheable(cacheNames = "levels", key = "#key")
  public SortedSet<Integer> sortedLevels(String key, Supplier<SortedSet<Integer>> result) {
    return result.get();
  }

  @Cacheable(cacheNames = "levels", key = "#key")
  public Set<Integer> levels(String key, Supplier<Set<Integer>> result) {
    return result.get();
  }

  @Cacheable(key = "#key")
  public Map<String, Object> untyped(String key, Supplier<Map<String, Object>> result) {
    return result.get();
  }

  @Cacheable(key = "#key")
  public Account account(String key, Supplier<Account> result) {
    return result.get();
  }

  @Cacheable(key = "#key")
  public Price price(String key, Supplier<Price> result) {
    return result.get();
  }

  @Cacheable(key = "#key")
  public Coupon coupon(String key, Supplier<Coupon> result) {
    return result.get();
  }

  @Cacheable(key = "#key")
  public Node node(String key, Supplier<Node> result) {
    return result.get();
  }

  @Cacheable(key = "#key")
  public List<Customer> customers(String key, Supplier<List<Customer>> result) {
    return result.get();
  }

  @Cacheable(cacheNames = "customers", key = "#key")
  public Customer customer(String key, Supplier<Customer> result) {
    return result.get();
  }

  @CachePut(cacheNames = "customers", key = "#key")
  public Customer save(String key, Customer customer) {
    return customer;
  }

  @Cacheable(key = "#key", sync = true)
  public Customer locked(String key, Supplier<Customer> result) {
    return result.get();
  }

  @Cacheable(cacheNames = "futures", key = "#key", sync = true)
  public CompletableFuture<Customer> future(String key, Supplier<Customer> result) {
    return CompletableFuture.completedFuture(result.get());
  }

  @Cacheable(cacheNames = "monos", key = "#key")
  public Mono<Customer> mono(String key, Supplier<Customer> result) {
    return Mono.fromSupplier(result);
  }

  @Cacheable(cacheNames = "fluxes", key = "#key")
  public Flux<Order> flux(String key, Supplier<List<Order>> result) {
    return Flux.fromIterable(result.get());
  }
}
