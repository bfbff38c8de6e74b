package io.binformat.jackson.internal;

import static io.binformat.jackson.internal.App.SECRET;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import io.binformat.Bin;
import io.binformat.BinStruct;
import io.binformat.BinTag;
import io.binformat.internal.mapper.Mapper;
import io.binformat.internal.model.Tags;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

@ParameterizedClass
@EnumSource(Version.class)
class ManualSamplesTest {
  @Parameter Version version;

  record User(
      @JsonProperty("user_name") String name,
      @JsonProperty(access = JsonProperty.Access.WRITE_ONLY) String password,
      @JsonIgnore String passwordHash,
      @JsonIgnore @BinTag(9) Long shard) {}

  @Test
  void userShowsItsNameAndShard() {
    Mapper bin = version.app().bin();
    User user = new User("ann", SECRET, SECRET, 4L);
    BinStruct shown = Bin.unmarshalAs(bin.write(user), BinStruct.class);
    assertThat(shown.toMap()).isEqualTo(Map.of(Tags.ofName("user_name"), "ann", 9, 4L));
  }

  @Test
  void userAcceptsItsPasswordToo() {
    Map<String, Object> request =
        Map.of("user_name", "ann", "password", "p", "passwordHash", "h", "shard", 4L);
    assertThat(version.app().bin().read(Bin.marshalDescribed(request), User.class))
        .isEqualTo(new User("ann", "p", null, 4L));
  }
}
