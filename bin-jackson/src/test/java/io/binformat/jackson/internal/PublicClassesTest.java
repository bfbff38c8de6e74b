package io.binformat.jackson.internal;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Generated code names the members of these. The random classes have a loader of their own. */
public class PublicClassesTest {
  public interface Labelled {
    default String getLabel() {
      return "label";
    }
  }

  @SuppressWarnings("ArrayRecordComponent")
  public record Part(
      int count,
      long size,
      double share,
      float weight,
      short code,
      char mark,
      Integer boxed,
      String[] notes) {}

  record Secret(String text) {}

  public static class Base {
    public boolean isOn;
    public final List<String> fixed = new ArrayList<>();
  }

  public static class Bean extends Base implements Labelled {
    public Part part;
    private int count;
    private Secret secret;

    public int getCount() {
      return count;
    }

    public long setCount(int value) {
      if (value < 0) {
        throw new IllegalArgumentException("negative");
      }
      count = value;
      return value;
    }

    public Secret getSecret() {
      return secret;
    }

    public Bean setSecret(Secret value) {
      secret = value;
      return this;
    }
  }

  private static CompactApp app(Version version) {
    return CompactApp.of(version.with("FAIL_ON_UNKNOWN_PROPERTIES", false));
  }

  @ParameterizedTest
  @EnumSource
  void givesWhatJsonGives(Version version) {
    Bean bean = new Bean().setSecret(new Secret("s"));
    bean.setCount(7);
    bean.isOn = true;
    bean.fixed.add("f");
    bean.part = new Part(-1, 1L << 40, 0.5, 1.5f, (short) 3, 'c', null, new String[] {"n"});
    CompactApp app = app(version);
    // Code is generated for a shape that has been met often enough.
    app.assertAgrees(Collections.nCopies(200, bean).toArray(new Bean[0]));
    app.assertAgrees(bean);
  }

  @ParameterizedTest
  @EnumSource
  void failsAsJsonDoes(Version version) {
    CompactApp app = app(version);
    byte[] message = app.write(new Part(-1, 0, 0, 0, (short) 0, 'c', null, null));
    assertThatThrownBy(() -> app.read(message, Bean.class)).hasRootCauseMessage("negative");
  }
}
