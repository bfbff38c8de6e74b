package io.binformat.gob.internal.read;

import static org.assertj.core.api.Assertions.assertThat;

import io.binformat.Limits;
import io.binformat.gob.GobMapper;
import io.binformat.gob.internal.mapping.GobSettings;
import io.binformat.gob.internal.mapping.Mapping;
import io.binformat.gob.internal.wire.GobOutput;
import io.binformat.gob.internal.wire.GobType;
import io.binformat.gob.internal.wire.TypeIds;
import io.binformat.internal.io.Budget;
import io.binformat.internal.io.BufferPool;
import io.binformat.internal.model.FieldIntrospector;
import io.binformat.internal.model.JavaType;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PlanCacheTest {
  record Item(int id) {}

  private final GobSettings settings =
      new GobSettings(
          Map.of(), Map.of(), List.of(), Limits.defaults(), true, new FieldIntrospector());
  private final Plans plans = new Plans(new Mapping(settings));
  private final byte[] item = GobMapper.builder().build().write(new Item(7));

  private void read(byte[] bytes) {
    assertThat(
            new RootReader(plans, Limits.defaults())
                .read(bytes, 0, bytes.length, JavaType.of(Item.class), Budget.AS_IT_IS))
        .isEqualTo(new Item(7));
  }

  /** The same item, as a type of another name. */
  private static byte[] renamed(String name) {
    TypeIds ids = new TypeIds();
    GobOutput out = new GobOutput(new BufferPool(), 1, ids);
    GobType type = GobType.struct(name, List.of("Id"), name);
    type.setPart(0, GobType.INT);
    int start = out.beginMessage(type);
    out.writeBytes(new byte[] {1, 14, 0});
    out.endMessage(start);
    return out.cut(0);
  }

  @Test
  void reusesAPlanAcrossStreams() {
    read(item);
    read(item.clone());
    assertThat(plans.cache.size()).isEqualTo(1);
    read(renamed("Other"));
    assertThat(plans.cache.size()).isEqualTo(2);
  }

  @Test
  void isBoundedInEntries() {
    for (int i = 0; i < 2 * PlanCache.MAX_PLANS; i++) {
      read(renamed("Item" + i));
    }
    assertThat(plans.cache.size()).isEqualTo(PlanCache.MAX_PLANS);
  }

  @Test
  void isBoundedInBytes() {
    int nameLength = 20_000;
    for (int i = 0; i < 200; i++) {
      read(renamed("x".repeat(nameLength) + i));
    }
    assertThat(plans.cache.size()).isBetween(1, 100);
    assertThat(plans.cache.byteCount())
        .isBetween(2L * nameLength * plans.cache.size(), PlanCache.MAX_BYTES);
  }

  @Test
  void doesNotKeepAGiant() {
    read(item);
    read(renamed("x".repeat(1 << 20)));
    assertThat(plans.cache.size()).isEqualTo(1);
  }
}
