package io.binformat.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import io.binformat.BinMapper;
import io.binformat.Conventions;
import io.binformat.benchmarks.data.Workload;
import io.binformat.benchmarks.peers.Library;
import io.binformat.benchmarks.peers.Serializer;
import java.util.EnumSet;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A library that dropped a field would win unfairly. */
class LibrariesTest {
  @ParameterizedTest
  @EnumSource
  void bringsBackEveryWorkloadWhole(Library library) {
    for (Workload workload : EnumSet.complementOf(EnumSet.of(Workload.FILE))) {
      if (library.takes(workload)) {
        Serializer serializer = library.serializer(workload);
        Object value = workload.value(1);
        BinMapper byPosition =
            BinMapper.builder()
                .conventions(Conventions.GO)
                .canonical(library == Library.JSONB)
                .build();
        // gob has no null string, and gives Go's zero for one.
        Object expected =
            library == Library.GOB
                ? byPosition.read(byPosition.write(value), workload.type)
                : workload.value(1);
        assertThat(byPosition.write(serializer.read(serializer.write(value))))
            .isEqualTo(byPosition.write(expected));
      }
    }
  }
}
