package io.binformat.dto;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;

/** Compiles a class named Dto with an endpoint for it, into a loader of its own. */
final class Compiled {
  private Compiled() {}

  static Endpoint<?> endpoint(String name, String members) {
    String source =
        "public class Dto { %s public static class Handler extends %s<Dto> { public Handler() { super(\"%s\", new Dto().filled()); } } }"
            .formatted(members, Endpoint.class.getName(), name);
    try {
      Path directory =
          Files.createDirectories(Path.of("target", "compiled", name.replace(' ', '-')));
      Path file = Files.writeString(directory.resolve("Dto.java"), source);
      assertThat(
              ToolProvider.getSystemJavaCompiler()
                  .run(null, null, null, "-proc:none", file.toString()))
          .isZero();
      ClassLoader loader =
          new URLClassLoader(
              new URL[] {directory.toUri().toURL()}, Endpoint.class.getClassLoader());
      return (Endpoint<?>) loader.loadClass("Dto$Handler").getConstructor().newInstance();
    } catch (IOException | ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  static Endpoint<?> wide(int fieldCount) {
    StringBuilder fields = new StringBuilder();
    StringBuilder filling = new StringBuilder();
    for (int i = 0; i < fieldCount; i++) {
      fields.append("public %s f%d;".formatted(i % 2 == 0 ? "int" : "String", i));
      filling.append((i % 2 == 0 ? "f%d = %d;" : "f%d = \"%d\";").formatted(i, i + 1));
    }
    return endpoint(fieldCount + " fields", fields + "Dto filled() {" + filling + "return this; }");
  }
}
