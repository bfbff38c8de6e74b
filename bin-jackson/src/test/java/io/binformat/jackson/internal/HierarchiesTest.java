package io.binformat.jackson.internal;

import static io.binformat.jackson.internal.App.SECRET;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.binformat.Bin;
import io.binformat.BinException;
import io.binformat.BinStruct;
import io.binformat.BinTag;
import io.binformat.Form;
import io.binformat.internal.mapper.Mapper;
import io.binformat.internal.model.Tags;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

@ParameterizedClass
@EnumSource(Version.class)
class HierarchiesTest {
  @Parameter Version version;

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
  @JsonSubTypes({
    @JsonSubTypes.Type(
        value = Square.class,
        names = {"square", "box"}),
    @JsonSubTypes.Type(value = Circle.class, name = "circle")
  })
  interface Shape {}

  record Square(int side) implements Shape {}

  record Circle(int radius, @JsonIgnore String secret) implements Shape {}

  record Unlisted(int power) implements Shape {}

  record Drawing(Shape main, List<Shape> others, Circle round) {}

  @Test
  void variantsGoByTheirJsonNames() {
    App app = version.app();
    Drawing drawing =
        new Drawing(
            new Square(1), List.of(new Circle(2, SECRET), new Square(3)), new Circle(4, SECRET));
    app.assertAgrees(drawing);
    app.assertHides(drawing);
    assertThat(
            Bin.unmarshalAs(app.bin().write(new Square(1)), BinStruct.class)
                .sub(Tags.ofName("square"), Square.class))
        .isEqualTo(new Square(1));
    assertThat(app.bin().read(Bin.marshalDescribed(new Boxed(new Square(1))), Shape.class))
        .isEqualTo(new Square(1));
  }

  record Boxed(Square box) {}

  @Test
  void subtypeIsWrappedLikeItsBase() {
    for (Mapper bin : version.app().bins()) {
      byte[] bytes = bin.write(new Circle(2, null));
      assertThat(bytes).isEqualTo(bin.write(new Circle(2, null), Shape.class));
      assertThatThrownBy(() -> bin.read(bytes, Square.class))
          .isInstanceOf(BinException.Mismatch.class);
    }
    assertThat(version.app().builder().form(Form.PLAIN).build().write(new Square(7)))
        .containsExactly(1, 1, 7, 0x80, 0);
  }

  @Test
  void unlistedSubtypeCannotBeAskedFor() {
    Mapper bin = version.app().bin();
    byte[] bytes = bin.write(new Unlisted(1));
    assertThat(bin.read(bytes, Unlisted.class)).isEqualTo(new Unlisted(1));
    assertThatThrownBy(() -> bin.read(bytes, Shape.class))
        .isInstanceOf(BinException.Mismatch.class);
    version
        .app()
        .assertDeclinesToWrite(new Drawing(new Unlisted(1), null, null), "Unlisted", "register");
  }

  sealed interface Command permits Greet, Wipe {}

  record Greet(String name) implements Command {}

  record Wipe(String name) implements Command {}

  record Order(String id, Command command) {}

  @Test
  void sealedAloneOpensNothing() {
    App app = version.app();
    Order order = new Order("a", new Wipe("all"));
    assertThatThrownBy(() -> app.fromJson(app.json(order), Order.class))
        .hasMessageContaining("abstract");
    assertThatThrownBy(() -> app.bin().read(Bin.marshalDescribed(order), Order.class))
        .isInstanceOf(BinException.Unmappable.class)
        .hasMessageContainingAll("$.command", "@JsonTypeInfo", "hierarchy()");
    assertThat(app.bin().write(order)).isEqualTo(app.bin().write(new Order("a", new Greet("all"))));
    app.assertAgrees(new Order("a", null));
  }

  sealed interface Tagged permits First, Second {}

  @BinTag(1)
  record First(@JsonIgnore String secret, int a) implements Tagged {}

  @BinTag(2)
  record Second(int b) implements Tagged {}

  @Test
  void registeringOrTaggingOptsIn() {
    Order order = new Order("a", new Wipe("all"));
    Mapper bin =
        version.app().builder().hierarchy(Command.class, List.of(Greet.class, Wipe.class)).build();
    assertThat(bin.read(bin.write(order), Order.class)).isEqualTo(order);
    assertThat(bin.read(bin.write(new First(SECRET, 1), Tagged.class), Tagged.class))
        .isEqualTo(new First(null, 1));
  }

  @JsonTypeInfo(use = JsonTypeInfo.Id.CLASS)
  interface ByClass {}

  record Gadget(int a) implements ByClass {}

  record OnProperty(@JsonTypeInfo(use = JsonTypeInfo.Id.CLASS) Command value) {}

  @Test
  void classNamesAreDeclined() {
    App app = version.app();
    app.assertDeclinesToRead(ByClass.class, "class name", "@JsonSubTypes");
    app.assertDeclinesToRead(OnProperty.class, "OnProperty.value");
    app.assertDeclinesToWrite(new OnProperty(null), "OnProperty.value");
    Mapper bin = app.builder().hierarchy(ByClass.class, List.of(Gadget.class)).build();
    assertThat(bin.read(bin.write(new Gadget(1), ByClass.class), ByClass.class))
        .isEqualTo(new Gadget(1));
  }

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type", visible = true)
  @JsonSubTypes(@JsonSubTypes.Type(value = Dog.class, name = "dog"))
  static class Animal {
    @JsonProperty(access = JsonProperty.Access.WRITE_ONLY)
    public String type;
  }

  static class Dog extends Animal {
    public int tricks = 2;
  }

  @JsonTypeInfo(use = JsonTypeInfo.Id.DEDUCTION)
  @JsonSubTypes({@JsonSubTypes.Type(Ok.class), @JsonSubTypes.Type(Failed.class)})
  interface Result<T> {}

  record Ok<T>(T value) implements Result<T> {}

  record Failed<T>(String error) implements Result<T> {}

  record Zoo(List<Animal> animals, Result<Greet> ok, Result<Greet> failed) {}

  @Test
  void visibleNamesConcreteBasesAndDeduction() {
    Zoo zoo =
        version
            .app()
            .assertAgrees(
                new Zoo(
                    List.of(new Dog(), new Animal()), new Ok<>(new Greet("g")), new Failed<>("e")));
    assertThat(zoo.animals().get(0).type).isEqualTo("dog");
  }
}
