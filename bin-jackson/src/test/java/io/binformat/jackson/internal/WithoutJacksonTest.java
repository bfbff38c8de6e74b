package io.binformat.jackson.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.binformat.BinException;
import io.binformat.BinMapper;
import io.binformat.Form;
import io.binformat.internal.model.Direction;
import io.binformat.internal.model.JavaType;
import io.binformat.internal.spi.BodyType;
import io.binformat.internal.spi.CoreFormat;
import io.binformat.internal.spi.Format;
import org.junit.jupiter.api.Test;

class WithoutJacksonTest {
  private final Format format =
      CoreFormat.of(BinMapper.builder().form(Form.COMPACT).build())
          .following(JsonSource.NONE.introspector());

  public static class Account {
    public String name = "a";
    String secret = App.SECRET;
  }

  private static BodyType type(Class<?> raw) {
    return BodyType.of(JavaType.of(raw));
  }

  @Test
  void showsAndSetsOnlyPublicMembers() {
    assertThat(CompactApp.meaning(format.write(new Account(), null))).isEqualTo("{\"name\":\"a\"}");
    Account read =
        (Account) format.read(CompactApp.message("{'name':'b','secret':'x'}"), type(Account.class));
    assertThat(read.name + " " + read.secret).isEqualTo("b " + App.SECRET);
  }

  @Test
  void saysWhatItCannotMap() {
    assertThat(format.obstacle(type(Thread.class), Direction.WRITE))
        .isInstanceOf(BinException.Unmappable.class);
    assertThat(format.obstacle(type(Account.class), Direction.WRITE)).isNull();
  }
}
