package io.binformat;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.binformat.internal.io.Failure;
import io.binformat.internal.mapper.MapperBuilder;
import io.binformat.internal.model.FieldIntrospector;
import io.binformat.internal.model.Introspector;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class RepeatedDeclineTest {
  record Part(int size) {}

  record Whole(Part part) {}

  @Test
  void worksOutADeclineOnceAndReportsItTheSameEachTime() {
    AtomicInteger askedCount = new AtomicInteger();
    Introspector declining =
        (type, direction) -> {
          if (type.raw() != Part.class) {
            return new FieldIntrospector().describe(type, direction);
          }
          askedCount.incrementAndGet();
          throw Failure.unmappable("No parts");
        };
    BinMapper mapper = new MapperBuilder().introspector(declining).build();
    Runnable both =
        () -> {
          assertThatThrownBy(() -> mapper.write(List.of(new Whole(null))))
              .isInstanceOf(BinException.Unmappable.class)
              .hasMessage("No parts (at $[0].part)");
          assertThatThrownBy(() -> mapper.read(new byte[0], Whole.class))
              .isInstanceOf(BinException.Unmappable.class)
              .hasMessage("No parts (at $.part)");
        };

    both.run();
    int firstCount = askedCount.get();
    both.run();
    both.run();
    assertThat(askedCount).hasValue(firstCount);
  }
}
