package io.binformat.cli;

import io.binformat.Conventions;
import io.binformat.Form;
import io.binformat.internal.mapper.MapperBuilder;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.schema.Schemas;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "schema",
    description = "Prints the schema of a class. It loads the class, and so runs its code.",
    footer = {
      "  java -jar bin-cli.jar schema -cp target/classes com.shop.Order",
      "  java -jar bin-cli.jar schema -cp shop.jar 'List<com.shop.Order>'",
      "",
      "It cannot see what an application sets on its mappers: mix-ins, naming,",
      "codecs and registered hierarchies. For those, use BinSchema in a test."
    })
final class SchemaCommand implements Callable<Integer> {
  enum Rules {
    JSON,
    FIELDS
  }

  private final Console console;

  @Parameters(
      paramLabel = "TYPE",
      description = "A class's full name, with type arguments if it has any.")
  private String type = "";

  @Option(
      names = {"-cp", "--class-path"},
      paramLabel = "PATH",
      description = "Folders, jars and Spring Boot jars, as java takes them.")
  private String classPath = ".";

  @Option(
      names = "--rules",
      paramLabel = "RULES",
      description =
          "json (the default): the properties and names that Jackson 3 shows, as in the Spring starter. fields: every field, as in bin-core alone.")
  private Rules rules = Rules.JSON;

  @Option(
      names = "--form",
      paramLabel = "FORM",
      description = "described (the default), compact or plain.")
  private Form form = Form.DESCRIBED;

  @Option(names = "--conventions", paramLabel = "NAME", description = "java (the default) or go.")
  private Conventions conventions = Conventions.JAVA;

  SchemaCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    try (ClassPath classes = ClassPath.open(classPath)) {
      JavaType root = TypeName.parse(type, classes.loader());
      MapperBuilder mapper =
          new MapperBuilder().form(form).conventions(conventions).generateCodecs(false);
      if (rules == Rules.JSON) {
        mapper.introspector(new DefaultJsonRules(classes.loader()));
      }
      console.print(Schemas.of(mapper.build(), root).toString());
      return 0;
    } catch (NoClassDefFoundError | TypeNotPresentException e) {
      throw Refusal.unusable(
          type + " needs a class that is not on the --class-path: " + e.getMessage());
    }
  }
}
