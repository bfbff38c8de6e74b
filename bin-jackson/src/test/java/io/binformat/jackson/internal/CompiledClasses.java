package io.binformat.jackson.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringWriter;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;

/** What {@link RandomClasses} wrote, loaded, with the source of each class by its name. */
record CompiledClasses(List<Class<?>> classes, Class<?> view, Map<String, String> sources) {
  private static final Pattern NAME = Pattern.compile("\\bT\\d+");

  /** The preamble opens the class {@code Made}, in which the others are nested. */
  static CompiledClasses of(String preamble, Map<String, String> sources, Path folder)
      throws Exception {
    JavaFileObject file =
        new SimpleJavaFileObject(URI.create("string:///Made.java"), JavaFileObject.Kind.SOURCE) {
          @Override
          public CharSequence getCharContent(boolean ignoreErrors) {
            return preamble + String.join("", sources.values()) + "}";
          }
        };
    StringWriter errors = new StringWriter();
    List<String> options = List.of("-parameters", "-proc:none", "-d", folder.toString());
    boolean compiled =
        ToolProvider.getSystemJavaCompiler()
            .getTask(errors, null, null, options, null, List.of(file))
            .call();
    assertThat(compiled).as(errors::toString).isTrue();
    // Classes load as they are needed, so it stays open; a folder holds nothing to release.
    ClassLoader loader =
        new URLClassLoader(
            new URL[] {folder.toUri().toURL()}, CompiledClasses.class.getClassLoader());
    List<Class<?>> loaded = new ArrayList<>();
    for (String name : sources.keySet()) {
      loaded.add(loader.loadClass("Made$" + name));
    }
    return new CompiledClasses(loaded, loader.loadClass("Made$Open"), sources);
  }

  /** The source of each class that a text names, and of those that they name in turn. */
  String sourceFor(String text) {
    Set<String> names = new LinkedHashSet<>();
    collect(text, names);
    return names.stream().map(sources::get).collect(Collectors.joining());
  }

  private void collect(String text, Set<String> names) {
    for (String name : NAME.matcher(text).results().map(MatchResult::group).toList()) {
      if (sources.containsKey(name) && names.add(name)) {
        collect(sources.get(name), names);
      }
    }
  }
}
