/** Reads and writes Go's gob format. Only the package {@code io.binformat.gob} is API. */
@SuppressWarnings("module") // The modules named below are built after this one.
module io.binformat.gob {
  requires transitive io.binformat;
  requires static org.jspecify;

  exports io.binformat.gob;
  exports io.binformat.gob.internal.mapper to
      io.binformat.spring,
      io.binformat.spring.boot,
      io.binformat.cli;

  // The core instantiates the classes that it generates in these packages.
  opens io.binformat.gob.internal.read to
      io.binformat;
  opens io.binformat.gob.internal.write to
      io.binformat;
}
