package io.binformat.jackson.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.BufferRecycler;
import com.fasterxml.jackson.core.util.RecyclerPool;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.ResolvableSerializer;
import io.binformat.jackson.internal.AgainstJsonTest.Account;
import io.binformat.jackson.internal.AgainstJsonTest.Card;
import java.io.IOException;

/** The mappers and serializers of {@link AgainstJsonTest}. */
final class Awkward2 {
  private Awkward2() {}

  static EitherMapper withResolvingSerializer() {
    SimpleModule module = new SimpleModule("cards").addSerializer(Card.class, new Resolving());
    return EitherMapper2.of(builder -> builder.addModule(module));
  }

  static EitherMapper builtAgainWith(Class<?> target, Class<?> mixIn) {
    JsonMapper.Builder builder = JsonMapper.builder();
    builder.build();
    return EitherMapper2.of(builder.addMixIn(target, mixIn).build());
  }

  static EitherMapper withOneRecycler() {
    JsonFactory factory = JsonFactory.builder().recyclerPool(new OneAtATime()).build();
    return EitherMapper2.of(JsonMapper.builder(factory).build());
  }

  /** A module holds one object of it, for every mapper that has the module. */
  private static final class Resolving extends JsonSerializer<Card>
      implements ResolvableSerializer {
    private JsonSerializer<Object> accounts;

    @Override
    public void resolve(SerializerProvider context) throws JsonMappingException {
      accounts = context.findValueSerializer(Account.class);
    }

    @Override
    public void serialize(Card card, JsonGenerator out, SerializerProvider context)
        throws IOException {
      accounts.serialize(card.owner(), out, context);
    }
  }

  static final class RawElements extends JsonSerializer<String> {
    @Override
    public void serialize(String elements, JsonGenerator out, SerializerProvider context)
        throws IOException {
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
