package io.binformat.jackson.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.binformat.BinException;
import io.binformat.BinMapper;
import io.binformat.internal.model.Direction;
import io.binformat.jackson.internal.lane.PublicMemberRules;
import org.junit.jupiter.api.Test;

class CoreLaneTest {
  private final CompactApp app =
      new CompactApp(null, PublicMemberRules.INSTANCE.lanes(BinMapper.builder().build(), null));

  public static class Account {
    public String name = "a";
    String secret = App.SECRET;
  }

  @Test
  void showsAndSetsOnlyPublicMembers() {
    assertThat(app.show(new Account())).isEqualTo("{'name':'a'}");
    Account read = app.read("{'name':'b','secret':'x'}", Account.class);
    assertThat(read.name + " " + read.secret).isEqualTo("b " + App.SECRET);
  }

  @Test
  void declinesWhatItCannotMap() {
    assertThatThrownBy(() -> app.lanes().choice(Thread.class, Direction.WRITE))
        .isInstanceOf(BinException.Unmappable.class);
  }
}
