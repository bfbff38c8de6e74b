/** Makes the type model follow an application's JSON. Nothing in it is API. */
@SuppressWarnings("module") // The modules named below are built after this one.
module io.binformat.jackson {
  requires io.binformat;
  requires static com.fasterxml.jackson.annotation;
  requires static com.fasterxml.jackson.databind;
  requires static org.jspecify;
  requires static tools.jackson.databind;

  exports io.binformat.jackson.internal to
      io.binformat.spring,
      io.binformat.cli;
}
