package io.binformat.jackson.internal;

import io.binformat.jackson.internal.AgainstJsonTest.Account;
import io.binformat.jackson.internal.AgainstJsonTest.Card;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.util.BufferRecycler;
import tools.jackson.core.util.RecyclerPool;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.module.SimpleModule;

/** The mappers and serializers of {@link AgainstJsonTest}. */
final class Awkward3 {
  private Awkward3() {}

  static EitherMapper withResolvingSerializer() {
    SimpleModule module = new SimpleModule("cards").addSerializer(Card.class, new Resolving());
    return EitherMapper3.of(builder -> builder.addModule(module));
  }

  static EitherMapper builtAgainWith(Class<?> target, Class<?> mixIn) {
    JsonMapper.Builder builder = JsonMapper.builder();
    builder.build();
    return EitherMapper3.of(builder.addMixIn(target, mixIn).build());
  }

  static EitherMapper withOneRecycler() {
    JsonFactory factory = JsonFactory.builder().recyclerPool(new OneAtATime()).build();
    return EitherMapper3.of(JsonMapper.builder(factory).build());
  }

  /** A module holds one object of it, for every mapper that has the module. */
  private static final class Resolving extends ValueSerializer<Card> {
    private ValueSerializer<Object> accounts;

    @Override
    public void resolve(SerializationContext context) {
      accounts = context.findValueSerializer(Account.class);
    }

    @Override
    public void serialize(Card card, JsonGenerator out, SerializationContext context) {
      accounts.serialize(card.owner(), out, context);
    }
  }

  static final class RawElements extends ValueSerializer<String> {
    @Override
    public void serialize(String elements, JsonGenerator out, SerializationContext context) {
      out.writeStartArray();
      out.writeRaw(elements);
      out.writeEndArray();
    }
  }

  @SuppressWarnings("serial")
  private static final class OneAtATime implements RecyclerPool<BufferRecycler> {
    private boolean isLent;

    @Override
    public BufferRecycler acquirePooled() {
      if (isLent) {
        throw new IllegalStateException("The one recycler has not come back");
      }
      isLent = true;
      return new BufferRecycler();
    }

    @Override
    public void releasePooled(BufferRecycler recycler) {
      isLent = false;
    }
  }
}
