package io.binformat.cli;

import static io.binformat.cli.Cli.run;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.annotation.JsonAnySetter;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonValue;
import io.binformat.BinMapper;
import io.binformat.Form;
import io.binformat.internal.mapper.MapperBuilder;
import io.binformat.jackson.internal.jackson3.Jackson3Rules;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.json.JsonMapper;

class SchemaCommandTest {
  private static final String ACCOUNT = "io.binformat.cli.SchemaCommandTest.Account";

  @TempDir Path folder;

  static final class Account {
    @JsonProperty("login")
    @JsonAlias("user")
    String name = "ada";

    @JsonProperty(access = JsonProperty.Access.WRITE_ONLY)
    String password = "secret";

    @JsonIgnore public String token = "secret";

    @SuppressWarnings("UnusedVariable")
    private final String salt = "secret";

    public int getLength() {
      return name.length();
    }
  }

  static final class Open {
    public int id = 1;
    @JsonAnyGetter @JsonAnySetter Map<String, Long> more = new LinkedHashMap<>();
  }

  private static BinMapper starterMapper(Form form) {
    return new MapperBuilder()
        .form(form)
        .introspector(Jackson3Rules.of(new JsonMapper()).introspector(null))
        .build();
  }

  @Test
  void followsJsonByDefaultAsTheStarterDoes() {
    assertThat(run("", "schema", ACCOUNT).text().replaceAll(" = \\d+", ""))
        .contains(
            "  login: string alias user\n", "  password: string in\n", "  length: int32 out\n")
        .doesNotContain("token", "salt", "name");
  }

  @Test
  void namesTheRealBytesAsJsonWouldInBothForms() {
    JsonMapper jackson = new JsonMapper();
    for (Form form : Form.values()) {
      String schema = Cli.save(folder, run("", "schema", "--form=" + form, ACCOUNT).text());
      byte[] json = run(starterMapper(form).write(new Account()), "to-json", "-s", schema).bytes();
      assertThat(jackson.readTree(json)).isEqualTo(jackson.valueToTree(new Account()));

      byte[] request =
          run("{\"user\":\"bob\",\"password\":\"new\"}", "from-json", "-s", schema).bytes();
      Account read = starterMapper(form).read(request, Account.class);
      assertThat(List.of(read.name, read.password)).containsExactly("bob", "new");
    }
  }

  @Test
  void carriesFurtherPropertiesAsTheRealWriterDoes() {
    Open open = new Open();
    open.more.put("extra", 2L);
    String schema = Cli.save(folder, run("", "schema", Open.class.getName()).text());
    assertThat(run("{\"id\":1,\"extra\":2}", "from-json", "-s", schema).bytes())
        .isEqualTo(starterMapper(Form.DESCRIBED).write(open));
  }

  enum Size {
    @JsonProperty("small")
    S,
    @JsonAlias("huge")
    L
  }

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME)
  @JsonSubTypes(@JsonSubTypes.Type(value = Box.class, name = "box"))
  interface Parcel {}

  record Box(Size size) implements Parcel {}

  record Code(@JsonValue String text) {}

  record Shipment(
      @JsonProperty(required = true) Code code,
      Map<Samples.Colour, Samples.Colour> swaps,
      Parcel parcel) {}

  @Test
  void followsJsonsValuesConstantsAndSubtypes() {
    assertThat(run("", "schema", Shipment.class.getName()).text().replaceAll(" = \\d+", ""))
        .endsWith(
            """
            struct Shipment {
              code: string required
              swaps: map[Colour]Colour
              parcel: Parcel
            }

            enum Colour {
              RED
              DARK_BLUE
            }

            oneof Parcel {
              box: Box
            }

            struct Box {
              size: Size
            }

            enum Size {
              small
              L alias huge
            }\
            """);
  }

  record Parts(String name) {}

  record CountedParts(String name, int count) {}

  record MaybeCountedParts(String name, Integer count) {}

  static final class SettableParts {
    public String name;
    public int count;
  }

  /** Spring Boot 4's Jackson refuses a body without it, though later ones do not. */
  @Test
  void breaksWhenAConstructorGainsOrLosesAPrimitive() {
    for (Form form : List.of(Form.COMPACT, Form.DESCRIBED)) {
      Cli gained = check(form, Parts.class, CountedParts.class);

      assertThat(gained.status).isEqualTo(1);
      assertThat(gained.out()).contains("count: is new and required", "a box");
      assertThat(check(form, CountedParts.class, Parts.class).status).isEqualTo(1);
      assertThat(check(form, Parts.class, MaybeCountedParts.class).status).isZero();
      assertThat(check(form, Parts.class, SettableParts.class).status).isZero();
    }
  }

  @Test
  void passesAFileThatDoesNotYetMarkItsPrimitivesAsRequired() {
    String schema = run("", "schema", CountedParts.class.getName()).text();
    String unmarked = Cli.save(folder, schema.replace(" required", ""));

    assertThat(schema).contains(" required");
    assertThat(run(schema, "check", unmarked, "-").status).isZero();
  }

  private Cli check(Form form, Class<?> was, Class<?> is) {
    String before = Cli.save(folder, run("", "schema", "--form=" + form, was.getName()).text());
    return run(run("", "schema", "--form=" + form, is.getName()).text(), "check", before, "-");
  }

  @Test
  void followsFieldsOnRequest() {
    assertThat(run("", "schema", "--rules=fields", "--conventions=go", ACCOUNT).text())
        .contains("conventions go", "name: string = 1", "salt: string = 4");
  }

  @Test
  void takesTypeArguments() {
    assertThat(run("", "schema", "Map<String, List<" + ACCOUNT + "[]>>").text())
        .contains("root map[string][][]Account");
    run("", "schema", "Map<String>").assertFails(2, "Expected a type such as");
    run("", "schema", "com.shop.Missing").assertFails(2, "Cannot find the class com.shop.Missing");
    run("", "schema", "Thread").assertFails(2, "has no wire form");
  }

  @Test
  void loadsFromFoldersJarsAndBootJars() throws IOException {
    Path library = compile("library", "package shop; public record Money(long cents) {}");
    Path classes =
        compile(
            "boot/BOOT-INF/classes", "package shop; public record Item(Money price) {}", library);
    Path libraries = Files.createDirectories(folder.resolve("boot/BOOT-INF/lib"));
    tool("jar", "cf", libraries + "/money.jar", "-C", library.toString(), ".");
    tool("jar", "cf", folder + "/shop.jar", "-C", folder + "/boot", ".");
    for (String path :
        List.of(
            classes + File.pathSeparator + library,
            classes + File.pathSeparator + libraries + "/*",
            folder + "/shop.jar")) {
      assertThat(run("", "schema", "-cp", path, "shop.Item").text()).contains("cents: int64");
    }
    run("", "schema", "-cp", classes.toString(), "shop.Item")
        .assertFails(2, "not on the --class-path", "Money");
    run("", "schema", "-cp", "no/such", "shop.Item").assertFails(2, "does not exist");
  }

  @Test
  void refusesAClassWhoseNamesItCannotKnow() throws IOException {
    Path annotations =
        compile(
            "jackson2",
            "package com.fasterxml.jackson.databind.annotation; import java.lang.annotation.*;"
                + "@Retention(RetentionPolicy.RUNTIME) public @interface JsonNaming {}");
    Path classes =
        compile(
            "classes",
            "package shop; @com.fasterxml.jackson.databind.annotation.JsonNaming public record Item(int id) {}",
            annotations);
    run("", "schema", "-cp", classes.toString(), "shop.Item").assertFails(2, "only Jackson 2");
  }

  private Path compile(String name, String source, Path... classPath) throws IOException {
    Path target = Files.createDirectories(folder.resolve(name));
    Path file =
        folder.resolve(source.replaceAll(".*public (record|@interface) (\\w+).*", "$2.java"));
    List<String> arguments =
        new ArrayList<>(
            List.of("-d", target.toString(), Files.writeString(file, source).toString()));
    for (Path entry : classPath) {
      arguments.addAll(List.of("-cp", entry.toString()));
    }
    tool("javac", arguments.toArray(String[]::new));
    return target;
  }

  private static void tool(String name, String... arguments) {
    assertThat(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, arguments))
        .isZero();
  }
}
