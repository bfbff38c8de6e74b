/** The compact form for Jackson 3 and 2. Only the packages without {@code internal} are API. */
@SuppressWarnings("module") // The modules named below are built after this one.
module io.binformat.jackson {
  requires transitive io.binformat;
  requires static com.fasterxml.jackson.annotation;
  requires static com.fasterxml.jackson.databind;
  requires static org.jspecify;
  requires static tools.jackson.databind;

  exports io.binformat.jackson;
  exports io.binformat.jackson2;
  exports io.binformat.jackson.internal to
      io.binformat.kafka,
      io.binformat.spring,
      io.binformat.spring.boot,
      io.binformat.cli;
  exports io.binformat.jackson.internal.lane to
      io.binformat.spring;
}
