package io.binformat.jackson.internal.compact3;

import io.binformat.jackson.internal.tokens.Level;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.json.JsonReadContext;

/** A parser's context that can be put where generated code stands. */
final class ReadContext3 extends JsonReadContext implements Level.Context {
  ReadContext3(@Nullable ReadContext3 parent) {
    super(parent, parent == null ? 0 : parent.getNestingDepth() + 1, null, TYPE_ROOT, 1, 0);
  }

  @Override
  public ReadContext3 inner() {
    if (_child == null) {
      _child = new ReadContext3(this);
    }
    return (ReadContext3) _child;
  }

  @Override
  public JsonReadContext createChildArrayContext(int line, int column) {
    return child(TYPE_ARRAY, line, column);
  }

  @Override
  public JsonReadContext createChildObjectContext(int line, int column) {
    return child(TYPE_OBJECT, line, column);
  }

  private JsonReadContext child(int type, int line, int column) {
    ReadContext3 child = inner();
    child._dups = _dups == null ? null : _dups.child();
    child.reset(type, line, column);
    return child;
  }

  @Override
  public void show(Level level, int index, boolean isAfterName) {
    if (level.depth > 0) {
      _type = level.isObject() ? TYPE_OBJECT : TYPE_ARRAY;
      _index = index;
      _currentName = level.currentName();
      _currentValue = level.owner;
    }
  }
}
