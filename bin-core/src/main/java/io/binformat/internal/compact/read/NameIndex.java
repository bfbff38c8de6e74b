package io.binformat.internal.compact.read;

import io.binformat.internal.codec.Names;
import io.binformat.internal.compact.Name;
import io.binformat.internal.model.Tags;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Finds the property, constant or variant that a name on the wire stands for: by its tag where
 * either side has one, then by the name itself, and then by the key of its name tag.
 */
final class NameIndex {
  /** How a name was matched, best first. */
  enum By {
    TAG,
    NAME,
    KEY
  }

  record Hit(int index, By by) {}

  /** Stands for a tag or a key that two share, and so for neither. */
  private static final Hit SHARED = new Hit(-1, By.KEY);

  private final Map<Integer, Hit> byDeclaredTag = new HashMap<>();
  private final Map<Integer, Hit> byNameTag = new HashMap<>();
  private final Map<String, Hit> byName = new HashMap<>();
  private final Map<String, Hit> byKey = new HashMap<>();

  /**
   * Takes each one's name and its further names.
   *
   * @param matchesKeys whether {@code first_name} stands for {@code firstName}
   */
  NameIndex(List<Name> names, IntFunction<List<String>> aliases, boolean matchesKeys) {
    for (int i = 0; i < names.size(); i++) {
      Name name = names.get(i);
      byName.put(name.text(), new Hit(i, By.NAME));
      if (name.tag() != null) {
        byDeclaredTag.put(name.tag(), new Hit(i, By.TAG));
      }
    }
    for (int i = 0; i < names.size(); i++) {
      List<String> texts = new ArrayList<>(aliases.apply(i));
      texts.add(names.get(i).text());
      for (String text : texts) {
        byName.putIfAbsent(text, new Hit(i, By.NAME));
        // A name's own tag comes after one that is declared, which may be pinning another name.
        addUnlessShared(
            byNameTag, Tags.ofName(text), new Hit(i, names.get(i).tag() == null ? By.TAG : By.KEY));
        if (matchesKeys) {
          addUnlessShared(byKey, Tags.key(text), new Hit(i, By.KEY));
        }
      }
    }
  }

  private static <K> void addUnlessShared(Map<K, Hit> hits, K key, Hit hit) {
    Hit earlier = hits.putIfAbsent(key, hit);
    if (earlier != null && earlier.index != hit.index) {
      hits.put(key, SHARED);
    }
  }

  @Nullable Hit find(Name name) {
    Hit tagged = byDeclaredTag.isEmpty() ? null : byDeclaredTag.get(Names.tagOf(name));
    if (tagged != null) {
      return tagged;
    }
    Hit pinned = name.tag() == null ? null : unshared(byNameTag.get(name.tag()));
    if (pinned != null && pinned.by == By.TAG) {
      return pinned;
    }
    Hit named = byName.get(name.text());
    if (named != null) {
      return named;
    }
    return pinned != null || byKey.isEmpty() ? pinned : unshared(byKey.get(Tags.key(name.text())));
  }

  private static @Nullable Hit unshared(@Nullable Hit hit) {
    return hit == null || hit.index < 0 ? null : hit;
  }
}
