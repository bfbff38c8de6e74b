package io.binformat;

import static io.binformat.BothPaths.DESCRIBED;
import static io.binformat.BothPaths.PLAIN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Which members of a class travel, and how it is constructed. */
@SuppressWarnings("UnusedVariable")
class ClassesTest {
  static final class Account {
    static String shared = "static";
    private String name = "a";
    private transient String cache = "transient";
    @BinIgnore private String secret = "ignored";
  }

  @Test
  void leavesOutStaticTransientAndIgnoredFields() {
    record Forged(String name, String cache, String secret) {}
    assertThat(DESCRIBED.convert(new Account(), BinStruct.class).toMap().values())
        .containsExactly("a");
    Account read = DESCRIBED.convert(new Forged("b", "set", "set"), Account.class);
    assertThat(List.of(read.name, read.cache, read.secret))
        .containsExactly("b", "transient", "ignored");
  }

  interface Secretive {
    @BinIgnore
    String token();
  }

  record Session(String user, String token, String pin) implements Secretive {
    @BinIgnore
    public String getPin() {
      return pin;
    }
  }

  static class Login {
    String password = "secret";

    String getPassword() {
      return password;
    }
  }

  static final class SafeLogin extends Login {
    @BinIgnore
    @Override
    String getPassword() {
      return password;
    }
  }

  @Test
  void honoursBinIgnoreOnAnyAccessorOfAField() {
    assertThat(DESCRIBED.convert(new Session("ada", "t", "1"), BinStruct.class).toMap().values())
        .containsExactly("ada");
    assertThat(DESCRIBED.convert(new SafeLogin(), BinStruct.class).toMap()).isEmpty();
  }

  static final class Page extends ArrayList<String> {
    int total;
  }

  @Test
  void refusesToDropTheFieldsOfAContainer() {
    assertThatThrownBy(() -> DESCRIBED.write(new Page()))
        .isInstanceOf(BinException.Unmappable.class)
        .hasMessageContaining("total");
  }

  @Test
  <T> void refusesATypeRefWithAVariable() {
    assertThatThrownBy(() -> new TypeRef<List<? extends T[]>>() {})
        .hasMessageContaining("type variable T");
  }

  record Positive(int n) {
    Positive {
      if (n < 1) {
        throw new IllegalArgumentException("n must be positive");
      }
    }
  }

  @Test
  void runsTheConstructorsChecks() {
    record Unchecked(int n) {}
    assertThatThrownBy(() -> DESCRIBED.convert(List.of(new Unchecked(0)), Positive[].class))
        .isInstanceOf(BinException.Mismatch.class)
        .hasMessageContaining("n must be positive")
        .hasMessageContaining("$[0]")
        .hasCauseInstanceOf(IllegalArgumentException.class);
  }

  static class Holder<T> {
    T item;
    List<T> items;
  }

  static final class Shapes extends Holder<Zoo.Circle> {}

  @Test
  void resolvesInheritedTypeVariables() {
    Shapes shapes = new Shapes();
    shapes.item = new Zoo.Circle(1);
    shapes.items = List.of(new Zoo.Circle(2));
    DESCRIBED.assertRoundTrips(shapes);
    PLAIN.assertRoundTrips(shapes);
  }

  static class Animal {
    String name = "Rex";
  }

  static final class Dog extends Animal {
    int tricks = 3;
  }

  record Kennel(Animal resident) {}

  @Test
  void neverDropsASubclassesFieldsOnWriting() {
    record DogKennel(Dog resident) {}
    Dog dog = new Dog();
    dog.tricks = 9;
    assertThat(DESCRIBED.convert(new Kennel(dog), DogKennel.class).resident().tricks).isEqualTo(9);
    assertThatThrownBy(() -> PLAIN.write(new Kennel(dog)))
        .hasMessageContaining("register the hierarchy");
  }

  @Test
  void bringsBackTheVariantsOfARegisteredHierarchy() {
    for (BothPaths mapper : List.of(DESCRIBED, PLAIN)) {
      BothPaths registered =
          mapper.with(builder -> builder.hierarchy(Animal.class, List.of(Dog.class)));
      registered.assertRoundTrips(new Kennel(new Dog()));
      registered.assertRoundTrips(new Kennel(new Animal()));
    }
  }

  static final class Branches extends ArrayList<Branches> {}

  static final class Directory extends LinkedHashMap<String, Directory> {}

  @Test
  void bringsBackContainersOfThemselves() {
    Branches branches = new Branches();
    branches.add(new Branches());
    Directory directory = new Directory();
    directory.put("a", new Directory());
    for (BothPaths mapper : List.of(DESCRIBED, PLAIN)) {
      assertThat(mapper.read(mapper.write(branches, Branches.class), Branches.class))
          .isEqualTo(branches)
          .hasOnlyElementsOfType(Branches.class);
      assertThat(mapper.read(mapper.write(directory, Directory.class), Directory.class).get("a"))
          .isEmpty();
    }
  }

  @Test
  void bringsBackTheDeclaredCollectionClasses() {
    record Declared(
        EnumMap<Zoo.Colour, Integer> map,
        EnumSet<Zoo.Colour> set,
        Deque<String> deque,
        TreeSet<String> tree,
        Iterable<Long> iterable) {}
    Declared value =
        new Declared(
            new EnumMap<>(Map.of(Zoo.Colour.GREEN, 1)),
            EnumSet.noneOf(Zoo.Colour.class),
            new ArrayDeque<>(List.of("b", "a")),
            new TreeSet<>(Set.of("b", "a")),
            List.of(1L));
    DESCRIBED.assertRoundTrips(value);
    PLAIN.assertRoundTrips(value);
  }

  record Clash(String firstName, String first_name) {}

  record SameTag(@BinTag(1) int a, @BinTag(1) int b) {}

  record HoldsAThread(List<Thread> workers) {}

  record BadKind(@BinKind(Kind.UINT8) String text) {}

  record Growing<T>(Growing<List<T>> next) {}

  static final class NoWayIn {
    final int n;

    NoWayIn(String text) {
      n = text.length();
    }
  }

  static Stream<Arguments> unmappable() {
    return Stream.of(
        arguments(Clash.class, "firstName and first_name both have the tag"),
            arguments(SameTag.class, "@BinTag"),
        arguments(HoldsAThread.class, "register a BinCodec for it (at $.workers"),
            arguments(BadKind.class, "does not suit"),
        arguments(Growing.class, "nest without end"), arguments(NoWayIn.class, "Cannot construct"));
  }

  @ParameterizedTest
  @MethodSource("unmappable")
  void refusesAClassBeforeReadingAByteAndNamesTheFix(Class<?> type, String fix) {
    assertThatThrownBy(() -> DESCRIBED.read(new byte[0], type))
        .isInstanceOf(BinException.Unmappable.class)
        .hasMessageContaining(fix);
  }

  @Test
  void servesManyThreadsFromTheFirstCall() {
    BinMapper mapper = BinMapper.builder().build();
    IntStream.range(0, 400)
        .parallel()
        .forEach(
            seed -> {
              Class<?> type = Zoo.ALL.get(seed % Zoo.ALL.size());
              Object value = new RandomValues(seed, Form.DESCRIBED, Conventions.JAVA).next(type);
              assertThat(Picture.of(mapper.read(mapper.write(value), type)))
                  .isEqualTo(Picture.of(value));
            });
  }

  sealed interface Figure {}

  sealed interface Rounded extends Figure {}

  record Disc(double radius) implements Rounded {}

  record Tile(double side) implements Figure {}

  @BinTag(2)
  record Dot(@BinTag(5) long id) implements Figure {}

  static final class Cat extends Animal {}

  @Test
  void neverReadsAWrappedVariantAsAnEmptyObject() {
    assertThatThrownBy(() -> DESCRIBED.read(DESCRIBED.write(new Tile(3), Figure.class), Disc.class))
        .hasMessageContaining("variant Tile of a hierarchy; read it as Figure");
    assertThatThrownBy(() -> DESCRIBED.read(DESCRIBED.write(new Dot(3), Figure.class), Dot.class))
        .hasMessageContaining("variant Dot of a hierarchy; read it as Figure");
    BothPaths registered =
        DESCRIBED.with(builder -> builder.hierarchy(Animal.class, List.of(Dog.class, Cat.class)));
    assertThatThrownBy(() -> registered.read(registered.write(new Cat(), Animal.class), Dog.class))
        .hasMessageContaining("variant Cat of a hierarchy; read it as Animal");
  }

  @Test
  void skipsANewFieldThatOnlySharesAVariantsTag() {
    record NewerDot(@BinTag(2) String label) {}
    assertThat(DESCRIBED.convert(new NewerDot("a"), Dot.class)).isEqualTo(new Dot(0));
  }
}
