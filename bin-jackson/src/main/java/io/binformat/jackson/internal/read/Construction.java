package io.binformat.jackson.internal.read;

import io.binformat.internal.compact.Skipper;
import io.binformat.jackson.internal.tokens.ReadLevel;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One bean on its way to being made, with its creator and setters called in Jackson's order. */
final class Construction {
  private record Waiting(Target.Setter setter, @Nullable Object value, @Nullable Waiting earlier) {}

  private final BeanReader.Facts facts;
  private final ReadCall call;
  private final ReadLevel level;
  private final @Nullable Object[] arguments;
  private int missingCount;
  private @Nullable Waiting waiting;
  private @Nullable Object bean;

  Construction(BeanReader.Facts facts, ReadCall call, ReadLevel level) throws Exception {
    this.facts = facts;
    this.call = call;
    this.level = level;
    this.missingCount = facts.creator().arguments().size();
    this.arguments = new Object[missingCount];
    Arrays.fill(arguments, Creator.ABSENT);
    if (missingCount == 0) {
      create();
    }
  }

  /** Reads the value that comes next. */
  @SuppressWarnings("ReferenceEquality")
  void read(Target target) throws Exception {
    if (target instanceof Target.Setter setter) {
      Object value = setter.reader().read(call, level, call.in.readByte());
      if (bean == null) {
        waiting = new Waiting(setter, value, waiting);
      } else {
        bean = goOnWith(facts, setter.set(bean, value), bean);
      }
    } else if (target instanceof Target.Argument argument && bean == null) {
      missingCount -= arguments[argument.index()] == Creator.ABSENT ? 1 : 0;
      arguments[argument.index()] = argument.reader().read(call, level, call.in.readByte());
      if (missingCount == 0 && facts.creator().comesEarly()) {
        create();
      }
    } else if (target instanceof Target.Argument repeated) {
      Object property = facts.creator().arguments().get(repeated.index());
      call.lend(level, ReadCall.Task.PROPERTY, property, bean, null);
    } else {
      bean = readOther(facts, target, call, level, bean);
    }
  }

  /** Skips the value that comes next, or has Jackson deal with it. Returns the bean. */
  static @Nullable Object readOther(
      BeanReader.Facts facts, Target target, ReadCall call, ReadLevel level, @Nullable Object bean)
      throws Exception {
    if (target.equals(Target.SKIP)) {
      Skipper.skip(call.in);
    } else if (bean != null && target.equals(Target.UNKNOWN)) {
      call.lend(level, ReadCall.Task.UNKNOWN, facts.deserializer(), bean, null);
    } else if (bean != null && target instanceof Target.ByJackson own) {
      if (facts.build() != null) {
        return call.lend(level, ReadCall.Task.BUILDER_PROPERTY, own.property(), bean, null);
      }
      call.lend(level, ReadCall.Task.PROPERTY, own.property(), bean, null);
    } else {
      throw ReadCall.giveUp("The object has a name that only Jackson can deal with");
    }
    return bean;
  }

  /** A builder's setter may give another builder to go on with. */
  static Object goOnWith(BeanReader.Facts facts, @Nullable Object returned, Object bean) {
    return returned != null && facts.build() != null ? returned : bean;
  }

  private Object create() throws Exception {
    Object created = facts.creator().create(call, arguments);
    // Jackson keeps them on a stack.
    for (Waiting each = waiting; each != null; each = each.earlier) {
      each.setter.set(created, each.value);
    }
    level.owner = facts.build() == null ? created : null;
    bean = created;
    return created;
  }

  @Nullable Object finish() throws Exception {
    Object made = bean != null ? bean : create();
    return facts.build() == null ? made : facts.build().invoke(made);
  }
}
