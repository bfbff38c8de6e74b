package io.binformat.jackson.internal.codec;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The profiles of one mapper in one direction. Its writers and readers may differ in settings. */
public final class Profiles implements Serializable {
  private static final long serialVersionUID = 1L;

  private static final int MAX_PROFILES = 64;

  private record Last(Object config, @Nullable Class<?> view, int features, Profile profile) {}

  private final transient Map<Object, Profile> bySettings = new ConcurrentHashMap<>();
  private transient @Nullable Last last;
  private volatile boolean hasObjectIds;

  /** The profile of the last call, if that had this very configuration. */
  @SuppressWarnings("ReferenceEquality") // Only a shortcut.
  public @Nullable Profile recent(Object config, @Nullable Class<?> view, int features) {
    Last known = last;
    return known != null
            && known.config == config
            && known.view == view
            && known.features == features
        ? known.profile
        : null;
  }

  /**
   * Finds or makes a profile.
   *
   * @param features of the generator or parser
   * @param settings all else in the configuration that a codec may depend on
   */
  public Profile find(
      Object config,
      @Nullable Class<?> view,
      int features,
      List<?> settings,
      Supplier<Profile> make) {
    Object key = Arrays.asList(view, features, settings);
    Profile profile = bySettings.get(key);
    if (profile == null) {
      profile =
          bySettings.size() < MAX_PROFILES
              ? bySettings.computeIfAbsent(key, unused -> make.get())
              : new Profile("the mapper is used with over " + MAX_PROFILES + " sets of settings");
    }
    last = new Last(config, view, features, profile);
    return profile;
  }

  /** A mapper is serializable, and its copy builds its own codecs. */
  private Object readResolve() {
    return new Profiles();
  }

  /** Says that the mapper reads object ids, which a second reading would find bound already. */
  public void noteObjectIds() {
    hasObjectIds = true;
  }

  public boolean hasObjectIds() {
    return hasObjectIds;
  }
}
