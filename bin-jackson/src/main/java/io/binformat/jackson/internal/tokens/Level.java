package io.binformat.jackson.internal.tokens;

import io.binformat.internal.compact.Shape;
import org.jspecify.annotations.Nullable;

/**
 * One level of nesting, reused for each container at that depth. Generated code and Jackson share
 * the levels of a message, so either can go on where the other stands.
 */
public abstract sealed class Level permits WriteLevel, ReadLevel {
  /** The context that Jackson's generator or parser has for a level. */
  public interface Context {
    Context inner();

    /**
     * Takes on the state of a level.
     *
     * @param index of the last element or property that has begun
     */
    void show(Level level, int index, boolean isAfterName);
  }

  public final int depth;

  /** The bean, collection or map, where there is one yet. */
  public @Nullable Object owner;

  /** The current element or field. */
  public int index;

  @Nullable Shape shape;

  /** The current name or key, where the shape does not give it. */
  @Nullable Object name;

  /** Whether Jackson is at work on this level, and so keeps its context up to date. */
  boolean isJacksons;

  private @Nullable Context context;

  Level(int depth) {
    this.depth = depth;
  }

  abstract @Nullable Level outer();

  public abstract boolean isObject();

  public final @Nullable String currentName() {
    if (!isObject() || index < 0) {
      return null;
    }
    return name != null ? name.toString() : shape == null ? null : shape.name(index).text();
  }

  /** Advances to a field of a record. */
  public final void moveTo(int field) {
    index = field;
  }

  /** Takes the context of the root. */
  public final Context context(Context root) {
    if (context == null) {
      Level outer = outer();
      context = outer == null ? root : outer.context(root).inner();
    }
    return context;
  }

  /** Few serializers look at the contexts around theirs, so these are set only when one does. */
  public final void showOuterLevels(Context root) {
    for (Level level = outer(); level != null; level = level.outer()) {
      if (!level.isJacksons) {
        level.context(root).show(level, level.index, false);
      }
    }
  }
}
