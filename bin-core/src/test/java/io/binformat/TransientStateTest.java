package io.binformat;

import static io.binformat.BothPaths.DESCRIBED;
import static io.binformat.BothPaths.PLAIN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Classes that keep their state where only Java serialization would find it. */
@SuppressWarnings({"serial", "UnusedVariable"})
class TransientStateTest {
  static class Entries implements Serializable {
    transient List<String> entries = List.of("a");
  }

  static class Streamed extends Entries {
    private void writeObject(ObjectOutputStream out) throws IOException {
      out.writeObject(entries);
    }
  }

  static class Replaced extends Entries {
    Object writeReplace() {
      return entries;
    }
  }

  static final class Inheriting extends Replaced {}

  record Holder(Object content) {}

  @Test
  void refusesAClassThatWouldComeBackEmpty() {
    for (Object value : List.of(new Streamed(), new Replaced(), new Inheriting())) {
      for (BothPaths form : List.of(DESCRIBED, PLAIN)) {
        assertThatThrownBy(() -> form.write(new Holder(value)))
            .isInstanceOf(BinException.Unmappable.class)
            .hasMessageContainingAll(value.getClass().getName(), "transient", "BinCodec");
        assertThatThrownBy(() -> form.read(form.write(new Entries()), value.getClass()))
            .isInstanceOf(BinException.Unmappable.class);
      }
    }
  }

  static final class Cached extends Streamed {
    String name = "kept";
  }

  static final class Stateless implements Serializable {
    Object writeReplace() {
      return "";
    }
  }

  @Test
  void mapsAClassWithAFieldOrWithoutState() {
    Cached cached = new Cached();
    cached.name = "sent";
    assertThat(DESCRIBED.read(DESCRIBED.write(cached), Cached.class).name).isEqualTo("sent");
    assertThat(DESCRIBED.write(new Stateless())).isEqualTo(DESCRIBED.write(new Entries()));
  }
}
