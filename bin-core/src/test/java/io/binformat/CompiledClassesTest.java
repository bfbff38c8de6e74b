package io.binformat;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Classes that a test has to compile for itself: very wide ones, and those of another loader. */
class CompiledClassesTest {
  @TempDir Path directory;

  private URLClassLoader compile(String source, String... options) throws IOException {
    Path folder = Files.createTempDirectory(directory, "classes");
    List<String> arguments = new ArrayList<>(List.of(options));
    arguments.add(Files.writeString(folder.resolve("Dto.java"), source).toString());
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, arguments.toArray(String[]::new)))
        .isZero();
    return new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader());
  }

  @ParameterizedTest
  @ValueSource(ints = {32, 33, 56, 57, 127, 128, 1000})
  void bringsBackWideClasses(int width) throws Exception {
    List<String> types =
        List.of("int", "String", "double", "Long", "java.util.List<String>", "short");
    String fields =
        IntStream.range(0, width)
            .mapToObj(i -> "private " + types.get(i % types.size()) + " f" + i + ";")
            .collect(Collectors.joining());
    try (URLClassLoader loader = compile("public class Dto {" + fields + "}")) {
      for (BothPaths mapper : List.of(BothPaths.DESCRIBED, BothPaths.PLAIN)) {
        mapper.assertRoundTrips(
            new RandomValues(width, mapper.generated.form(), Conventions.JAVA)
                .next(loader.loadClass("Dto")));
      }
    }
  }

  @Test
  void findsParameterNamesInDebugInformationAndNeverGuessesThem() throws Exception {
    String source =
        "public class Dto { final String a, b; public Dto(String b, String a) { this.a = a; this.b = b; } }";
    try (URLClassLoader withNames = compile(source, "-g");
        URLClassLoader without = compile(source)) {
      Object value = withNames.loadClass("Dto").getConstructors()[0].newInstance("b", "a");
      BothPaths.DESCRIBED.assertRoundTrips(value);
      assertThatThrownBy(() -> BothPaths.DESCRIBED.convert(value, without.loadClass("Dto")))
          .hasMessageContaining("-parameters");
    }
  }

  @Test
  void keepsOneNameInTwoLoadersApartAndLeaksNeither() throws Exception {
    BinMapper mapper = BinMapper.builder().build();
    List<WeakReference<ClassLoader>> loaders =
        List.of(
            use(mapper, "int a, java.util.List<Dto> b"),
            use(mapper, "String c, Object d, Dto[] e"));
    for (int i = 0; i < 20 && loaders.stream().anyMatch(loader -> loader.get() != null); i++) {
      System.gc();
      Thread.sleep(20);
    }
    assertThat(loaders).allMatch(loader -> loader.get() == null);
    assertThat(mapper.write(true)).hasSize(2);
  }

  @ParameterizedTest
  @EnumSource(Form.class)
  void letsGoOfADroppedMapperAndItsLoadersWhileAnotherLoaderLivesOn(Form form) throws Exception {
    try (URLClassLoader lasting = compile("public record Dto(int a, Object b, Dto c) {}")) {
      List<WeakReference<?>> dropped = useAndDrop(form, lasting.loadClass("Dto"));
      for (int i = 0; i < 20 && dropped.stream().anyMatch(each -> each.get() != null); i++) {
        runShortOfMemory();
      }
      assertThat(dropped).allMatch(each -> each.get() == null);
    }
  }

  /** Returns a part of the mapper's settings, and a loader that only they refer to. */
  private List<WeakReference<?>> useAndDrop(Form form, Class<?> type) throws Exception {
    try (URLClassLoader loader = compile("public record Dto() implements Cloneable {}")) {
      Limits limits = Limits.defaults().withMaxDepth(99);
      Class<? extends Cloneable> variant = loader.loadClass("Dto").asSubclass(Cloneable.class);
      BinMapper mapper =
          BinMapper.builder()
              .form(form)
              .limits(limits)
              .hierarchy(Cloneable.class, List.of(variant))
              .build();
      Object value = type.getConstructors()[0].newInstance(1, "b", null);
      assertThat(mapper.read(mapper.write(value), type)).isEqualTo(value);
      return List.of(new WeakReference<>(limits), new WeakReference<>(loader));
    }
  }

  @Test
  void keepsWorkingAfterMemoryWasShort() throws Exception {
    BinMapper mapper = BinMapper.builder().build();
    try (URLClassLoader loader = compile("public record Dto(int a, Dto b) {}")) {
      Object value = loader.loadClass("Dto").getConstructors()[0].newInstance(1, null);
      byte[] bytes = mapper.write(value);
      runShortOfMemory();

      assertThat(mapper.write(value)).isEqualTo(bytes);
      assertThat(mapper.read(bytes, value.getClass())).isEqualTo(value);
    }
  }

  /** The JVM clears all soft references before it refuses more than the heap can hold. */
  private static void runShortOfMemory() {
    long length = Runtime.getRuntime().maxMemory() / Long.BYTES + 1;
    assumeTrue(length < Integer.MAX_VALUE - 8, "One array must be more than the heap");
    assertThatThrownBy(() -> assertThat(new long[(int) length]).isEmpty())
        .isInstanceOf(OutOfMemoryError.class);
  }

  private WeakReference<ClassLoader> use(BinMapper mapper, String components) throws Exception {
    try (URLClassLoader loader = compile("public record Dto(" + components + ") {}")) {
      Class<?> type = loader.loadClass("Dto");
      Object value = new RandomValues(2, Form.DESCRIBED, Conventions.JAVA).next(type);
      // Many times, since the JDK links method handles differently once they are warm.
      for (int i = 0; i < 300; i++) {
        Object[] read = (Object[]) mapper.read(mapper.write(List.of(value)), type.arrayType());
        assertThat(read[0]).isInstanceOf(type);
        assertThat(Picture.of(read[0])).isEqualTo(Picture.of(value));
      }
      return new WeakReference<>(loader);
    }
  }
}
