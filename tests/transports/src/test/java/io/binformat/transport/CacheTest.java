package io.binformat.transport;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.binformat.BinMapper;
import io.binformat.TypeRef;
import io.binformat.spring.redis.BinRedisSerializer;
import io.binformat.transport.Shop.Customer;
import io.binformat.transport.Shop.Member;
import io.binformat.transport.Shop.Order;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.cache.Cache;
import org.springframework.cache.CacheManager;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.data.redis.connection.RedisConnectionFactory;
import org.springframework.data.redis.core.RedisTemplate;
import org.springframework.data.redis.serializer.RedisSerializer;
import org.springframework.data.redis.serializer.SerializationException;

@ExtendWith(OutputCaptureExtension.class)
class CacheTest {
  @RegisterExtension static final RedisServer REDIS = new RedisServer();

  private static ConfigurableApplicationContext app;
  private static Shop shop;
  private static CacheProbe probe;

  @BeforeAll
  static void start() {
    app =
        REDIS
            .app(Shop.class)
            .run("--spring.cache.redis.time-to-live=10m", "--spring.cache.redis.key-prefix=app:");
    shop = app.getBean(Shop.class);
    probe = new CacheProbe(app);
  }

  @AfterAll
  static void stop() {
    if (app != null) {
      app.close();
    }
  }

  private static List<CacheProbe.Method<Customer>> everyKindOfCall() {
    return List.of(
        shop::customer,
        shop::locked,
        (key, result) -> shop.future(key, result).join(),
        (key, result) -> shop.mono(key, result).block());
  }

  @Test
  void givesBackWhatEachMethodOfOneCacheReturned() {
    probe.assertComesBack(shop::order, "record", Shop.sample(1));
    probe.assertComesBack(shop::order, "null", null);
    probe.assertComesBack(shop::orders, "immutable", List.of(Shop.sample(1), Shop.sample(2)));
    probe.assertComesBack(shop::orders, "none", List.of());
    probe.assertComesBack(shop::ids, "ids", Arrays.asList(1L, null));
    probe.assertComesBack(shop::price, "free", new Shop.Price('$', true, Float.NaN, 0));
    probe.assertComesBack(shop::count, "small", 7L);
    probe.assertComesBack(shop::payment, "card", Optional.of(new Shop.Card("4")));
    probe.assertComesBack(shop::payment, "cash", Optional.of(new Shop.Cash()));
    probe.assertComesBack(shop::payment, "empty", Optional.empty());
    probe.assertComesBack(
        shop::sales, "keys", Map.of(LocalDate.of(2026, 1, 2), Map.of(3L, (short) 4)));
    probe.assertComesBack(shop::untyped, "json", Map.of("a", List.of(1, "b")));
    probe.assertComesBack(shop::account, "nothing ignored", new Shop.Account("a", null));
    probe.assertComesBack(
        (key, result) -> shop.flux(key, result).collectList().block(),
        "flux",
        List.of(Shop.sample(3)));
  }

  @Test
  void cachesAHashSetThatComesBackInAnotherOrder() {
    HashSet<Integer> codes = new HashSet<>(1024);
    codes.addAll(List.of(3, 64, 129));
    probe.assertComesBack(shop::codes, "codes", codes);
  }

  @Test
  void givesEachMethodItsOwnKindOfCollection() {
    probe.assertComesBack(shop::sortedTags, "sorted", new TreeSet<>(Set.of("b", "a")));
    probe.assertComesBack(shop::tags, "unsorted", Set.of("a"));
    probe.assertComesBack(shop::sortedLevels, "sorted", new TreeSet<>(Set.of(2, 1)));
    probe.assertComesBack(shop::levels, "unsorted", Set.of(1));
  }

  @Test
  void givesEachMethodItsOwnKindOfNestedCollection() {
    SortedSet<String> names = new TreeSet<>(Set.of("b", "a"));
    probe.assertComesBack(shop::sortedGroups, "sorted", List.of(names));
    assertThat(shop.sortedGroups("sorted", List::of).get(0).first()).isEqualTo("a");
    probe.assertComesBack(shop::groups, "unsorted", List.of(Set.of("a")));
    SortedSet<Integer> levels = new TreeSet<>(Set.of(2, 1));
    probe.assertComesBack(shop::sortedTiers, "sorted", Map.of("a", levels));
    assertThat(shop.sortedTiers("sorted", Map::of).get("a").first()).isEqualTo(1);
    probe.assertComesBack(shop::tiers, "unsorted", Map.of("a", Set.of(1)));
  }

  @Test
  void storesOneCompactMessageUnderTheUsersPrefixAndTtl() {
    shop.count("stored", () -> 7L);

    byte[] entry = probe.entry("app:shop::stored");
    assertThat(BinMapper.builder().build().read(entry, new TypeRef<List<Object>>() {}))
        .hasSize(2)
        .endsWith(7);
    assertThat(probe.redis.getExpire("app:shop::stored")).isBetween(1L, 600L);
  }

  @Test
  void skipsAnUnlistedSubclassAndWarnsOnce(CapturedOutput output) {
    everyKindOfCall().forEach(method -> probe.assertNotCached(method, "member", new Member()));

    assertThat(output.getOut().lines().filter(line -> line.contains("'monos' skips")))
        .singleElement()
        .asString()
        .contains("WARN", "Shop$Member", "seal", "hierarchy(..)");
  }

  @Test
  void keepsWhatTheCompactFormWouldChangeInASerializableValue() {
    Map<String, Object> anyCase = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    anyCase.put("A", 1);
    Map<String, Object> queues = Map.of("next", new PriorityQueue<>(List.of(2, 1)));

    probe.assertComesBack(shop::untyped, "untyped long", Map.of("count", 7L));
    assertThat(probe.hit(shop::untyped, "comparator", anyCase).get("a")).isEqualTo(1);
    shop.untyped("priorities", () -> queues);
    probe.entry("app:shop::priorities");
    assertThat(CacheProbe.cached(shop::untyped, "priorities").get("next"))
        .isInstanceOf(PriorityQueue.class);
  }

  @Test
  void skipsWhateverElseWouldNotComeBackWhole(CapturedOutput output) {
    probe.assertNotCached(shop::customers, "nested", List.of(new Customer(), new Member()));
    probe.assertNotCached(shop::untyped, "untyped record", Map.of("order", Shop.sample(1)));
    probe.assertNotCached(shop::account, "ignored", new Shop.Account("a", "swordfish"));
    probe.assertNotCached(shop::price, "converted", new Shop.Price('$', true, 1, 2));
    probe.assertNotCached(shop::coupon, "interface", new Shop.Percent(5));
    probe.assertNotCached(shop::node, "cycle", new Shop.Node());
    assertThat(output.getOut()).contains("$.secret", "@BinIgnore").doesNotContain("swordfish");
  }

  @Test
  void dropsTheOldEntryWhenItsReplacementIsSkipped() {
    shop.save("replaced", new Customer());
    probe.entry("app:customers::replaced");

    shop.save("replaced", new Member());

    Apps.await().untilAsserted(() -> assertThat(probe.redis.keys("*::replaced")).isEmpty());
  }

  @Test
  void takesAnEntryThatItCannotReadForAMissAndReplacesIt() {
    shop.save("model", new Customer());
    byte[] good = probe.entry("app:customers::model");
    byte[] corrupt = good.clone();
    corrupt[good.length - 1] = (byte) 0xff;
    List<byte[]> entries =
        List.of(
            Arrays.copyOf(RedisSerializer.java().serialize("cut short"), 9),
            "{\"@class\":\"java.lang.Thread\",\"id\":1}".getBytes(UTF_8),
            Arrays.copyOf(good, good.length - 1),
            corrupt,
            new byte[0]);

    int count = 0;
    for (byte[] entry : entries) {
      for (CacheProbe.Method<Customer> method : everyKindOfCall()) {
        String key = "unreadable" + count++;
        for (String cache : List.of("customers", "shop", "futures", "monos")) {
          probe.redis.opsForValue().set("app:" + cache + "::" + key, entry);
        }
        probe.assertComesBack(method, key, new Customer());
      }
    }
  }

  @Test
  void putsOverAnUnreadableEntryIfAbsent() {
    Cache cache = app.getBean(CacheManager.class).getCache("shop");
    probe.redis.opsForValue().set("app:shop::absent", new byte[] {1});

    assertThat(cache.putIfAbsent("absent", 1L)).isNull();
    Apps.await().until(() -> cache.get("absent") != null);
    assertThat(cache.putIfAbsent("absent", 2L).get()).isEqualTo(1L);
  }

  @Test
  void leavesACacheThatNoMethodNamesAsItWas() {
    app.getBean(CacheManager.class).getCache("manual").put("code", "1234");

    assertThat(probe.entry("app:manual::code")).isEqualTo(RedisSerializer.java().serialize("1234"));
  }

  @Test
  void servesATemplateOfOneType() {
    RedisConnectionFactory connections = app.getBean(RedisConnectionFactory.class);

    RedisTemplate<String, List<Order>> template = new RedisTemplate<>();
    template.setConnectionFactory(connections);
    template.setKeySerializer(RedisSerializer.string());
    template.setValueSerializer(new BinRedisSerializer<>(new TypeRef<List<Order>>() {}));
    template.afterPropertiesSet();

    template.opsForValue().set("orders", List.of(Shop.sample(1)));
    assertThat(template.opsForValue().get("orders")).containsExactly(Shop.sample(1));
    assertThat(template.opsForValue().get("missing")).isNull();
    probe.redis.opsForValue().set("orders", new byte[] {0x61, (byte) 0xb1});
    assertThatThrownBy(() -> template.opsForValue().get("orders"))
        .isInstanceOf(SerializationException.class)
        .hasMessageContaining("List<Order>");
  }

  @Test
  void goesByFieldsWithTheApplicationsMapperToo() {
    var serializer = new BinRedisSerializer<>(Order.class, app.getBean(BinMapper.class));

    assertThat(serializer.deserialize(serializer.serialize(Shop.sample(1))))
        .isEqualTo(Shop.sample(1));
    assertThat(serializer.deserialize(serializer.serialize(null))).isNull();
  }
}
