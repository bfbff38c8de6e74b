package io.binformat.gob;

import static io.binformat.gob.BothPaths.GOB;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Classes that are too wide to write out, or that live in a loader of their own. */
class CompiledClassesTest {
  @TempDir Path folder;

  private URLClassLoader compile(String name, String source) throws IOException {
    Path file = Files.writeString(folder.resolve(name + ".java"), source);
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", file.toString()))
        .isZero();
    return new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader());
  }

  @Test
  void carriesWideClasses() throws Exception {
    for (int count : new int[] {100, 1000}) {
      String fields =
          IntStream.range(0, count)
              .mapToObj(i -> "public " + (i % 2 == 0 ? "long" : "String") + " f" + i + ";")
              .collect(Collectors.joining());
      try (URLClassLoader loader = compile("Wide", "public class Wide {" + fields + "}")) {
        Class<?> wide = loader.loadClass("Wide");
        Object value = wide.getConstructor().newInstance();
        // The gap makes a field number of two bytes.
        for (int i : new int[] {0, 31, 32, count - 2, count - 1}) {
          wide.getField("f" + i).set(value, i % 2 == 0 ? (Object) (i + 1L) : "text");
        }
        byte[] bytes = GOB.write(value);
        for (GobMapper mapper : List.of(GOB.generated, GOB.reflective)) {
          Object read = mapper.read(bytes, wide);
          assertThat(wide.getField("f" + (count - 2)).get(read)).isEqualTo(count - 1L);
          assertThat(mapper.write(read)).isEqualTo(bytes);
        }
      }
    }
  }

  @Test
  void letsGoOfAClassLoader() throws Exception {
    GobMapper mapper = GobMapper.builder().build();
    WeakReference<ClassLoader> loader = useAndDrop(mapper);
    for (int i = 0; i < 20 && loader.get() != null; i++) {
      System.gc();
      Thread.sleep(20);
    }
    assertThat(loader.get()).isNull();
    assertThat(mapper.read(mapper.write(1), int.class)).isEqualTo(1);
  }

  private WeakReference<ClassLoader> useAndDrop(GobMapper mapper) throws Exception {
    try (URLClassLoader loader =
        compile("Item", "public record Item(int id, java.util.List<Item> parts) {}")) {
      Class<?> item = loader.loadClass("Item");
      Object value = item.getConstructors()[0].newInstance(1, List.of());
      // Not by equals, since the JDK's own for a record keeps its class alive.
      byte[] bytes = mapper.write(value);
      for (int i = 0; i < 300; i++) {
        assertThat(mapper.write(mapper.read(bytes, item))).isEqualTo(bytes);
      }
      return new WeakReference<>(loader);
    }
  }
}
