package io.binformat.benchmarks.peers;

import io.binformat.benchmarks.data.Named;
import org.apache.fory.Fory;
import org.apache.fory.logging.LoggerFactory;

/** Its Java format in compatible mode, with classes registered. */
record ForySerializer(Fory fory) implements Serializer {
  static Serializer create() {
    LoggerFactory.disableLogging();
    Fory fory =
        Fory.builder().withXlang(false).withCompatible(true).requireClassRegistration(true).build();
    for (Class<?> type : Named.class.getDeclaredClasses()) {
      fory.register(type);
    }
    return new ForySerializer(fory);
  }

  @Override
  public byte[] write(Object value) {
    return fory.serialize(value);
  }

  @Override
  public Object read(byte[] bytes) {
    return fory.deserialize(bytes);
  }
}
