package io.binformat.jackson.internal.read;

import io.binformat.jackson.internal.codec.Stock;

/** Makes the reader for each place where one deserializer stands. */
public interface Maker {
  /** For a deserializer that no code of ours agrees with. */
  Maker NONE = handler -> new ValueReader.ByJackson(handler, Stock.nameOf(handler.deserializer()));

  ValueReader at(Handler handler);
}
