package io.binformat.cli;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** Loads a user's classes. Ours come first, so that both mean the same annotations. */
record ClassPath(URLClassLoader loader) implements Closeable {
  private static final String BOOT_CLASSES = "BOOT-INF/classes/";
  private static final String BOOT_LIBRARIES = "BOOT-INF/lib/";

  static ClassPath open(String path) throws IOException {
    List<URL> urls = new ArrayList<>();
    for (String entry : path.split(Pattern.quote(File.pathSeparator), -1)) {
      boolean allJars = entry.endsWith("*");
      Path place = Path.of(allJars ? entry.substring(0, entry.length() - 1) : entry);
      if (!Files.exists(place)) {
        throw Refusal.unusable("The --class-path has " + entry + ", which does not exist");
      }
      for (Path each : allJars ? jarsIn(place) : List.of(place)) {
        urls.add(each.toUri().toURL());
        if (Files.isRegularFile(each)) {
          addWhatBootNests(each, urls);
        }
      }
    }
    return new ClassPath(new URLClassLoader(urls.toArray(URL[]::new), Main.class.getClassLoader()));
  }

  private static List<Path> jarsIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.filter(file -> file.toString().endsWith(".jar")).sorted().toList();
    }
  }

  /** The JDK cannot load from a jar inside a jar, so those are copied out until we exit. */
  private static void addWhatBootNests(Path jar, List<URL> urls) throws IOException {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      if (zip.getEntry(BOOT_CLASSES) != null) {
        urls.add(URI.create("jar:" + jar.toUri() + "!/" + BOOT_CLASSES).toURL());
      }
      for (ZipEntry entry : Collections.list(zip.entries())) {
        if (entry.getName().startsWith(BOOT_LIBRARIES) && entry.getName().endsWith(".jar")) {
          Path copy = Files.createTempFile("bin-cli-", ".jar");
          copy.toFile().deleteOnExit();
          try (InputStream library = zip.getInputStream(entry)) {
            Files.copy(library, copy, StandardCopyOption.REPLACE_EXISTING);
          }
          urls.add(copy.toUri().toURL());
        }
      }
    } catch (ZipException e) {
      throw Refusal.unusable(
          "The --class-path has " + jar + ", which is neither a folder nor a jar");
    }
  }

  @Override
  public void close() throws IOException {
    loader.close();
  }
}
