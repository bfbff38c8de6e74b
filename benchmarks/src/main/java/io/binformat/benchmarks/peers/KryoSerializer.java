package io.binformat.benchmarks.peers;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import com.esotericsoftware.kryo.serializers.DefaultSerializers;
import io.binformat.benchmarks.data.Named;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.UUID;

/** Classes registered, no reference tracking, and its buffers reused. */
record KryoSerializer(Kryo kryo, Output output, Input input) implements Serializer {
  static Serializer create() {
    Kryo kryo = new Kryo();
    for (Class<?> type : Named.class.getDeclaredClasses()) {
      kryo.register(type);
    }
    List.of(
            ArrayList.class,
            LinkedHashMap.class,
            long[].class,
            double[].class,
            Instant.class,
            LocalDate.class,
            BigDecimal.class)
        .forEach(kryo::register);
    kryo.register(UUID.class, new DefaultSerializers.UUIDSerializer());
    return new KryoSerializer(kryo, new Output(4096, -1), new Input());
  }

  @Override
  public byte[] write(Object value) {
    output.reset();
    kryo.writeClassAndObject(output, value);
    return output.toBytes();
  }

  @Override
  public Object read(byte[] bytes) {
    input.setBuffer(bytes);
    return kryo.readClassAndObject(input);
  }
}
