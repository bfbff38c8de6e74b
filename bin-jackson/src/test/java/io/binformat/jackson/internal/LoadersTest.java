package io.binformat.jackson.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.binformat.Bin;
import io.binformat.BinStruct;
import io.binformat.internal.mapper.Mapper;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

@ParameterizedClass
@EnumSource(Version.class)
class LoadersTest {
  @Parameter Version version;

  private static final String SOURCE =
      """
      import com.fasterxml.jackson.annotation.*;
      import java.util.*;
      public class Dto {
        public enum Colour { RED }
        public static class Names extends ArrayList<String> {}
        @JsonInclude(JsonInclude.Include.NON_EMPTY) public Object next = new Names();
        @JsonIgnoreProperties("%1$s") public List<Dto> others = new Vector<>() {};
        public Map<Colour, Colour> colours = Map.of(Colour.RED, Colour.RED);
        public String %1$s = "%1$s";
      }
      """;

  @Test
  void oneNameInTwoLoadersLeaksNeither(@TempDir Path directory) throws Exception {
    App app = version.app();
    Mapper bin = app.bin();
    List<WeakReference<ClassLoader>> loaders =
        List.of(use(bin, directory, "first"), use(bin, directory, "second"));
    // Jackson keeps what it has seen, as it does for JSON.
    app.clearCaches().run();
    for (int i = 0; i < 20 && loaders.stream().anyMatch(each -> each.get() != null); i++) {
      System.gc();
      Thread.sleep(50);
    }
    assertThat(loaders).allMatch(each -> each.get() == null);
    assertThat(bin.read(bin.write("still in use"), String.class)).isEqualTo("still in use");
  }

  private static WeakReference<ClassLoader> use(Mapper bin, Path parent, String field)
      throws Exception {
    Path directory = Files.createDirectory(parent.resolve(field));
    Path file = Files.writeString(directory.resolve("Dto.java"), SOURCE.formatted(field));
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", file.toString()))
        .isZero();
    try (URLClassLoader loader =
        new URLClassLoader(
            new URL[] {directory.toUri().toURL()}, LoadersTest.class.getClassLoader())) {
      Class<?> type = loader.loadClass("Dto");
      byte[] bytes = bin.write(type.getConstructor().newInstance());
      assertThat(Bin.unmarshalAs(bytes, BinStruct.class).get(field)).isEqualTo(field);
      assertThat(bin.read(bytes, type)).isInstanceOf(type);
      return new WeakReference<>(loader);
    }
  }
}
