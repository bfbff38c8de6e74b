package io.binformat.benchmarks.peers;

import io.binformat.Form;
import io.binformat.benchmarks.data.Workload;

/** The rows of the table. Each library's classes load only when it is chosen. */
public enum Library {
  JSON("Jackson JSON"),
  FORY_JSON("Fory JSON"),
  SMILE("Jackson Smile"),
  PROTOBUF("protobuf"),
  KRYO("Kryo"),
  FORY("Fory"),
  JSONB("fastjson2 JSONB"),
  COMPACT("bin, compact"),
  GENERATED_LANE("compact in Spring"),
  JACKSON_LANE("compact, Jackson lane"),
  DESCRIBED("bin, described"),
  GOB("bin-gob");

  public final String label;

  Library(String label) {
    this.label = label;
  }

  public boolean takes(Workload workload) {
    return switch (this) {
      case GOB -> workload == Workload.MEDIA || workload == Workload.ORDERS;
      case PROTOBUF -> workload != Workload.FILE;
      default -> true;
    };
  }

  /** Whether threads may share one serializer. */
  public boolean isThreadSafe() {
    return this != KRYO && this != FORY;
  }

  public Serializer serializer(Workload workload) {
    return serializer(workload, workload.type);
  }

  /** One that reads into another class, where the library can. */
  public Serializer serializer(Workload workload, Class<?> target) {
    return switch (this) {
      case JSON -> JacksonSerializer.json(workload.type);
      case FORY_JSON -> ForyJsonSerializer.of(workload.type);
      case SMILE -> JacksonSerializer.smile(workload.type);
      case PROTOBUF -> ProtobufSerializer.of(workload);
      case KRYO -> KryoSerializer.create();
      case FORY -> ForySerializer.create();
      case JSONB -> new JsonbSerializer(workload.type);
      case COMPACT -> BinSerializer.of(Form.COMPACT, target);
      case GENERATED_LANE -> LaneSerializer.generated(target);
      case JACKSON_LANE -> LaneSerializer.jackson(target);
      case DESCRIBED -> BinSerializer.of(Form.DESCRIBED, target);
      case GOB -> GobSerializer.of(workload.type);
    };
  }
}
