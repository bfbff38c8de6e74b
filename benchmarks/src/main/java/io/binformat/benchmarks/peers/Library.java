package io.binformat.benchmarks.peers;

import io.binformat.Form;
import io.binformat.benchmarks.data.Workload;

/** The rows of the table. Each library's classes load only when it is chosen. */
public enum Library {
  JSON("Jackson JSON"),
  CBOR("Jackson CBOR"),
  SMILE("Jackson Smile"),
  PROTOBUF("protobuf"),
  KRYO("Kryo"),
  FORY("Fory"),
  BIN("bin, name tags"),
  BIN_TAGGED("bin, `@BinTag`"),
  BIN_PLAIN("bin, plain form"),
  GOB("bin-gob");

  public final String label;

  Library(String label) {
    this.label = label;
  }

  public boolean takes(Workload workload) {
    return switch (this) {
      case GOB -> workload == Workload.MEDIA || workload == Workload.ORDERS;
      case PROTOBUF, BIN_TAGGED, BIN_PLAIN -> workload != Workload.FILE;
      default -> true;
    };
  }

  public Serializer serializer(Workload workload) {
    return switch (this) {
      case JSON -> JacksonSerializer.json(workload.type);
      case CBOR -> JacksonSerializer.cbor(workload.type);
      case SMILE -> JacksonSerializer.smile(workload.type);
      case PROTOBUF -> ProtobufSerializer.of(workload);
      case KRYO -> KryoSerializer.create();
      case FORY -> ForySerializer.create();
      case BIN -> BinSerializer.of(Form.DESCRIBED, workload.type);
      case BIN_TAGGED -> BinSerializer.of(Form.DESCRIBED, workload.taggedType);
      case BIN_PLAIN -> BinSerializer.of(Form.PLAIN, workload.type);
      case GOB -> GobSerializer.of(workload.type);
    };
  }
}
