package io.binformat.internal.schema;

import static java.util.Objects.requireNonNull;

import io.binformat.BinException;
import io.binformat.BinMapper;
import io.binformat.Form;
import io.binformat.internal.mapper.Mapper;
import io.binformat.internal.model.Direction;
import io.binformat.internal.model.FieldIntrospector;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.model.TypeModel;
import io.binformat.internal.schema.SchemaType.Scalar;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Makes the schema of a type, by joining what a mapper writes for it with what it reads. */
public final class Schemas {
  /** A class may be an enum one way and a struct the other, so the sort of model counts too. */
  private record Key(JavaType type, Class<?> sort) {}

  private final Mapper mapper;

  private final Map<Key, String> names = new LinkedHashMap<>();

  private final Set<String> takenNames = new HashSet<>();

  private Schemas(Mapper mapper) {
    this.mapper = mapper;
  }

  /** Throws {@link BinException.Unmappable} if the type can be neither written nor read. */
  public static Schema of(BinMapper mapper, JavaType type) {
    // A Spring bean may be a proxy.
    Mapper real = Mapper.of(mapper);
    if (real.form() == Form.COMPACT) {
      real =
          real.toBuilder().introspector(real.settings().introspector().forCompactSchema()).build();
    }
    return new Schemas(real).describe(type);
  }

  private Schema describe(JavaType type) {
    BinException unwritable = refusal(type, Direction.WRITE);
    BinException unreadable = refusal(type, Direction.READ);
    if (unwritable != null && unreadable != null) {
      throw unwritable;
    }
    Schema schema;
    do {
      schema = join(type, unwritable == null, unreadable == null);
    } while (mergeTwins(schema));
    return schema;
  }

  private Schema join(JavaType type, boolean isWritten, boolean isRead) {
    SchemaTypeFinder written = new SchemaTypeFinder(mapper, Direction.WRITE, this::nameOf);
    SchemaTypeFinder read = new SchemaTypeFinder(mapper, Direction.READ, this::nameOf);
    Field root =
        join(
            Schema.rootOf(isWritten ? written.shape(type) : Scalar.NULL),
            Schema.rootOf(isRead ? read.shape(type) : Scalar.NULL));
    Map<String, Definition> definitions = new LinkedHashMap<>();
    for (String name : new LinkedHashSet<>(names.values())) {
      if (!written.definitions.containsKey(name) && !read.definitions.containsKey(name)) {
        continue;
      }
      Definition out =
          requireNonNull(written.definitions.getOrDefault(name, read.definitions.get(name)));
      definitions.put(name, join(out, read.definitions.getOrDefault(name, out)));
    }
    boolean followsJson = !(mapper.settings().introspector() instanceof FieldIntrospector);
    boolean exactNames = followsJson && mapper.form() == Form.COMPACT;
    return new Schema(
        mapper.form(), mapper.settings().conventions(), exactNames, root, definitions);
  }

  /**
   * One class has a model for each way that it is used, as a key and as a value for one. Gives
   * those that came out the same one name, and returns whether there were any.
   */
  private boolean mergeTwins(Schema schema) {
    Map<Definition, String> firstNames = new HashMap<>();
    boolean merged = false;
    for (Map.Entry<Key, String> entry : names.entrySet()) {
      Definition definition = schema.definitions().get(entry.getValue());
      if (definition != null) {
        Definition content = definition.named(entry.getKey().type().toString());
        String first = firstNames.computeIfAbsent(content, key -> entry.getValue());
        merged |= !first.equals(entry.setValue(first));
      }
    }
    return merged;
  }

  private @Nullable BinException refusal(JavaType type, Direction direction) {
    try {
      mapper.prepare(type, direction);
      return null;
    } catch (BinException e) {
      return e;
    }
  }

  private String nameOf(TypeModel model) {
    return names.computeIfAbsent(
        new Key(model.type(), model.getClass()),
        key -> {
          String name = Definition.freeName(model.type().toString().replace(" ", ""), takenNames);
          takenNames.add(name);
          return name;
        });
  }

  private Definition join(Definition out, Definition in) {
    if (out instanceof Definition.Struct struct) {
      return joinFields(struct, (Definition.Struct) in);
    }
    return out instanceof Definition.Enumeration constants
        ? joinConstants(constants, (Definition.Enumeration) in)
        : out;
  }

  private Definition joinFields(Definition.Struct out, Definition.Struct in) {
    Map<Integer, Field> accepted = new LinkedHashMap<>();
    in.lines().forEach(field -> accepted.put(field.tag(), field));
    List<Field> fields = new ArrayList<>();
    for (Field field : out.lines()) {
      Field read = accepted.remove(field.tag());
      fields.add(join(field, read != null ? read : hidden(field)));
    }
    accepted.values().forEach(field -> fields.add(join(hidden(field), field)));

    Set<String> ignored = new TreeSet<>(in.ignored());
    for (Field field : fields) {
      if (field.shape() != Scalar.NULL) {
        field.names().forEach(ignored::remove);
      } else if (in.closed()) {
        ignored.add(field.name());
      }
    }
    // What is hidden both ways leaves no trace, except for its slot in the plain form.
    fields.removeIf(field -> field.shape() == Scalar.NULL && !mapper.settings().isPlain());
    SchemaType others = out.others() != null ? out.others() : in.others();
    return new Definition.Struct(
        out.name(), out.isOneOf(), fields, in.closed(), List.copyOf(ignored), others);
  }

  private static Field hidden(Field field) {
    return Field.of(field.name(), field.tag(), Scalar.NULL);
  }

  private static Field join(Field out, Field in) {
    if (in.shape() == Scalar.NULL) {
      return out.shape() == Scalar.NULL ? out : out.with(Field.Flag.OUT);
    }
    if (out.shape() == Scalar.NULL) {
      return in.with(Field.Flag.IN);
    }
    Set<Field.Flag> flags = EnumSet.noneOf(Field.Flag.class);
    flags.addAll(out.flags());
    flags.addAll(in.flags());
    return new Field(out.name(), out.tag(), out.shape(), in.shape(), flags, in.aliases());
  }

  private static Definition joinConstants(Definition.Enumeration out, Definition.Enumeration in) {
    List<Definition.Constant> constants = new ArrayList<>();
    for (Definition.Constant written : out.constants()) {
      Definition.Constant read = in.constants().get(constants.size());
      Set<String> aliases = new TreeSet<>(read.aliases());
      aliases.add(read.name());
      aliases.remove(written.name());
      constants.add(
          new Definition.Constant(
              written.name(), written.tag(), read.isDefault(), List.copyOf(aliases)));
    }
    return new Definition.Enumeration(out.name(), out.wire(), constants);
  }
}
