package io.binformat.transport;

import static io.binformat.transport.CacheProbe.COMPACT;
import static io.binformat.transport.CacheProbe.JDK;
import static io.binformat.transport.CacheProbe.cached;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.binformat.BinCodec;
import io.binformat.spring.BinMapperCustomizer;
import io.binformat.transport.Archive.Book;
import io.binformat.transport.CacheSetupTest.Names;
import io.binformat.transport.Shop.Customer;
import io.binformat.transport.Shop.Member;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.cache.CacheManager;
import org.springframework.cache.annotation.Cacheable;
import org.springframework.cache.annotation.EnableCaching;
import org.springframework.context.annotation.Bean;

/** Each property is turned on or off over a cache that is already filled. */
@ExtendWith(OutputCaptureExtension.class)
class CacheSwitchTest {
  @RegisterExtension static final RedisServer REDIS = new RedisServer();

  private static final Book BOOK = new Book("Emma", 2);

  /** Its bytes mean something else to a reader that lacks it. */
  static class ReversedText implements BinCodec<String> {
    @Override
    public Class<String> type() {
      return String.class;
    }

    @Override
    public void write(Sink sink, String text) {
      byte[] bytes = new StringBuilder(text).reverse().toString().getBytes(UTF_8);
      sink.writeVarInt(bytes.length);
      sink.writeBytes(bytes);
    }

    @Override
    public String read(Source source) {
      byte[] bytes = source.readBytes(Math.toIntExact(source.readVarInt()));
      return new StringBuilder(new String(bytes, UTF_8)).reverse().toString();
    }
  }

  static class State {}

  static class Closed extends State {}

  @EnableCaching
  static class Customized {
    @Bean
    static BinMapperCustomizer customizer() {
      return builder ->
          builder
              .codec(new ReversedText())
              .hierarchy(Customer.class, List.of(Member.class))
              .hierarchy(State.class, List.of(Closed.class));
    }

    @Cacheable(cacheNames = "states", key = "#key")
    public State state(String key, Supplier<State> result) {
      return result.get();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"--bin.enabled=false", "--bin.cache.write=false"})
  void readsBothFormatsAndWritesSprings(String off, CapturedOutput output) {
    String filled = "filled" + off;
    try (var on = REDIS.app(Archive.class).run()) {
      on.getBean(Archive.class).save(filled, BOOK);
      assertThat(new CacheProbe(on).entry("archive::" + filled)).startsWith(COMPACT);
    }
    try (var app = REDIS.app(Archive.class, Shop.class).run(off)) {
      Archive archive = app.getBean(Archive.class);
      CacheProbe probe = new CacheProbe(app);

      assertThat(cached(archive::book, filled)).isEqualTo(BOOK);
      assertThat(cached(archive::locked, filled)).isEqualTo(BOOK);
      probe.assertComesBack(archive::book, off, BOOK);
      assertThat(probe.entry("archive::" + off)).startsWith(JDK);

      probe.assertNotCached(app.getBean(Shop.class)::order, "order" + off, Shop.sample(1));
      assertThat(output.getOut().lines().filter(line -> line.contains("'shop' skips")))
          .singleElement()
          .asString()
          .contains("WARN", "Shop$Order", "Serializable");
    }
  }

  @Test
  void saysAtStartUpHowToTurnItOff(CapturedOutput output) {
    REDIS.app(Archive.class).run("--spring.main.lazy-initialization=true").close();

    assertThat(output.getOut()).contains("write compact", "set bin.cache.write=false");
  }

  @Test
  void keepsCodecBeansWhileBinIsOff() {
    try (var on = REDIS.app(Names.class, ReversedText.class).run()) {
      new CacheProbe(on).assertComesBack(on.getBean(Names.class)::name, "codec", "Ada");
    }
    try (var off = REDIS.app(Names.class, ReversedText.class).run("--bin.enabled=false")) {
      assertThat(cached(off.getBean(Names.class)::name, "codec")).isEqualTo("Ada");
    }
  }

  @Test
  void missesWhatNeedsACustomizerWhileBinIsOff() {
    Class<?>[] sources = {Shop.class, Names.class, Customized.class};
    try (var on = REDIS.app(sources).run()) {
      CacheProbe probe = new CacheProbe(on);
      probe.assertComesBack(on.getBean(Names.class)::name, "customized", "Ada");
      probe.assertComesBack(on.getBean(Shop.class)::customer, "customized", new Member());
      assertThat(probe.hit(on.getBean(Customized.class)::state, "customized", new Closed()))
          .isInstanceOf(Closed.class);
    }
    try (var off = REDIS.app(sources).run("--bin.enabled=false")) {
      Member member = new Member();
      State closed = new Closed();

      assertThat(off.getBean(Names.class).name("customized", () -> "Bo")).isEqualTo("Bo");
      assertThat(off.getBean(Shop.class).customer("customized", () -> member)).isSameAs(member);
      assertThat(off.getBean(Customized.class).state("customized", () -> closed)).isSameAs(closed);
    }
  }

  @Test
  void missesACompactEntryInACacheThatNoMethodNames() {
    try (var owner = REDIS.app(Names.class).run();
        var other = REDIS.app(Archive.class).run()) {
      new CacheProbe(owner).assertComesBack(owner.getBean(Names.class)::name, "shared", "Ada");

      assertThat(other.getBean(CacheManager.class).getCache("names").get("shared")).isNull();
    }
  }

  /** Commit 2ecd163 wrote these bytes. */
  @ParameterizedTest
  @ValueSource(
      strings = {"--bin.cache.write=true", "--bin.cache.write=false", "--bin.enabled=false"})
  void readsTheEntriesOfTheFirstRelease(String property) {
    try (var app = REDIS.app(Shop.class).run(property)) {
      Shop shop = app.getBean(Shop.class);
      var redis = new CacheProbe(app).redis.opsForValue();
      HexFormat hex = HexFormat.of();
      redis.set(
          "shop::orders",
          hex.parseHex(
              "61b2c78c3d7836a3eca57bb2f31a42696445746f74616c46706c6163656444736b7573446e6f746501"
                  + "e702c1ba04f80102b141414668696464656ea002e702c1ba04f80102b141414668696464656e"));
      redis.set(
          "shop::payment",
          hex.parseHex("61b2c7b8c4250d22a24578f3054443617264f307466e756d6265724134"));
      redis.set("shop::count", hex.parseHex("61b2c75034fb2b4aac17e707"));

      assertThat(cached(shop::orders, "orders")).containsExactly(Shop.sample(1), Shop.sample(2));
      assertThat(cached(shop::payment, "payment")).isEqualTo(Optional.of(new Shop.Card("4")));
      assertThat(cached(shop::count, "count")).isEqualTo(7L);
    }
  }
}
