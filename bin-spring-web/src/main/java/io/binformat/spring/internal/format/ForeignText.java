package io.binformat.spring.internal.format;

import static java.util.Objects.requireNonNull;

import io.binformat.BinException;
import io.binformat.internal.compact.WrittenShapes;
import io.binformat.internal.mapper.Mapper;
import io.binformat.jackson.internal.lane.JsonText;
import io.binformat.jackson.internal.lane.Lanes;
import io.binformat.spring.internal.json.JsonDelegate;
import io.binformat.spring.internal.json.JsonSource;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;

/**
 * The third lane where the text is made or read by the application's own code, which knows nothing
 * of {@code @BinIgnore}. What that hides is learnt by having Jackson write the value twice, with
 * and without bin's annotations.
 */
public final class ForeignText {
  private final Formats formats;
  private final JsonDelegate delegate;
  private final Set<Object> hiddenNames = new HashSet<>();
  private final Set<Object> shownNames = new HashSet<>();
  private boolean hasOptIns;

  private ForeignText(Formats formats, @Nullable Object value, JsonDelegate delegate) {
    this.formats = formats;
    this.delegate = delegate;
    JsonSource jackson = delegate.nearestJackson();
    byte[] json =
        value == null || jackson == null ? null : jackson.library().textOf(jackson.mapper(), value);
    if (json != null) {
      Lanes lanes = formats.lanes(requireNonNull(jackson)).throughText();
      byte[] marked = lanes.write(value, null, null, lane -> {}, Arrays::copyOf);
      compare(treeOf(JsonText.toCompact(json, formats.limits())), treeOf(marked));
    }
    if (hasOptIns) {
      formats.warnOnce(
          requireNonNull(value).getClass().getName()
              + " goes through JSON text of the application's own, where a BinCodec or a @BinTag"
              + " on a hidden property adds nothing");
    }
  }

  /** Converts the text that was written for a value. */
  public static byte[] toCompact(
      Formats formats, byte[] json, @Nullable Object value, JsonDelegate delegate) {
    byte[] message;
    try {
      message = JsonText.toCompact(json, formats.limits());
    } catch (BinException.Malformed e) {
      throw delegate.declined("was written as text that is not JSON", "ask for its own media type");
    }
    byte[] pruned = new ForeignText(formats, value, delegate).prune(message);
    return pruned == null ? message : pruned;
  }

  /** Makes a stream of a compact message: a frame for each element of a list, or else just one. */
  public static byte[] toFrames(Formats formats, byte[] message) {
    Mapper trees = formats.treeMapper();
    Object tree = trees.read(message, Object.class);
    WrittenShapes shapes = new WrittenShapes();
    ByteArrayOutputStream frames = new ByteArrayOutputStream();
    for (Object element : tree instanceof List<?> list ? list : Collections.singletonList(tree)) {
      frames.writeBytes(trees.writeTo(element, null, shapes, FrameSplitter::frame));
    }
    return frames.toByteArray();
  }

  /** Has the delegate read the text, and once more if that has set what is hidden. */
  public static @Nullable Object read(
      Formats formats, byte[] json, ResolvableType type, JsonDelegate delegate) {
    Object value = delegate.read(json, type);
    ForeignText marks = new ForeignText(formats, value, delegate);
    byte[] pruned =
        marks.hiddenNames.isEmpty()
            ? null
            : marks.prune(JsonText.toCompact(json, formats.limits()));
    return pruned == null
        ? value
        : delegate.read(
            JsonText.fromCompact(pruned, 0, pruned.length, null, formats.limits()), type);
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

  /** Returns the message less the hidden properties, or null if it has none. */
  private byte @Nullable [] prune(byte[] message) {
    Object tree = hiddenNames.isEmpty() ? null : treeOf(message);
    return removeHidden(tree) ? formats.treeMapper().write(tree) : null;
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
    return delegate.declined(
        "goes through JSON text of the application's own, and a property with @BinIgnore " + reason,
        "use @JsonIgnore");
  }

  private @Nullable Object treeOf(byte[] message) {
    return formats.treeMapper().read(message, Object.class);
  }
}
