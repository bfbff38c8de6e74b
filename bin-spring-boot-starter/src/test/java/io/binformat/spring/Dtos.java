package io.binformat.spring;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonView;
import java.io.IOException;
import java.util.List;

/** The bodies that the tests send. */
final class Dtos {
  static final String SECRET = "hunter2";
  static final Item PEN = new Item(1, "pen");
  static final List<Item> ITEMS = List.of(PEN, new Item(2, "ink"), new Item(3, "nib"));
  static final Account ACCOUNT = new Account("ada", SECRET, SECRET);
  static final Card CARD = new Card(List.of(new Item(1, SECRET)));

  private Dtos() {}

  record Item(int id, String name) {
    Item {
      if (id < 0) {
        throw new IllegalArgumentException("an id is never negative");
      }
    }
  }

  record Envelope<T>(T content) {}

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME)
  @JsonSubTypes(@JsonSubTypes.Type(value = Circle.class, name = "circle"))
  sealed interface Shape {}

  record Circle(int radius) implements Shape {}

  interface Open {}

  interface Staff {}

  record Account(
      @JsonView(Open.class) String name,
      @JsonView(Staff.class) String role,
      @JsonIgnore String password) {}

  /** All of an account, for sending what a server must not take and seeing what it did take. */
  record WholeAccount(String name, String role, String password) {}

  /** Declined, since its JSON goes through code of its own both ways. */
  record Card(
      @tools.jackson.databind.annotation.JsonSerialize(using = Mask3.class)
          @tools.jackson.databind.annotation.JsonDeserialize(using = Check3.class)
          @com.fasterxml.jackson.databind.annotation.JsonSerialize(using = Mask2.class)
          @com.fasterxml.jackson.databind.annotation.JsonDeserialize(using = Check2.class)
          List<Item> number) {}

  static final class Mask3 extends tools.jackson.databind.ValueSerializer<List<Item>> {
    @Override
    public void serialize(
        List<Item> value,
        tools.jackson.core.JsonGenerator json,
        tools.jackson.databind.SerializationContext context) {
      json.writeStartArray().writeString("****").writeEndArray();
    }
  }

  static final class Mask2 extends com.fasterxml.jackson.databind.JsonSerializer<List<Item>> {
    @Override
    public void serialize(
        List<Item> value,
        com.fasterxml.jackson.core.JsonGenerator json,
        com.fasterxml.jackson.databind.SerializerProvider context)
        throws IOException {
      json.writeArray(new String[] {"****"}, 0, 1);
    }
  }

  static final class Check3 extends tools.jackson.databind.ValueDeserializer<List<Item>> {
    @Override
    public List<Item> deserialize(
        tools.jackson.core.JsonParser json, tools.jackson.databind.DeserializationContext context) {
      json.skipChildren();
      return List.of(PEN);
    }
  }

  static final class Check2 extends com.fasterxml.jackson.databind.JsonDeserializer<List<Item>> {
    @Override
    public List<Item> deserialize(
        com.fasterxml.jackson.core.JsonParser json,
        com.fasterxml.jackson.databind.DeserializationContext context)
        throws IOException {
      json.skipChildren();
      return List.of(PEN);
    }
  }
}
