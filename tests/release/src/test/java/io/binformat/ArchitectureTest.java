package io.binformat;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds every module that the reactor builds before this one to the map in CONTRIBUTING.md. */
class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .importPaths(
              Stream.of(
                      "bin-core",
                      "bin-gob",
                      "bin-jackson",
                      "bin-kafka",
                      "bin-spring-web",
                      "bin-spring-redis",
                      "bin-spring-kafka",
                      "bin-spring-boot-starter",
                      "bin-cli",
                      "demo-app")
                  .map(module -> Path.of("../..", module, "target", "classes"))
                  .toList());

  private static final String JACKSON_ENTRY = "io.binformat.jackson.internal";

  private static final DescribedPredicate<JavaClass> WEB =
      DescribedPredicate.describe(
          "bin-spring-web",
          type ->
              type.getBaseComponentType()
                  .getSource()
                  .filter(it -> it.getUri().getPath().contains("/bin-spring-web/"))
                  .isPresent());

  /** Failures and buffers, and the classes of other modules that Spring has to name. */
  private static final Set<String> SHARED =
      Set.of(
          "Failure",
          "Limit",
          "MessageSink",
          "BufferPool",
          "PooledBuffer",
          "JacksonFailure",
          "CompactText",
          "GobFormat");

  /** Each creates its implementation, which in turn uses the other types of the API. */
  private static final Set<String> ENTRY_POINTS =
      Set.of("BinMapper", "BinSchema", "FixedLayout", "VarInt", "GobMapper", "GobValue");

  @Test
  void hasNoPackageCycles() {
    slices()
        .matching("io.(**)")
        .should()
        .beFreeOfCycles()
        .ignoreDependency(
            DescribedPredicate.describe(
                "an entry point", (JavaClass type) -> ENTRY_POINTS.contains(type.getSimpleName())),
            resideInAPackage("..internal.."))
        .check(CLASSES);
  }

  @Test
  void keepsTheModelAndTheWireApart() {
    noClasses()
        .that()
        .resideInAPackage("io.binformat.internal.model")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("io.binformat.internal.go", "io.binformat.internal.compact")
        .check(CLASSES);
    noClasses()
        .that()
        .resideInAnyPackage(
            "..gob.internal.wire", "io.binformat.internal.go", "io.binformat.internal.compact")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("io.binformat.internal.model")
        .check(CLASSES);
  }

  /** The column "may use" of the map. */
  @Test
  void keepsEachModuleToWhatItMayUse() {
    assertUsesOnly(resideInAPackage("io.binformat.spring.redis.."));
    assertUsesOnly(resideInAPackage("io.binformat.spring.kafka.."), "io.binformat.kafka..");
    assertUsesOnly(resideInAPackage("io.binformat.kafka.."), JACKSON_ENTRY);
    assertUsesOnly(WEB, JACKSON_ENTRY, "io.binformat.gob");
    noClasses()
        .that(WEB)
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.springframework.boot..")
        .check(CLASSES);
    noClasses()
        .that()
        .resideOutsideOfPackages("io.binformat.spring..", "io.binformat.demo..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.springframework..")
        .check(CLASSES);
    noClasses()
        .that()
        .resideInAnyPackage("io.binformat", "io.binformat.internal..", "io.binformat.gob..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("..jackson..", "io.binformat.kafka..", "io.binformat.spring..")
        .check(CLASSES);
  }

  /** Beside its own classes, the API, the model and the SPI. */
  private static void assertUsesOnly(DescribedPredicate<JavaClass> module, String... more) {
    DescribedPredicate<JavaClass> allowed =
        module
            .or(
                resideInAnyPackage(
                    "io.binformat", "io.binformat.internal.model", "io.binformat.internal.spi"))
            .or(resideInAnyPackage(more))
            .or(
                DescribedPredicate.describe(
                    "what the SPI's signatures name",
                    type -> SHARED.contains(type.getSimpleName())));
    noClasses()
        .that(module)
        .should()
        .dependOnClassesThat(
            resideInAPackage("io.binformat..").and(DescribedPredicate.not(allowed)))
        .check(CLASSES);
  }

  @Test
  void letsOnlyTheAdaptersAndThePublicClassesSeeDatabind() {
    noClasses()
        .that()
        .resideInAPackage("io.binformat.jackson.internal..")
        .and()
        .resideOutsideOfPackages(
            "..internal.jackson2",
            "..internal.jackson3",
            "..internal.compact2",
            "..internal.compact3")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("..jackson.databind..")
        .check(CLASSES);
  }

  @Test
  void usesNoInternalsOfTheJdk() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("sun..", "jdk.internal..")
        .check(CLASSES);
  }

  /** What is not public in Spring may change in any release. */
  @Test
  void reachesNoPrivateMemberOfSpring() {
    Set<String> lookUps =
        Set.of(
            "setAccessible",
            "trySetAccessible",
            "makeAccessible",
            "privateLookupIn",
            "findField",
            "getField",
            "setField",
            "getDeclaredField",
            "getDeclaredMethod",
            "getDeclaredConstructor",
            "findMethod",
            "forDirectFieldAccess");
    noClasses()
        .that()
        .resideInAPackage("io.binformat.spring..")
        // It looks at the fields of the application's own cached classes.
        .and()
        .doNotHaveFullyQualifiedName("io.binformat.spring.redis.internal.State")
        .should()
        .accessTargetWhere(
            DescribedPredicate.describe(
                "reflection that finds or opens a member by its name",
                access ->
                    lookUps.contains(access.getName())
                        || access.getTargetOwner().getSimpleName().equals("DirectFieldAccessor")))
        .check(CLASSES);
    noClasses().should().resideInAPackage("org.springframework..").check(CLASSES);
  }

  /** A type that is added here stays for good. */
  @Test
  void makesPublicOnlyWhatUsersNeed() {
    assertThat(publicTypes("io.binformat"))
        .containsExactlyInAnyOrder(
            "Bin",
            "BinBytes",
            "BinCodec",
            "BinDecoder",
            "BinEncoder",
            "BinException",
            "BinIgnore",
            "BinKind",
            "BinLength",
            "BinMapper",
            "BinSchema",
            "BinStruct",
            "BinTag",
            "Complex",
            "Conventions",
            "FixedLayout",
            "Form",
            "Kind",
            "Limits",
            "TypeRef",
            "VarInt");
    assertThat(publicTypes("io.binformat.gob"))
        .containsExactlyInAnyOrder("GobMapper", "GobName", "GobStruct", "GobValue");
    assertThat(publicTypes("io.binformat.jackson"))
        .containsExactlyInAnyOrder("CompactFactory", "CompactMapper", "CompactText");
    assertThat(publicTypes("io.binformat.jackson2"))
        .containsExactlyInAnyOrder("CompactFactory", "CompactMapper");
    assertThat(publicTypes("io.binformat.kafka"))
        .containsExactlyInAnyOrder("BinDeserializer", "BinSerde", "BinSerializer");
    assertThat(publicTypes("io.binformat.spring.test"))
        .containsExactlyInAnyOrder("CompactAsJson", "CompactAsJsonFilter", "CompactAsJsonHandler");
    assertThat(publicTypes("io.binformat.spring.kafka"))
        .containsExactly("BinKafkaAutoConfiguration");
    assertThat(publicTypes("io.binformat.spring.redis"))
        .containsExactlyInAnyOrder("BinCacheAutoConfiguration", "BinRedisSerializer");
    assertThat(publicTypes("io.binformat.spring"))
        .containsExactlyInAnyOrder(
            "BinHttpMessageConverter",
            "BinMessageDecoder",
            "BinMessageEncoder",
            "BinMapperCustomizer",
            "BinMediaTypes",
            "BinRestClients",
            "BinWebClients");
  }

  private static Stream<String> publicTypes(String packageName) {
    return CLASSES.getPackage(packageName).getClasses().stream()
        .filter(
            type ->
                type.isTopLevelClass()
                    && !type.isArray()
                    && type.getModifiers().contains(JavaModifier.PUBLIC))
        .map(JavaClass::getSimpleName);
  }
}
