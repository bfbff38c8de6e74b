/** Reads and writes the bin format. Only the package {@code io.binformat} is API. */
@SuppressWarnings("module") // The modules named below are built after this one.
module io.binformat {
  requires static java.sql;
  requires static org.jspecify;
  // Needed to compile only: the jar holds its own copy.
  requires static org.objectweb.asm;

  exports io.binformat;
  exports io.binformat.internal.io to
      io.binformat.kafka,
      io.binformat.gob,
      io.binformat.jackson,
      io.binformat.spring,
      io.binformat.spring.boot,
      io.binformat.spring.kafka,
      io.binformat.spring.redis,
      io.binformat.cli;
  exports io.binformat.internal.model to
      io.binformat.kafka,
      io.binformat.gob,
      io.binformat.jackson,
      io.binformat.spring,
      io.binformat.spring.boot,
      io.binformat.spring.kafka,
      io.binformat.spring.redis,
      io.binformat.cli;
  exports io.binformat.internal.compact to
      io.binformat.kafka,
      io.binformat.jackson,
      io.binformat.spring,
      io.binformat.spring.boot,
      io.binformat.spring.kafka,
      io.binformat.spring.redis,
      io.binformat.cli;
  exports io.binformat.internal.go to
      io.binformat.jackson,
      io.binformat.spring,
      io.binformat.spring.boot,
      io.binformat.spring.kafka,
      io.binformat.spring.redis,
      io.binformat.cli;
  exports io.binformat.internal.codec to
      io.binformat.kafka,
      io.binformat.gob,
      io.binformat.jackson,
      io.binformat.spring,
      io.binformat.spring.boot,
      io.binformat.spring.kafka,
      io.binformat.spring.redis,
      io.binformat.cli;
  exports io.binformat.internal.spi to
      io.binformat.kafka,
      io.binformat.gob,
      io.binformat.jackson,
      io.binformat.spring,
      io.binformat.spring.boot,
      io.binformat.spring.kafka,
      io.binformat.spring.redis,
      io.binformat.cli;
  exports io.binformat.internal.mapper to
      io.binformat.kafka,
      io.binformat.gob,
      io.binformat.jackson,
      io.binformat.spring,
      io.binformat.spring.boot,
      io.binformat.spring.kafka,
      io.binformat.spring.redis,
      io.binformat.cli;
}
