package io.binformat.jackson.internal.compact2;

import com.fasterxml.jackson.core.json.JsonWriteContext;
import io.binformat.jackson.internal.tokens.Level;
import org.jspecify.annotations.Nullable;

/** A generator's context that can be put where generated code stands. */
final class WriteContext2 extends JsonWriteContext implements Level.Context {
  WriteContext2(@Nullable WriteContext2 parent) {
    super(TYPE_ROOT, parent, null, null);
  }

  @Override
  public WriteContext2 inner() {
    if (_child == null) {
      _child = new WriteContext2(this);
    }
    return (WriteContext2) _child;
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
    WriteContext2 child = inner();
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
