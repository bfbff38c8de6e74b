package io.binformat.jackson.internal;

import static io.binformat.jackson.internal.CompactApp.meaning;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.binformat.BinIgnore;
import io.binformat.jackson.internal.AgainstJsonTest.Way;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.BiFunction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * A later Jackson may lack a protected member that bin reads. To the JVM that is the same as bin
 * asking for a name that never was, so these tests rename the member in bin's class.
 */
class MissingMemberTest {
  private static final String JSON = "{\"id\":7,\"lines\":[{\"sku\":\"pen\",\"count\":2}]}";

  record Line(String sku, int count) {}

  record Order(long id, List<Line> lines, @BinIgnore String note) {}

  /** Runs within the renaming loader, so it takes and gives only the JDK's types. */
  public static final class RoundTrip implements BiFunction<String, String, List<String>> {
    /** Returns what the message means, and what is read from it. */
    @Override
    public List<String> apply(String version, String wayName) {
      EitherMapper json =
          Version.valueOf(version)
              .either(EitherMapper2.of(two -> {}), EitherMapper3.of(three -> {}));
      Way way = Way.valueOf(wayName);
      try {
        byte[] bytes = way.write(json, new Order(7, List.of(new Line("pen", 2)), "hidden"));
        Object read = way.read(json, bytes, Order.class);
        assertThat(read).isEqualTo(json.read(JSON.getBytes(UTF_8), Order.class));
        return List.of(meaning(bytes), read.toString());
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "JACKSON_2, compact2.PropertyWriters2$OpenWriter, _suppressableValue",
    "JACKSON_3, compact3.PropertyWriters3$OpenWriter, _suppressableValue",
    "JACKSON_2, compact2.OpenDeserializer2, _anySetter",
    "JACKSON_3, compact3.OpenDeserializer3, _anySetter"
  })
  @SuppressWarnings("unchecked")
  void givesJsonsResultWithoutAProtectedField(Version version, String className, String field)
      throws ReflectiveOperationException {
    for (Way way : Way.values()) {
      RenamingLoader loader =
          new RenamingLoader("io.binformat.jackson.internal." + className, field);
      var roundTrip =
          (BiFunction<String, String, List<String>>)
              loader.loadClass(RoundTrip.class.getName()).getConstructor().newInstance();

      assertThat(roundTrip.apply(version.name(), way.name()))
          .as("%s", way)
          .containsExactly(JSON, "Order[id=7, lines=[Line[sku=pen, count=2]], note=null]");
      assertThat(loader.hasRenamed).as("%s loads the class that reads the field", way).isTrue();
    }
  }

  /** Loads all of bin anew, with one name changed in the constant pool of one class. */
  private static final class RenamingLoader extends ClassLoader {
    private final String className;
    private final String field;
    boolean hasRenamed;

    RenamingLoader(String className, String field) {
      super(MissingMemberTest.class.getClassLoader());
      this.className = className;
      this.field = field;
    }

    @Override
    protected synchronized Class<?> loadClass(String name, boolean resolve)
        throws ClassNotFoundException {
      if (!name.startsWith("io.binformat.")) {
        return super.loadClass(name, resolve);
      }
      Class<?> loaded = findLoadedClass(name);
      return loaded != null ? loaded : findClass(name);
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
      try (InputStream file = getResourceAsStream(name.replace('.', '/') + ".class")) {
        if (file == null) {
          throw new ClassNotFoundException(name);
        }
        byte[] bytes = name.equals(className) ? renamed(file.readAllBytes()) : file.readAllBytes();
        return defineClass(name, bytes, 0, bytes.length);
      } catch (IOException e) {
        throw new ClassNotFoundException(name, e);
      }
    }

    /** The new name is as long as the old one, so nothing else in the file moves. */
    private byte[] renamed(byte[] bytes) {
      String tagAndLength = "\1\0" + (char) field.length();
      String file = new String(bytes, ISO_8859_1);
      hasRenamed = file.contains(tagAndLength + field);
      return file.replace(tagAndLength + field, tagAndLength + field.replace('_', 'x'))
          .getBytes(ISO_8859_1);
    }
  }
}
