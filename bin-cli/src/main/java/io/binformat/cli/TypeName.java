package io.binformat.cli;

import io.binformat.internal.model.JavaType;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Reads a type as source code spells it, such as {@code Map<String, com.shop.Order.Line[]>}. */
final class TypeName {
  private static final Pattern TOKEN = Pattern.compile("[\\p{javaJavaIdentifierPart}.]+|\\[]|\\S");
  private static final List<String> IMPORTED = List.of("", "java.lang.", "java.util.");

  private final String text;
  private final ClassLoader loader;
  private final Deque<String> tokens;

  private TypeName(String text, ClassLoader loader) {
    this.text = text;
    this.loader = loader;
    this.tokens = new ArrayDeque<>(TOKEN.matcher(text).results().map(MatchResult::group).toList());
  }

  static JavaType parse(String text, ClassLoader loader) {
    TypeName parser = new TypeName(text, loader);
    JavaType type = parser.type();
    parser.require(parser.tokens.isEmpty());
    return type;
  }

  private JavaType type() {
    require(!tokens.isEmpty());
    JavaType type = JavaType.of(load(tokens.remove()));
    if (accept("<")) {
      List<JavaType> arguments = new ArrayList<>();
      do {
        arguments.add(type());
      } while (accept(","));
      require(accept(">") && arguments.size() == type.arguments().size());
      type = JavaType.of(type.raw(), arguments);
    }
    while (accept("[]")) {
      type = JavaType.of(type.raw().arrayType(), List.of(type));
    }
    return type;
  }

  private Class<?> load(String name) {
    for (String prefix : IMPORTED) {
      StringBuilder binaryName = new StringBuilder(prefix + name);
      // Any of the last dots may stand for the $ before a nested class.
      for (int dot = binaryName.length(); dot > 0; dot = binaryName.lastIndexOf(".")) {
        if (dot < binaryName.length()) {
          binaryName.setCharAt(dot, '$');
        }
        if (loader.getResource(binaryName.toString().replace('.', '/') + ".class") != null) {
          return loadExisting(binaryName.toString());
        }
      }
    }
    throw Refusal.unusable(
        "Cannot find the class " + name + "; give its full name, and its --class-path");
  }

  private Class<?> loadExisting(String binaryName) {
    try {
      return Class.forName(binaryName, false, loader);
    } catch (ClassNotFoundException | UnsupportedClassVersionError e) {
      throw Refusal.unusable("Cannot load " + binaryName + ": " + e.getMessage());
    }
  }

  private boolean accept(String token) {
    return token.equals(tokens.peek()) && tokens.remove(token);
  }

  private void require(boolean isWellFormed) {
    if (!isWellFormed) {
      throw Refusal.unusable("Expected a type such as List<com.shop.Order> but found " + text);
    }
  }
}
