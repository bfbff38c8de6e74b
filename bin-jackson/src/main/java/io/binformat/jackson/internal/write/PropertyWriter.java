package io.binformat.jackson.internal.write;

import static java.util.Objects.requireNonNull;

import io.binformat.internal.compact.Heads;
import io.binformat.internal.compact.Symbol;
import io.binformat.jackson.internal.codec.Report;
import io.binformat.jackson.internal.tokens.WriteLevel;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/** Writes one property of a bean. These are records so that the JIT sees through a constant one. */
public sealed interface PropertyWriter {
  /** The name that Jackson gives it in the path of an error. */
  String name();

  /** Its name in a record's shape; null if it brings names of its own. */
  @Nullable Symbol symbol();

  /** Whether it is known that it may write other names beside its own. */
  default boolean mayAddNames() {
    return this instanceof ByJackson;
  }

  /** Writes name and value, or nothing. */
  void writeEntry(WriteCall call, WriteLevel level, Object bean) throws Exception;

  /** Writes the current field of a record. */
  void writeField(WriteCall call, WriteLevel level, Object bean) throws Exception;

  void explain(WriteCall call, Report report, String place);

  /**
   * A property that Jackson's usual writer has.
   *
   * @param leaf the writer of all its values, if that is known in advance and needs no level
   * @param jacksons that usual writer
   * @param mayAddNames whether it has an external type id, or a serializer of the user's own
   */
  record Usual(
      Symbol symbol,
      Member getter,
      Slot slot,
      Omission omission,
      LeafWriters.@Nullable Leaf leaf,
      Object jacksons,
      boolean mayAddNames)
      implements PropertyWriter {
    @Override
    public String name() {
      return symbol.name().text();
    }

    private @Nullable Object get(Object bean) throws ReflectiveOperationException {
      return getter instanceof Field field ? field.get(bean) : ((Method) getter).invoke(bean);
    }

    @Override
    public void writeEntry(WriteCall call, WriteLevel level, Object bean) throws Exception {
      write(call, level, bean, get(bean), false);
    }

    @Override
    public void writeField(WriteCall call, WriteLevel level, Object bean) throws Exception {
      write(call, level, bean, get(bean), true);
    }

    /**
     * Begins the field for generated code, which has called the getter. That then calls the writer
     * itself, so that the JIT learns its class for each property.
     */
    @SuppressWarnings("ReferenceEquality")
    ValueWriter beginField(WriteCall call, WriteLevel level, Object bean, @Nullable Object value)
        throws Exception {
      if (value == null && omission.omitsNull()) {
        call.out.writeByte(Heads.ABSENT);
      } else if (value == null || value == bean) {
        write(call, level, bean, value, true);
      } else {
        Slot.Choice choice = slot.choose(call, value);
        if (begin(
            call, level, omission.filter() != null && omission.omits(call, choice, value), true)) {
          return choice.writer();
        }
      }
      return ValueWriter.NOTHING;
    }

    @SuppressWarnings("ReferenceEquality")
    private void write(
        WriteCall call, WriteLevel level, Object bean, @Nullable Object value, boolean isField)
        throws Exception {
      if (value == null) {
        if (begin(call, level, omitsNull(call), isField)) {
          slot.writeNull(call, level);
        }
      } else if (value == bean) {
        call.lendProperty(level, jacksons, bean, isField);
      } else {
        Slot.Choice choice = slot.choose(call, value);
        if (begin(call, level, omission.omits(call, choice, value), isField)) {
          choice.writer().write(call, level, value);
        }
      }
    }

    private boolean omitsNull(WriteCall call) throws Exception {
      return omission.omitsNull()
          || (omission.asksAboutNull() && call.leavesOutNull(requireNonNull(omission.filter())));
    }

    private boolean begin(WriteCall call, WriteLevel level, boolean isOmitted, boolean isField) {
      if (!isField && !isOmitted) {
        level.writeName(call.out, symbol);
      } else if (!isOmitted) {
        call.out.inField(name().hashCode());
      } else if (isField) {
        call.out.writeByte(Heads.ABSENT);
      }
      return !isOmitted;
    }

    @Override
    public void explain(WriteCall call, Report report, String place) {
      slot.explain(call, report, place);
    }
  }

  /** An any-getter, an unwrapped property, or one whose writer a module has replaced. */
  record ByJackson(String name, @Nullable Symbol symbol, Object jacksons, String reason)
      implements PropertyWriter {
    @Override
    public void writeEntry(WriteCall call, WriteLevel level, Object bean) throws Exception {
      Integer tag = symbol == null ? null : symbol.name().tag();
      if (tag != null) {
        call.tokens.tagNext(tag);
      }
      call.lendProperty(level, jacksons, bean, false);
      call.tokens.dropTag();
    }

    @Override
    public void writeField(WriteCall call, WriteLevel level, Object bean) throws Exception {
      call.lendProperty(level, jacksons, bean, symbol != null);
    }

    @Override
    public void explain(WriteCall call, Report report, String place) {
      report.byJackson(place, reason);
    }
  }

  /** The name of a subtype, in front of its properties. */
  record TypeId(Symbol symbol, Symbol id) implements PropertyWriter {
    @Override
    public String name() {
      return symbol.name().text();
    }

    @Override
    public void writeEntry(WriteCall call, WriteLevel level, Object bean) {
      level.writeName(call.out, symbol);
      call.out.writeSymbol(id);
    }

    @Override
    public void writeField(WriteCall call, WriteLevel level, Object bean) {
      call.out.writeSymbol(id);
    }

    @Override
    public void explain(WriteCall call, Report report, String place) {}
  }
}
