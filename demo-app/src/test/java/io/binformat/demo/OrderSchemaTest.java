package io.binformat.demo;

import io.binformat.BinMapper;
import io.binformat.BinSchema;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;

@SpringBootTest(webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT)
class OrderSchemaTest {
  @Test
  void staysCompatibleWithItsCallers(@Autowired BinMapper mapper) {
    BinSchema.of(mapper, Order.class).verify(Path.of("src/test/resources/order.schema"));
  }
}
