package io.binformat.jackson.internal;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.binformat.internal.model.Members;
import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TimeZone;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Sets a mapper up with a few settings and modules of any kind, or with none. */
final class RandomMappers {
  /** Between them, every feature of databind that either Jackson has. */
  private static final List<Class<? extends Enum<?>>> FEATURES_2 =
      List.of(
          com.fasterxml.jackson.databind.SerializationFeature.class,
          com.fasterxml.jackson.databind.DeserializationFeature.class,
          com.fasterxml.jackson.databind.MapperFeature.class,
          com.fasterxml.jackson.databind.cfg.EnumFeature.class,
          com.fasterxml.jackson.core.json.JsonWriteFeature.class);

  private static final List<Class<? extends Enum<?>>> FEATURES_3 =
      List.of(
          tools.jackson.databind.SerializationFeature.class,
          tools.jackson.databind.DeserializationFeature.class,
          tools.jackson.databind.MapperFeature.class,
          tools.jackson.databind.cfg.EnumFeature.class,
          tools.jackson.databind.cfg.DateTimeFeature.class,
          tools.jackson.core.json.JsonWriteFeature.class);

  /** With these, the text is no longer JSON. */
  private static final Pattern NOT_JSON =
      Pattern.compile("QUOTE_(FIELD|PROPERTY)_NAMES|WRITE_NAN_AS_STRINGS");

  private record Setting(
      String name,
      Consumer<JsonMapper.Builder> two,
      Consumer<tools.jackson.databind.json.JsonMapper.Builder> three) {}

  record SetUp(EitherMapper mapper, List<String> names) {}

  private RandomMappers() {}

  static SetUp next(Version version, Random random) {
    List<Setting> settings = new ArrayList<>();
    for (int left = random.nextInt(4); left > 0; left--) {
      settings.add(random.nextBoolean() ? feature(version, random) : other(random));
    }
    // One of a kind: Jackson would drop or replace a second module of the same name.
    Extension[] all = Extension.values();
    List<Extension> chosen =
        random.ints(random.nextInt(4), 0, all.length).distinct().mapToObj(i -> all[i]).toList();
    // Blackbird gives a renamed property its former name in some places, and not in others.
    chosen.stream()
        .filter(
            each -> each != Extension.BLACKBIRD || !chosen.contains(Extension.RENAMING_MODIFIERS))
        .forEach(each -> settings.add(extension(each)));
    if (random.nextInt(8) > 0) {
      settings.add(
          new Setting(
              "filters",
              two -> two.filterProvider(Extensions2.filtersWithout("id")),
              three -> three.filterProvider(Extensions3.filtersWithout("id"))));
    }
    return new SetUp(
        version == Version.JACKSON_2
            ? EitherMapper2.of(two -> settings.forEach(each -> each.two.accept(two)))
            : EitherMapper3.of(three -> settings.forEach(each -> each.three.accept(three))),
        settings.stream().map(Setting::name).toList());
  }

  /** Filters for one call, which differ from the mapper's. */
  static Object filters(Version version) {
    return version.either(Extensions2.filtersWithout("b"), Extensions3.filtersWithout("b"));
  }

  private static Setting extension(Extension extension) {
    return new Setting(
        extension.name(),
        two -> Extensions2.add(extension, two),
        three -> Extensions3.add(extension, three));
  }

  private static Setting feature(Version version, Random random) {
    List<Enum<?>> features = new ArrayList<>();
    version
        .either(FEATURES_2, FEATURES_3)
        .forEach(type -> features.addAll(List.of(type.getEnumConstants())));
    features.removeIf(each -> NOT_JSON.matcher(each.name()).matches());
    Enum<?> feature = features.get(random.nextInt(features.size()));
    boolean on = random.nextBoolean();
    return new Setting(
        feature + "=" + on,
        two -> configure(two, feature, on),
        three -> configure(three, feature, on));
  }

  private static void configure(Object builder, Enum<?> feature, boolean on) {
    Method configure =
        Stream.of(builder.getClass().getMethods())
            .filter(method -> method.getName().equals("configure"))
            .filter(method -> method.getParameterTypes()[0].isInstance(feature))
            .findFirst()
            .orElseThrow();
    Members.call(configure, builder, feature, on);
  }

  private static Setting other(Random random) {
    List<JsonInclude.Include> includes =
        List.of(
            JsonInclude.Include.NON_NULL,
            JsonInclude.Include.NON_EMPTY,
            JsonInclude.Include.NON_ABSENT,
            JsonInclude.Include.NON_DEFAULT,
            JsonInclude.Include.ALWAYS);
    JsonInclude.Include include = includes.get(random.nextInt(includes.size()));
    JsonInclude.Value inclusion =
        JsonInclude.Value.construct(
            include, random.nextBoolean() ? include : JsonInclude.Include.ALWAYS);
    List<Class<?>> types =
        List.of(
            Long.class,
            long.class,
            BigDecimal.class,
            Instant.class,
            LocalDate.class,
            List.class,
            Map.class,
            String.class);
    Class<?> type = types.get(random.nextInt(types.size()));
    JsonFormat.Value format =
        JsonFormat.Value.forShape(
            random.nextBoolean() ? JsonFormat.Shape.STRING : JsonFormat.Shape.NUMBER);
    TimeZone zone = TimeZone.getTimeZone("Asia/Tokyo");
    return switch (random.nextInt(8)) {
      case 0 ->
          new Setting(
              "snake case",
              two ->
                  two.propertyNamingStrategy(
                      com.fasterxml.jackson.databind.PropertyNamingStrategies.SNAKE_CASE),
              three ->
                  three.propertyNamingStrategy(
                      tools.jackson.databind.PropertyNamingStrategies.SNAKE_CASE));
      case 1 ->
          new Setting(
              "time zone", two -> two.defaultTimeZone(zone), three -> three.defaultTimeZone(zone));
      case 2 ->
          new Setting(
              type + " as " + format,
              two -> two.withConfigOverride(type, each -> each.setFormat(format)),
              three -> three.withConfigOverride(type, each -> each.setFormat(format)));
      case 3 ->
          new Setting(
              type + " with " + inclusion,
              two ->
                  two.withConfigOverride(
                      type, each -> each.setInclude(inclusion).setIncludeAsProperty(inclusion)),
              three ->
                  three.withConfigOverride(
                      type, each -> each.setInclude(inclusion).setIncludeAsProperty(inclusion)));
      default ->
          new Setting(
              inclusion.toString(),
              two -> two.defaultPropertyInclusion(inclusion),
              three -> three.changeDefaultPropertyInclusion(old -> inclusion));
    };
  }
}
