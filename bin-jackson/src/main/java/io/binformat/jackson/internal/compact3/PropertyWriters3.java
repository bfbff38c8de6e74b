package io.binformat.jackson.internal.compact3;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.binformat.internal.compact.Name;
import io.binformat.internal.compact.Symbol;
import io.binformat.jackson.internal.behavior.Features;
import io.binformat.jackson.internal.codec.Stock;
import io.binformat.jackson.internal.tokens.WrittenTags;
import io.binformat.jackson.internal.write.Omission;
import io.binformat.jackson.internal.write.PropertyWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.jsontype.TypeSerializer;
import tools.jackson.databind.ser.AnyGetterWriter;
import tools.jackson.databind.ser.BeanPropertyWriter;

/** Looks at the writers that Jackson has built for a bean's properties. */
final class PropertyWriters3 {
  private record Key(BeanPropertyWriter writer, @Nullable Integer tag) {}

  private PropertyWriters3() {}

  /**
   * Those that are written under the view of a call.
   *
   * @param tagged the class whose tags the names have, unless they stand among those of another
   * @param inViews the writers that stand in under a view, if the bean has any
   */
  static List<PropertyWriter> of(
      WriteCall3 call,
      @Nullable Class<?> tagged,
      BeanPropertyWriter[] all,
      BeanPropertyWriter @Nullable [] inViews) {
    Class<?> view = call.context().getActiveView();
    WrittenTags written = call.tags();
    Map<String, Integer> tags =
        written == null || tagged == null ? null : written.ofProperties(tagged);
    List<PropertyWriter> properties = new ArrayList<>();
    for (int i = 0; i < all.length; i++) {
      BeanPropertyWriter writer =
          view == null || inViews == null ? all[i] : inView(view, all[i], inViews[i]);
      if (writer != null && !(writer instanceof HideOnWrite3.Hidden)) {
        Key key = new Key(writer, tags == null ? null : tags.get(writer.getName()));
        properties.add(
            call.profile.cached(key, PropertyWriter.class, () -> of(call, writer, key.tag)));
      }
    }
    return properties;
  }

  private static @Nullable BeanPropertyWriter inView(
      Class<?> view, BeanPropertyWriter writer, @Nullable BeanPropertyWriter standIn) {
    if (standIn == null || !Stock.isNamed(standIn, "SingleView", "MultiView")) {
      return standIn;
    } else if (!Features.isInView(view, standIn.getViews(), true)) {
      return null;
    }
    // It wraps the writer that there was before any modifier's last word.
    boolean wrapsWriter =
        Stock.isExactly(writer, BeanPropertyWriter.class)
            && writer.getName().equals(standIn.getName())
            && Objects.equals(writer.getMember(), standIn.getMember());
    return wrapsWriter ? writer : standIn;
  }

  private static PropertyWriter of(
      WriteCall3 call, BeanPropertyWriter writer, @Nullable Integer tag) {
    String name = writer.getName();
    if (writer instanceof AnyGetterWriter || writer.isUnwrapping()) {
      return new PropertyWriter.ByJackson(
          name, null, writer, writer.isUnwrapping() ? "@JsonUnwrapped" : "@JsonAnyGetter");
    }
    Symbol symbol = new Symbol(new Name(name, tag));
    AnnotatedMember member = writer.getMember();
    String obstacle =
        !Stock.isExactly(writer, BeanPropertyWriter.class) || !Stock.isOpen(member.getMember())
            ? Stock.nameOf(writer)
            : Features.ofUnknown(
                Stream.concat(
                    Features.annotations(() -> member.annotations()),
                    Stream.of(member.getDeclaringClass().getAnnotations())));
    try {
      return obstacle != null
          ? new PropertyWriter.ByJackson(name, symbol, writer, obstacle)
          : new OpenWriter(writer).describe(call, symbol, writer);
    } catch (LinkageError e) {
      return new PropertyWriter.ByJackson(name, symbol, writer, "no code could be made: " + e);
    }
  }

  /** A copy, for what Jackson shows to subclasses alone. */
  private static final class OpenWriter extends BeanPropertyWriter {
    private static final long serialVersionUID = 1L;

    OpenWriter(BeanPropertyWriter source) {
      super(source);
    }

    PropertyWriter describe(WriteCall3 call, Symbol symbol, BeanPropertyWriter source) {
      JavaType declared =
          _nonTrivialBaseType != null
              ? _nonTrivialBaseType
              : _cfgSerializationType != null ? _cfgSerializationType : _declaredType;
      JavaType content = declared.getContentType();
      Object contentTyping = content == null ? null : content.getTypeHandler();
      Slot3 slot =
          new Slot3(
              new Slot3.Site(declared, _nonTrivialBaseType != null, source, true, _typeSerializer),
              _serializer,
              (TypeSerializer) contentTyping,
              Slot3.unlessUsual(_nullSerializer));
      // A bean may hold itself, which Jackson checks for.
      boolean mayBeLeaf =
          _serializer != null
              && _typeSerializer == null
              && _declaredType.isFinal()
              && !_declaredType.hasRawClass(_member.getDeclaringClass());
      return new PropertyWriter.Usual(
          symbol,
          _member.getMember(),
          slot,
          new Omission(_nullSerializer == null, _suppressableValue),
          mayBeLeaf ? new Writers3(call).leaf(_serializer, _declaredType.getRawClass()) : null,
          source,
          (_serializer != null
                  && !Stock.isJacksons(_serializer)
                  && !(_serializer instanceof PluggedSerializer3))
              || (_typeSerializer != null
                  && _typeSerializer.getTypeInclusion() == JsonTypeInfo.As.EXTERNAL_PROPERTY));
    }
  }
}
