package io.binformat.release;

import static org.assertj.core.api.Assertions.assertThat;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.config.Options;
import japicmp.model.AccessModifier;
import japicmp.model.JApiChangeStatus;
import japicmp.model.JApiClass;
import japicmp.output.stdout.StdoutOutputGenerator;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A program that was written against a release still compiles, links and runs. */
class ReleasedSurfaceTest {
  private static final Surface TODAY = new Surface(Path.of("../.."));

  @ParameterizedTest
  @MethodSource("io.binformat.release.Release#all")
  void keepsEveryPublicClassAndMember(Release release, @TempDir Path temp) throws Exception {
    Path today = temp.resolve("api.jar");
    TODAY.writeApi(today);
    JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
    options.setAccessModifier(AccessModifier.PROTECTED);
    options
        .getClassPathEntries()
        .addAll(List.of(System.getProperty("java.class.path").split(File.pathSeparator)));

    List<JApiClass> classes =
        new JarArchiveComparator(options).compare(archive(release.api()), archive(today));

    assertThat(classes).isNotEmpty();
    List<JApiClass> broken = new ArrayList<>(classes);
    broken.removeIf(each -> each.getChangeStatus() == JApiChangeStatus.NEW);
    broken.removeIf(each -> each.isBinaryCompatible() && each.isSourceCompatible());
    assertThat(broken).withFailMessage(() -> describe(broken)).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("io.binformat.release.Release#all")
  void keepsEveryPropertyCommandAndFlag(Release release) throws IOException {
    List<String> gone = new ArrayList<>(Files.readAllLines(release.options()));
    assertThat(gone).isNotEmpty();

    gone.removeAll(TODAY.options());

    assertThat(gone).as("released, and gone").isEmpty();
  }

  private static JApiCmpArchive archive(Path jar) {
    return new JApiCmpArchive(jar.toFile(), "");
  }

  private static String describe(List<JApiClass> broken) {
    Options options = Options.newDefault();
    options.setOutputOnlyModifications(true);
    return new StdoutOutputGenerator(options, new ArrayList<>(broken)).generate();
  }
}
