package io.binformat.jackson.internal.compact3;

import io.binformat.jackson.internal.tokens.Level;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.json.JsonWriteContext;

/** A generator's context that can be put where generated code stands. */
final class WriteContext3 extends JsonWriteContext implements Level.Context {
  WriteContext3(@Nullable WriteContext3 parent) {
    super(TYPE_ROOT, parent, null, null);
  }

  @Override
  public WriteContext3 inner() {
    if (_child == null) {
      _child = new WriteContext3(this);
    }
    return (WriteContext3) _child;
  }

  @Override
  public JsonWriteContext createChildArrayContext(@Nullable Object value) {
    return child(TYPE_ARRAY, value);
  }

  @Override
  public JsonWriteContext createChildObjectContext(@Nullable Object value) {
    return child(TYPE_OBJECT, value);
  }

  private JsonWriteContext child(int type, @Nullable Object value) {
    WriteContext3 child = inner();
    child._dups = _dups == null ? null : _dups.child();
    return child.reset(type, value);
  }

  @Override
  public void show(Level level, int index, boolean isAfterName) {
    if (level.depth > 0) {
      _type = level.isObject() ? TYPE_OBJECT : TYPE_ARRAY;
      _index = index;
      _currentName = level.currentName();
      _currentValue = level.owner;
      _gotName = isAfterName;
    }
  }
}
