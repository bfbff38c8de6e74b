package io.binformat.cli;

import java.text.Normalizer;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;

/** Hands out exported Go identifiers that differ within one scope. */
final class GoNames {
  private static final Set<String> INITIALISMS =
      Set.of("API", "HTML", "HTTP", "ID", "IP", "JSON", "SKU", "SQL", "URI", "URL", "UUID", "XML");

  private static final String KEYWORDS =
      "break|case|chan|const|continue|default|defer|else|fallthrough|for|func|go|goto|if|import|interface|map|package|range|return|select|struct|switch|type|var";

  /** At anything that is no letter or digit, and before a capital that starts a word. */
  private static final String BETWEEN_WORDS = "[^A-Za-z0-9]+|(?<=[a-z0-9])(?=[A-Z])";

  private final Set<String> taken = new HashSet<>();

  static boolean isPackageName(String name) {
    return name.matches("[A-Za-z]\\w*") && !name.matches(KEYWORDS);
  }

  String claim(String name) {
    return claimExactly(exported(name));
  }

  String claimExactly(String exported) {
    String free = exported;
    for (int n = 2; !taken.add(free); n++) {
      free = exported + n;
    }
    return free;
  }

  private static String exported(String name) {
    StringBuilder result = new StringBuilder();
    String bare = Normalizer.normalize(name, Normalizer.Form.NFD).replaceAll("\\p{M}", "");
    for (String word : bare.split(BETWEEN_WORDS, -1)) {
      String upper = word.toUpperCase(Locale.ROOT);
      if (word.isEmpty() || INITIALISMS.contains(upper)) {
        result.append(upper);
      } else {
        String rest = word.substring(1);
        result
            .append(upper.charAt(0))
            .append(word.equals(upper) ? rest.toLowerCase(Locale.ROOT) : rest);
      }
    }
    return (result.isEmpty() || Character.isDigit(result.charAt(0)) ? "X" : "") + result;
  }
}
