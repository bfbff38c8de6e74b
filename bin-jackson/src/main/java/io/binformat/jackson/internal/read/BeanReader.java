package io.binformat.jackson.internal.read;

import static java.util.Objects.requireNonNull;

import io.binformat.internal.compact.CompactInput;
import io.binformat.internal.compact.Fields;
import io.binformat.internal.compact.Heads;
import io.binformat.internal.compact.Name;
import io.binformat.internal.compact.Shape;
import io.binformat.jackson.internal.codec.Report;
import io.binformat.jackson.internal.optin.TagTable;
import io.binformat.jackson.internal.tokens.ReadLevel;
import io.binformat.jackson.internal.tokens.ReadTags;
import java.io.IOException;
import java.lang.reflect.Method;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Reads a bean: a record of a usual shape with generated code, and anything else name by name. A
 * subclass for each Jackson looks the names up in its deserializer. Thread-safe.
 */
public abstract class BeanReader {
  /** Beside a class's own shape, a few come from other versions of it. */
  private static final int MAX_GENERATED = 4;

  private static final int USES_BEFORE_GENERATING = 100;

  /** Messages choose the names and shapes, so only so many of either are remembered. */
  private static final int MAX_NAMES = 1024;

  private static final int MAX_SHAPES = 16;
  private static final int MAX_SHAPE_BYTES = 8192;
  private static final int OBJECT_BYTES = 16;

  /**
   * What Jackson's deserializer is made of.
   *
   * @param build the method that ends a builder, if this is one
   * @param names those of the properties
   * @param typeId the name of a type id that is no property
   * @param tags of a class that has {@code BinTag}
   * @param needsAllNames whether it is too late to hand over to Jackson at an unknown name
   */
  public record Facts(
      Class<?> type,
      Object deserializer,
      Creator creator,
      @Nullable Method build,
      List<String> names,
      @Nullable String typeId,
      @Nullable TagTable tags,
      boolean needsAllNames) {}

  /** How the records of one shape are read. */
  private static final class Plan {
    final BeanReader owner;
    final Shape shape;

    /** Null if Jackson must read them. */
    final Target @Nullable [] targets;

    @Nullable FieldsReader generated;
    int uses;

    Plan(BeanReader owner, Shape shape, Target @Nullable [] targets) {
      this.owner = owner;
      this.shape = shape;
      this.targets = targets;
    }
  }

  final Facts facts;
  private final int memoryBytes;
  private final Map<String, Target> targets = new ConcurrentHashMap<>();
  private final Map<Shape, Plan> plans = new ConcurrentHashMap<>();
  private final AtomicInteger generatedCount = new AtomicInteger();

  /** The reader that was generated last. Any thread may set it. */
  private @Nullable FieldsReader usual;

  protected BeanReader(Facts facts) {
    this.facts = facts;
    this.memoryBytes = OBJECT_BYTES + Long.BYTES * facts.names.size();
  }

  protected abstract Target find(ReadCall call, String name) throws IOException;

  private Target targetOf(ReadCall call, String name) throws IOException {
    Target target = targets.get(name);
    if (target == null) {
      try {
        target = find(call, name);
      } catch (LinkageError lacking) {
        target = Target.ALL_BY_JACKSON;
      }
      if (!(target instanceof Target.Other) && targets.size() < MAX_NAMES) {
        targets.put(name, target);
      }
    }
    return target;
  }

  /** Reads what follows a head, or has the reader of the place hand it to Jackson. */
  final @Nullable Object read(ReadCall call, ReadLevel outer, int head, ValueReader place)
      throws Exception {
    FieldsReader fields = usual;
    if (fields == null || !fields.begins(call.in, head)) {
      return readOther(call, outer, head, place);
    }
    Object bean = fields.read(call, call.inside(outer));
    call.leave();
    return bean != null ? bean : call.replaceNull(place.handler);
  }

  private @Nullable Object readOther(ReadCall call, ReadLevel outer, int head, ValueReader place)
      throws Exception {
    if (!Fields.begins(head)) {
      return place.readUnusual(call, outer, head);
    }
    CompactInput in = call.in;
    CompactInput.Mark start = in.mark();
    Plan plan = head == Heads.MAP ? null : planOf(call, in.beginRecord(head));
    if (plan == null ? !takesMaps() : plan.targets == null) {
      in.reset(start);
      return place.readUnusual(call, outer, head);
    }
    ReadLevel level = call.inside(outer);
    if (plan == null) {
      level.beginObject(in, head);
    } else {
      level.beginRecord(plan.shape);
    }
    Object bean = read(call, level, plan, null);
    in.leave();
    return bean != null ? bean : call.replaceNull(place.handler);
  }

  private boolean takesMaps() {
    return !facts.needsAllNames && facts.tags == null;
  }

  /** Whether it reads the records of a shape, or for a negative number maps, without Jackson. */
  final boolean takes(ReadCall call, int shapeNumber) throws IOException {
    return shapeNumber < 0 ? takesMaps() : planOf(call, shapeNumber).targets != null;
  }

  /** Takes the name of the value that comes next, or null at the start of the object. */
  final @Nullable Object readRest(ReadCall call, ReadLevel level, @Nullable String name)
      throws Exception {
    return read(call, level, level.shape() == null ? null : planOf(call, level.shapeNumber), name);
  }

  private @Nullable Object read(
      ReadCall call, ReadLevel level, @Nullable Plan plan, @Nullable String firstName)
      throws Exception {
    CompactInput in = call.in;
    FieldsReader generated = plan == null || firstName != null ? null : generatedFor(plan);
    if (generated != null) {
      return generated.read(call, level);
    }
    in.charge(memoryBytes);
    Target[] fields = plan == null ? null : plan.targets;
    Construction construction = new Construction(facts, call, level);
    boolean hadTypeId = false;
    for (Object name = firstName != null ? firstName : level.nextName(in);
        name != null;
        name = level.nextName(in)) {
      if (fields != null) {
        construction.read(fields[level.index]);
        continue;
      }
      String text = call.textOf(name);
      // A property may have the same name, and then comes second.
      boolean isTypeId = !hadTypeId && text.equals(facts.typeId);
      hadTypeId |= isTypeId;
      construction.read(isTypeId ? Target.SKIP : targetOf(call, text));
    }
    return construction.finish();
  }

  @SuppressWarnings("ReferenceEquality")
  private Plan planOf(ReadCall call, int number) throws IOException {
    if (call.in.noteOn(number) instanceof Plan noted && noted.owner == this) {
      return noted;
    }
    Shape shape = call.in.shape(number);
    Plan plan = plans.get(shape);
    if (plan == null) {
      call.in.charge((long) Long.BYTES * shape.size());
      plan = new Plan(this, shape, targetsOf(call, shape));
      if (shape.byteCount() <= MAX_SHAPE_BYTES) {
        if (plans.size() >= MAX_SHAPES) {
          plans.values().removeIf(other -> other.generated == null);
        }
        plans.put(shape, plan);
      }
    }
    call.in.setNoteOn(number, plan);
    return plan;
  }

  private Target @Nullable [] targetsOf(ReadCall call, Shape shape) throws IOException {
    Target[] fields = new Target[shape.size()];
    Set<String> seen = new HashSet<>();
    for (int i = 0; i < fields.length; i++) {
      String name = ownName(shape.name(i));
      if (name == null
          || !seen.add(name)
          || shape.name(i).text().length() > call.bounds.nameLength()) {
        return null;
      }
      fields[i] = shape.name(i).text().equals(facts.typeId) ? Target.SKIP : targetOf(call, name);
      if (fields[i].equals(Target.ALL_BY_JACKSON)) {
        return null;
      }
    }
    return fields;
  }

  /** What the class calls a field; null if that depends on more than its name and tag. */
  private @Nullable String ownName(Name field) {
    Integer tag = field.tag();
    if (facts.tags == null) {
      return tag != null && ReadTags.isOfFormerName(field.text(), tag) ? null : field.text();
    }
    String matched = facts.tags.match(field.text(), tag);
    boolean mayBeAnother = tag != null && facts.tags.declaredTags().containsKey(field.text());
    return matched != null ? matched : mayBeAnother ? null : field.text();
  }

  private @Nullable FieldsReader generatedFor(Plan plan) {
    if (plan.generated == null
        && ++plan.uses == (generatedCount.get() == 0 ? 1 : USES_BEFORE_GENERATING)
        && FieldsReader.suits(facts, requireNonNull(plan.targets))
        && generatedCount.getAndIncrement() < MAX_GENERATED) {
      plan.generated = FieldsReader.of(facts, memoryBytes, plan.shape, plan.targets);
      usual = plan.generated;
    }
    return plan.generated;
  }

  final void explain(ReadCall call, Report report) throws IOException {
    if (!report.visits(this)) {
      return;
    }
    for (String name : facts.names) {
      String place = facts.type.getSimpleName() + "." + name;
      Target target = targetOf(call, name);
      if (target instanceof Target.Argument argument) {
        argument.reader().explain(call, report, place);
      } else if (target instanceof Target.Setter setter) {
        setter.reader().explain(call, report, place);
      } else if (target instanceof Target.ByJackson jacksons) {
        report.byJackson(place, jacksons.reason());
      }
    }
  }

  /** A place where the bean stands. */
  public static final class Place extends ValueReader {
    private final BeanReader bean;

    public Place(Handler handler, BeanReader bean) {
      super(handler);
      this.bean = bean;
    }

    @Override
    public @Nullable Object read(ReadCall call, ReadLevel level, int head) throws Exception {
      return bean.read(call, level, head, this);
    }

    @Override
    public void explain(ReadCall call, Report report, String place) throws IOException {
      bean.explain(call, report);
    }
  }
}
