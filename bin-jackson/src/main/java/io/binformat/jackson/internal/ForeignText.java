package io.binformat.jackson.internal;

import io.binformat.BinException;
import io.binformat.Limits;
import io.binformat.internal.compact.CompactOutput;
import io.binformat.internal.spi.BodyType;
import io.binformat.internal.spi.Format;
import io.binformat.jackson.internal.lane.JsonText;
import io.binformat.jackson.internal.tokens.TokenWriter;
import java.lang.reflect.Type;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * JSON text that the application's own code makes or reads, which knows nothing of {@code
 * BinIgnore}. What that hides is learnt by having Jackson write the value twice, with and without
 * bin's annotations.
 *
 * @param jackson the mapper that is nearest to that code
 * @param trees the compact form for maps, lists and scalars
 */
record ForeignText(
    ForeignJson json, JacksonFormat jackson, Format trees, Consumer<String> warnings) {
  BinException reason() {
    return Objects.requireNonNullElseGet(
        json.obstacle(), () -> json.unsupported("has its JSON text already", "accept JSON"));
  }

  void write(@Nullable Object value, CompactOutput out) {
    Limits limits = jackson.limits();
    try {
      byte[] text = json.write(value);
      byte[] pruned = new Hidden(value).prune(text);
      JsonText.write(
          pruned == null ? text : pruned, new TokenWriter(out, limits, false, null), limits);
    } catch (BinException.Malformed e) {
      throw json.unsupported("was written as text that is not JSON", "ask for its own media type");
    }
  }

  /** Has the text read, and once more if that has set what is hidden. */
  @Nullable Object read(byte[] text, Type type) {
    Object value = json.read(text, type);
    byte[] pruned = new Hidden(value).prune(text);
    return pruned == null ? value : json.read(pruned, type);
  }

  /** The names that one value hides. */
  private final class Hidden {
    private final Set<Object> hiddenNames = new HashSet<>();
    private final Set<Object> shownNames = new HashSet<>();
    private boolean hasOptIns;

    Hidden(@Nullable Object value) {
      byte[] all = value == null ? null : jackson.withHidden(value);
      if (value != null && all != null) {
        compare(treeOf(all), treeOf(jackson.withoutHidden(value)));
        if (hasOptIns) {
          warnings.accept(
              value.getClass().getName()
                  + " goes through JSON text of the application's own, where a BinCodec or a @BinTag"
                  + " on a hidden property adds nothing");
        }
      }
    }

    private void compare(@Nullable Object all, @Nullable Object shown) {
      if (all instanceof Map<?, ?> allFields && shown instanceof Map<?, ?> shownFields) {
        shownNames.addAll(shownFields.keySet());
        hasOptIns |= !allFields.keySet().containsAll(shownFields.keySet());
        allFields.forEach(
            (name, field) -> {
              if (shownFields.containsKey(name)) {
                compare(field, shownFields.get(name));
              } else {
                hiddenNames.add(name);
              }
            });
      } else if (all instanceof List<?> allItems
          && shown instanceof List<?> shownItems
          && allItems.size() == shownItems.size()) {
        for (int i = 0; i < allItems.size(); i++) {
          compare(allItems.get(i), shownItems.get(i));
        }
      } else if (all instanceof List<?> && shown instanceof List<?>) {
        throw cannotHide("has no name");
      } else {
        hasOptIns |= !Objects.deepEquals(all, shown);
      }
    }

    /** Returns the text less the hidden properties, or null if it has none. */
    byte @Nullable [] prune(byte[] text) {
      Object tree =
          hiddenNames.isEmpty() ? null : treeOf(JsonText.toCompact(text, jackson.limits()));
      if (!removeHidden(tree)) {
        return null;
      }
      byte[] message = trees.write(tree, null);
      return JsonText.fromCompact(message, 0, message.length, null, jackson.limits());
    }

    private boolean removeHidden(@Nullable Object node) {
      boolean hasRemoved = false;
      Collection<?> children = node instanceof List<?> items ? items : List.of();
      if (node instanceof Map<?, ?> fields) {
        for (Object name : hiddenNames) {
          if (fields.containsKey(name) && shownNames.contains(name)) {
            throw cannotHide("shares the name " + name + " with one that is shown");
          }
          hasRemoved |= fields.keySet().remove(name);
        }
        children = fields.values();
      }
      for (Object child : children) {
        hasRemoved |= removeHidden(child);
      }
      return hasRemoved;
    }

    private BinException cannotHide(String reason) {
      return json.unsupported(
          "goes through JSON text of the application's own, and a property with @BinIgnore "
              + reason,
          "use @JsonIgnore");
    }

    private @Nullable Object treeOf(byte[] message) {
      return trees.read(message, BodyType.ANY);
    }
  }
}
